#include "frontends/web/wasm/study.h"

#include "frontends/avr/hex.h"
#include "frontends/common/listing.h"
#include "frontends/web/wasm/port/files.h"

static listing study_list;

static void study_on_line(void *user, const listing_line *line) {
    (void)user;
    host_on_line((double)line->time_ns, (double)line->end_ns, line->text,
                 line->report != NULL ? dg_severity_name(line->report->severity) : NULL);
}

static void study_on_diagnostic(void *list, const dg_diagnostic *diagnostic) {
    host_on_fault((double)diagnostic->time_ns, (double)diagnostic->measured_ns,
                  (double)diagnostic->required_ns, dg_severity_name(diagnostic->severity));
    listing_on_diagnostic(list, diagnostic);
}

static void study_on_access(void *user, const dg_access *access) {
    const double time_ns = (double)access->time_ns;
    const dg_pins select = access->select ? DG_PIN_RS : 0;
    (void)user;

    switch (access->kind) {
    case DG_ACCESS_DRIVE: host_on_levels(time_ns, access->pins, false); break;
    case DG_ACCESS_WRITE: host_on_levels(time_ns, access->data | select, true); break;
    case DG_ACCESS_READ: host_on_levels(time_ns, access->data | select | DG_PIN_RW, true); break;
    case DG_ACCESS_I2C_WRITE: host_on_levels(time_ns, access->data, true); break;
    case DG_ACCESS_I2C_READ: host_on_levels(time_ns, access->data | DG_PIN_RW, true); break;
    default: break;
    }
}

bool web_study(dg_lcd *lcd) {
    listing_close(&study_list);
    if (!listing_open(&study_list, study_on_line, NULL)) return false;

    study_list.lcd = lcd;
    dg_on_event(lcd, listing_on_event, &study_list);
    dg_on_diagnostic(lcd, study_on_diagnostic, &study_list);
    dg_on_access(lcd, study_on_access, NULL);
    return true;
}

void web_put_findings(void) {
    const tool_log *log = &study_list.log;
    listing_flush(&study_list);

    const log_entry *cause = log_cause(log);
    for (const log_entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        web_put_report(&entry->first, entry->message);
        host_put_number("count", (double)entry->count);
        host_put_flag("cause", entry == cause);
        host_put_flag("follows", log_follows(cause, entry));
        host_put_end();
    }
}

void web_advise(const trial_input *input, const dg_player *player) {
    trial_advise(input, dg_player_state(player), &study_list.log);
}

static void study_put_chip(const char *kind, const dg_corner *corner) {
    host_put_text("kind", kind);
    host_put_text("controller", corner->controller);
    host_put_number("clockHz", corner->clock_hz);
}

static void study_put_corner(const dg_corner *corner) {
    study_put_chip("corner", corner);
    host_put_number("lost", corner->lost);
    host_put_number("warnings", corner->warnings);
    host_put_flag("onPaper", corner->on_paper);
    host_put_end();
}

static void study_put_restart(const dg_restart *restart) {
    host_put_text("kind", "restart");
    host_put_text("state", restart->state);
    host_put_flag("recovers", restart->recovers);
    host_put_end();
}

static void study_put_margin(const dg_margin *margin) {
    study_put_chip("margin", margin->corner);
    host_put_flag("wait", margin->id == DG_DIAG_WRITE_WHILE_BUSY);
    host_put_text("subject", margin->subject);
    host_put_number("measuredNs", (double)margin->measured_ns);
    host_put_number("requiredNs", (double)margin->required_ns);
    host_put_end();
}

dg_status web_put_corners(trial_input *input) {
    dg_corners *corners = dg_corners_run(trial_for_corners, input, true, web_error());
    if (corners == NULL) return web_error()->status;

    for (size_t i = 0; dg_corner_at(corners, i) != NULL; i++)
        study_put_corner(dg_corner_at(corners, i));
    for (size_t i = 0; dg_restart_at(corners, i) != NULL; i++)
        study_put_restart(dg_restart_at(corners, i));
    for (size_t i = 0; dg_margin_at(corners, i) != NULL; i++)
        study_put_margin(dg_margin_at(corners, i));

    dg_corners_free(corners);
    return DG_OK;
}

dg_status web_put_firmware(const char *path) {
    static firmware image;
    uint64_t line = 0;
    FILE *stream = files_open(path);
    if (stream == NULL) return firmware_judge(path, 0, "it cannot be read", web_error());

    firmware_erase(&image);
    const char *fault = firmware_read_hex(&image, stream, 0, &line);
    (void)fclose(stream);

    host_put_number("flash", (uintptr_t)image.flash);
    host_put_number("flashSize", image.flash_size);
    host_put_number("eeprom", (uintptr_t)image.eeprom);
    host_put_end();
    return firmware_judge(path, line, fault, web_error());
}
