/* Trials at each corner, and the margins that they leave. */
#include "lib/core/lcd.h"
#include "lib/io/support.h"

enum {
    CORNERS_MAX = 32,
    CORNERS_MAX_MARGINS = 64,
    CORNERS_RESTARTS = 3,
    CORNERS_SETTINGS_SIZE = 64
};

typedef enum corners_phase {
    CORNERS_REFERENCE,
    CORNERS_JUDGING,
    CORNERS_MEASURING, /* again, on a chip that loses nothing, to see the waits behind a loss */
    CORNERS_RESTARTING
} corners_phase;

typedef struct corners_margins {
    dg_margin items[CORNERS_MAX_MARGINS];
    size_t count;
} corners_margins;

struct dg_corners {
    dg_corner corners[CORNERS_MAX];
    dg_restart restarts[CORNERS_RESTARTS];
    size_t corner_count, restart_count;
    corners_margins margins;
    bool unmeasured; /* some corner's waits are not all known */

    /* Of the present trial. */
    corners_phase phase;
    dg_corner *now;
    dg_lcd *lcd;
    corners_margins found;
    bool derailed, out_of_step; /* nothing further counts; nothing at all does */
    uint64_t first_loss_ns;
    size_t polls;
    dg_string screen;

    /* Of the reference. */
    dg_module reference; /* its strings but `name` are static */
    dg_string answers;   /* a bit for each poll: it said ready */
    dg_string reference_screen;
    size_t reference_polls;
    bool recorded, watched, timed, reached, has_widths, has_sheet_pace;
};

static int64_t corners_slack_ns(const dg_margin *margin) {
    const int64_t slack_ns =
        (int64_t)(margin->measured_ns < DG_NEVER / 2 ? margin->measured_ns : DG_NEVER / 2) -
        (int64_t)margin->required_ns;
    /* A limit is only ever reported broken, and a maximum is broken from above. */
    return margin->id != DG_DIAG_WRITE_WHILE_BUSY && slack_ns > 0 ? -slack_ns : slack_ns;
}

static void corners_merge(corners_margins *margins, dg_margin margin) {
    dg_margin *known = margins->items;
    const dg_margin *end = known + margins->count;
    while (known < end && (known->id != margin.id || strcmp(known->subject, margin.subject) != 0))
        known++;

    if (known == end && margins->count < CORNERS_MAX_MARGINS)
        margins->items[margins->count++] = margin;
    else if (known < end && corners_slack_ns(&margin) < corners_slack_ns(known)) *known = margin;
}

static void corners_note(dg_corners *corners, dg_margin margin) {
    margin.corner = corners->now;
    if (corners->now != NULL && !corners->now->on_paper && !corners->derailed)
        corners_merge(&corners->found, margin);
}

static void corners_on_diagnostic(void *user, const dg_diagnostic *found) {
    dg_corners *corners = user;
    const bool lost = found->severity == DG_SEVERITY_ERROR;
    const bool timed = found->required_ns > 0 && found->id != DG_DIAG_TIME_BACKWARDS;
    const bool slip = found->id == DG_DIAG_NIBBLE_ORDER || found->id == DG_DIAG_BUS_WIDTH ||
                      found->id == DG_DIAG_WIRE_ORDER;
    corners->reached |= lost;
    corners->out_of_step |= slip && found->time_ns <= corners->first_loss_ns;
    if (timed)
        corners_note(corners,
                     (dg_margin){lost ? DG_DIAG_WRITE_WHILE_BUSY : found->id, found->subject,
                                 found->measured_ns, found->required_ns, NULL});
    if (corners->phase != CORNERS_JUDGING) return;

    corners->now->lost += lost;
    corners->now->warnings += !lost && (timed || found->id == DG_DIAG_ADDRESS_SETUP);
    if (lost && !corners->derailed) corners->first_loss_ns = found->time_ns - 1;
    corners->derailed |= lost;
}

static void corners_on_poll(dg_corners *corners, const dg_event *event) {
    const size_t poll = corners->polls++;
    if (corners->phase == CORNERS_REFERENCE) {
        if (poll % 8 == 0) dg_string_bytes(&corners->answers, "", 1);
        if (!corners->answers.failed && event->kind == DG_EVENT_READY)
            ((uint8_t *)corners->answers.bytes)[poll / 8] |= (uint8_t)(1U << poll % 8);
        corners->reference_polls = corners->polls;
    } else if (poll < corners->reference_polls &&
               ((uint8_t)corners->answers.bytes[poll / 8] >> poll % 8 & 1)) {
        dg_assume_ready(corners->lcd, event->chip);
    }
}

static void corners_on_event(void *user, const dg_event *event) {
    dg_corners *corners = user;
    if (event->kind == DG_EVENT_BUSY || event->kind == DG_EVENT_READY) {
        if (corners->recorded) corners_on_poll(corners, event);
        return;
    }
    corners->reached = true;
    if (event->after != NULL) {
        corners_note(corners, (dg_margin){DG_DIAG_WRITE_WHILE_BUSY, event->after, event->waited_ns,
                                          event->required_ns, NULL});
    }
}

void dg_corners_watch(dg_corners *corners, dg_lcd *lcd) {
    const dg_module *module = dg_module_of(lcd);
    corners->lcd = lcd;
    corners->watched = true;
    corners->timed = lcd->context.timed;
    lcd->context.forgiving = corners->phase == CORNERS_MEASURING;

    if (corners->phase == CORNERS_REFERENCE) {
        corners->reference = *module;
        corners->has_sheet_pace =
            lcd->circuit.part->sheet_deciclocks != 0 && !lcd->context.sheet_pace;
        corners->has_widths =
            dg_port_has_widths(dg_lcd_chip(lcd)->device.port) && !lcd->context.serial;
    }
    if (corners->phase == CORNERS_JUDGING)
        *corners->now =
            (dg_corner){module->controller, module->clock_hz, 0, 0, corners->now->on_paper};

    dg_on_diagnostic(lcd, corners_on_diagnostic, corners);
    dg_on_event(lcd, corners_on_event, corners);
}

/* The rows, and the user glyphs behind them. */
void dg_corners_finish(dg_corners *corners) {
    const dg_lcd *lcd = corners->lcd;
    dg_string *screen =
        corners->phase == CORNERS_REFERENCE ? &corners->reference_screen : &corners->screen;
    for (uint16_t row = 0; row < lcd->module.rows; row++) {
        char text[DG_ROW_TEXT_SIZE];
        dg_string_bytes(screen, text, dg_row_text(lcd, row, text, sizeof text));
    }

    for (uint8_t chip = 0; chip < lcd->module.chips; chip++) {
        dg_byte byte;
        for (size_t offset = 0; dg_peek(lcd, chip, 1, offset, &byte); offset++)
            dg_string_bytes(screen, &byte.value, 1);
    }
}

typedef struct corners_runner {
    dg_corners *corners;
    dg_trial_fn trial;
    void *user;
} corners_runner;

static dg_status corners_play(const corners_runner *runner, corners_phase phase,
                              const char *settings, dg_error *error) {
    dg_corners *corners = runner->corners;
    corners->phase = phase;
    corners->polls = corners->found.count = 0;
    corners->derailed = corners->out_of_step = false;
    corners->first_loss_ns = DG_NEVER;
    dg_string_cut(&corners->screen, 0);

    const dg_status status = runner->trial(runner->user, corners, settings, error);
    for (size_t i = 0; i < corners->found.count && !corners->out_of_step; i++)
        corners_merge(&corners->margins, corners->found.items[i]);
    return status;
}

static dg_status corners_try(const corners_runner *runner, const char *settings, dg_error *error) {
    dg_corners *corners = runner->corners;
    dg_status status = corners_play(runner, CORNERS_JUDGING, settings, error);
    if (status == DG_OK && corners->derailed && !corners->out_of_step)
        status = corners_play(runner, CORNERS_MEASURING, settings, error);

    corners->unmeasured |= corners->out_of_step;
    return status;
}

static dg_status corners_try_restarts(const corners_runner *runner, dg_error *error) {
    static const char *const states[CORNERS_RESTARTS][2] = {
        {"8-bit", "assume-init=8"},
        {"4-bit", "assume-init=4"},
        {"between two nibbles", "assume-init=4-odd"}};
    dg_corners *corners = runner->corners;
    const dg_string *wanted = &corners->reference_screen;
    corners->now = NULL;

    for (size_t i = 0; i < CORNERS_RESTARTS && corners->has_widths && wanted->length > 0; i++) {
        const dg_status status = corners_play(runner, CORNERS_RESTARTING, states[i][1], error);
        if (status != DG_OK) return status;
        if (corners->screen.failed || wanted->failed) return dg_io_no_memory(error);

        const bool same = corners->screen.length == wanted->length &&
                          memcmp(corners->screen.bytes, wanted->bytes, wanted->length) == 0;
        corners->restarts[corners->restart_count++] = (dg_restart){states[i][0], same};
    }
    return DG_OK;
}

/* `chip` is NULL for a controller that has no family. */
static dg_status corners_try_chip(const corners_runner *runner, const char *chip, dg_error *error) {
    dg_corners *corners = runner->corners;
    char settings[CORNERS_SETTINGS_SIZE] = "";
    dg_module figures = corners->reference;
    if (chip != NULL) {
        (void)snprintf(settings, sizeof settings, "chip=%s ", chip);
        dg_lcd *sample = dg_new("1x1", settings);
        if (sample == NULL) return dg_io_no_memory(error);
        figures = *dg_module_of(sample);
        dg_free(sample);
    }
    const size_t length = strlen(settings);
    const uint32_t clocks_hz[] = {figures.clock_min_hz, figures.clock_typical_hz,
                                  figures.clock_max_hz};
    dg_status status = DG_OK;
    for (size_t i = 0; i < (figures.clock_setting != NULL ? DG_COUNT(clocks_hz) : 1) &&
                       status == DG_OK && corners->corner_count < CORNERS_MAX;
         i++) {
        if (figures.clock_setting != NULL)
            (void)snprintf(settings + length, sizeof settings - length, "%s=%" PRIu32,
                           figures.clock_setting, clocks_hz[i]);
        corners->now = &corners->corners[corners->corner_count++];
        corners->now->controller = figures.controller;
        status = corners_try(runner, settings, error);
    }
    return status;
}

static dg_status corners_try_sheet_pace(const corners_runner *runner, dg_error *error) {
    dg_corners *corners = runner->corners;
    if (!corners->has_sheet_pace) return DG_OK;

    corners->now = &corners->corners[corners->corner_count++];
    *corners->now = (dg_corner){.controller = corners->reference.controller, .on_paper = true};
    return corners_play(runner, CORNERS_JUDGING, "pace=datasheet", error);
}

static int corners_by_slack(const void *a, const void *b) {
    const int order =
        (corners_slack_ns(a) > corners_slack_ns(b)) - (corners_slack_ns(a) < corners_slack_ns(b));
    return order != 0 ? order
                      : strcmp(((const dg_margin *)a)->subject, ((const dg_margin *)b)->subject);
}

/* Time to spare on some chips says nothing while another's is not known. */
static void corners_sort_margins(dg_corners *corners) {
    corners_margins *margins = &corners->margins;
    qsort(margins->items, margins->count, sizeof margins->items[0], corners_by_slack);
    while (corners->unmeasured && margins->count > 0 &&
           corners_slack_ns(&margins->items[margins->count - 1]) >= 0)
        margins->count--;
}

dg_corners *dg_corners_run(dg_trial_fn trial, void *user, bool recorded, dg_error *error) {
    dg_corners *corners = calloc(1, sizeof *corners);
    if (corners == NULL) {
        (void)dg_io_no_memory(error);
        return NULL;
    }
    corners->recorded = recorded;

    const corners_runner runner = {corners, trial, user};
    dg_status status = corners_play(&runner, CORNERS_REFERENCE, "", error);
    if (status == DG_OK && corners->answers.failed) status = dg_io_no_memory(error);
    if (status == DG_OK && !corners->watched)
        status = dg_io_fail(error, DG_ERROR_ARGUMENT, "the trial did not call dg_corners_watch");
    /* Either would pass at every corner, and prove nothing. */
    if (status == DG_OK && !(corners->timed && corners->reached))
        status = dg_io_fail(error, DG_ERROR_ARGUMENT, "there are no corners to judge: %s",
                            corners->timed ? "no instruction or data reached the module"
                                           : "timing is off");
    bool family = false;
    for (size_t i = 0; status == DG_OK && dg_setting_choice("chip", i) != NULL; i++)
        family |= dg_same_name(dg_setting_choice("chip", i), corners->reference.controller);
    for (size_t i = 0; status == DG_OK && (family ? dg_setting_choice("chip", i) != NULL : i == 0);
         i++) {
        status = corners_try_chip(&runner, family ? dg_setting_choice("chip", i) : NULL, error);
    }
    if (status == DG_OK) status = corners_try_sheet_pace(&runner, error);
    if (status == DG_OK) status = corners_try_restarts(&runner, error);

    corners_sort_margins(corners);
    if (status == DG_OK) return corners;
    dg_corners_free(corners);
    return NULL;
}

const dg_corner *dg_corner_at(const dg_corners *corners, size_t index) {
    return index < corners->corner_count ? &corners->corners[index] : NULL;
}

const dg_margin *dg_margin_at(const dg_corners *corners, size_t index) {
    return index < corners->margins.count ? &corners->margins.items[index] : NULL;
}

const dg_restart *dg_restart_at(const dg_corners *corners, size_t index) {
    return index < corners->restart_count ? &corners->restarts[index] : NULL;
}

void dg_corners_free(dg_corners *corners) {
    if (corners == NULL) return;
    dg_string_free(&corners->answers);
    dg_string_free(&corners->screen);
    dg_string_free(&corners->reference_screen);
    free(corners);
}
