/* A script's statements, but for its checks. */
#include "lib/io/fontfile.h"
#include "lib/script/script.h"

static dg_status statement_module(dg_script *script, dg_error *error) {
    if (script->lcd != NULL)
        return SCRIPT_FAIL(script, "`module` must come before any other statement");

    char *name;
    const dg_status status = dg_script_rest(script, "the module's name", &name, error);
    if (status != DG_OK) return status;
    if (script->module.length > 0)
        return SCRIPT_FAIL(script, "line %" PRIu64 " has named the module already",
                           script->module_line);
    dg_string_add(&script->module, "%s", name);
    script->module_line = script->input->source.line;
    return DG_OK;
}

static dg_status statement_set_live(dg_script *script, const char *key, const char *value,
                                    dg_error *error) {
    dg_string setting = {0};
    dg_string_add(&setting, "%s=", key);
    for (; *value != '\0'; value++) {
        if (*value != ' ') dg_string_bytes(&setting, value, 1);
    }

    const dg_status status = setting.failed
                                 ? dg_io_no_memory(error)
                                 : dg_set(script->lcd, script->now_ns, setting.bytes, error);
    dg_string_free(&setting);
    return dg_script_locate(script, status, error);
}

static dg_status statement_power(dg_script *script, dg_error *error) {
    const char *state = dg_script_word(script);
    const bool on = state != NULL && dg_same_name(state, "on");
    if (!on && (state == NULL || !dg_same_name(state, "off")))
        return SCRIPT_FAIL(script, "`power` takes on or off");

    const dg_status status = dg_script_end(script, error);
    if (status == DG_OK) dg_power(script->lcd, script->now_ns, on);
    return status;
}

static dg_status statement_set(dg_script *script, dg_error *error) {
    char *value = NULL;
    const bool bare = dg_script_at_end(script);
    /* KEY=VALUE, as the command line has it, is fine too. */
    char *equals = script->rest + strcspn(script->rest, " \t=");
    equals += strspn(equals, " \t");
    if (*equals == '=') *equals = ' ';
    const char *key = bare ? NULL : dg_script_word(script);
    const dg_status status = dg_script_rest(
        script, key == NULL ? "the setting's name" : "the setting's value", &value, error);
    if (status != DG_OK || key == NULL) return status;
    if (script->lcd != NULL) return statement_set_live(script, key, value, error);
    if (script->set_count == SCRIPT_MAX_SETTINGS)
        return SCRIPT_FAIL(script, "a script can have at most %d settings", SCRIPT_MAX_SETTINGS);
    dg_string path = {0};
    dg_path_beside(&path, script->input->path, value);
    const bool file = dg_same_name(key, "rom") && !path.failed && dg_rom_is_file(value, path.bytes);
    dg_string_add(&script->settings, " %s=\"%s\"", key, file ? path.bytes : value);
    script->settings.failed |= path.failed;
    dg_string_free(&path);
    script->set_at[script->set_count].line = script->input->source.line;
    script->set_at[script->set_count++].end = script->settings.length;
    return DG_OK;
}

static dg_status statement_init(dg_script *script, dg_error *error) {
    const char *width = dg_script_word(script);
    if (width != NULL && strcmp(width, "4") != 0 && strcmp(width, "8") != 0)
        return SCRIPT_FAIL(script, "`init` takes 4, 8 or nothing, not '%.40s'", width);
    return dg_script_queue(
        script,
        (script_job){.kind = SCRIPT_INIT,
                     .value = width != NULL && *width == '4' ? DG_WIDTH_4BIT : DG_WIDTH_FULL},
        error);
}

dg_status dg_script_bytes(dg_script *script, script_job job, dg_error *error) {
    dg_status status;
    do {
        char *word = dg_script_word(script);
        char *star = word != NULL ? strchr(word, '*') : NULL;
        if (star != NULL) *star = '\0';
        job.count = 1;
        status = dg_script_byte(script, word, &job.value, error);
        if (status == DG_OK && star != NULL)
            status = dg_script_number(script, star + 1, "a repeat count", SCRIPT_MAX_BYTES,
                                      &job.count, error);
        if (status == DG_OK && job.count > 0) status = dg_script_queue(script, job, error);
    } while (status == DG_OK && !dg_script_at_end(script));
    return status;
}

static dg_status statement_cmd(dg_script *script, dg_error *error) {
    return dg_script_bytes(script, (script_job){.kind = SCRIPT_COMMAND}, error);
}

static dg_status statement_data(dg_script *script, dg_error *error) {
    return dg_script_bytes(script, (script_job){.kind = SCRIPT_DATA}, error);
}

static dg_status statement_text(dg_script *script, dg_error *error) {
    char *quoted = NULL;
    dg_status status = dg_script_quoted(script, &quoted, error);
    for (const char *text = quoted; status == DG_OK && *text != '\0';) {
        uint8_t codes[2] = {0};
        size_t cells = 0;
        status = dg_script_character(script, &text, codes, &cells, error);
        for (size_t i = 0; i < cells && i < sizeof codes && status == DG_OK; i++)
            status = dg_script_queue(
                script, (script_job){.kind = SCRIPT_DATA, .count = 1, .value = codes[i]}, error);
    }
    return status;
}

static dg_status statement_goto(dg_script *script, dg_error *error) {
    const dg_module *module = dg_module_of(script->lcd);
    uint32_t row = 0;
    uint32_t column = 0;
    if (module->rows == 0) return SCRIPT_FAIL(script, "the %s has no rows of text", module->name);
    dg_status status =
        dg_script_number(script, dg_script_word(script), "the row", module->rows - 1U, &row, error);
    if (status == DG_OK)
        status = dg_script_number(script, dg_script_word(script), "the column",
                                  module->columns - 1U, &column, error);
    return status != DG_OK ? status
                           : dg_script_queue(script,
                                             (script_job){.kind = SCRIPT_GOTO,
                                                          .count = 1,
                                                          .value = (uint8_t)row,
                                                          .place = (uint8_t)column},
                                             error);
}

dg_status dg_script_keep_read(dg_script *script, uint8_t value, dg_error *error) {
    dg_string_bytes(&script->reads, &value, 1);
    script->input->state.reads = (const uint8_t *)script->reads.bytes;
    script->input->state.read_count = script->reads.length;
    return script->reads.failed ? dg_io_no_memory(error) : DG_OK;
}

static dg_status statement_write(dg_script *script, dg_error *error) {
    uint32_t select = 0;
    uint8_t byte = 0;
    dg_status status =
        dg_script_number(script, dg_script_word(script), "the select level", 1, &select, error);
    if (status == DG_OK) status = dg_script_byte(script, dg_script_word(script), &byte, error);
    if (status == DG_OK) status = dg_script_end(script, error);
    if (status == DG_OK) dg_write(script->lcd, script->now_ns, select != 0, byte);
    return status;
}

static dg_status statement_read(dg_script *script, dg_error *error) {
    uint32_t select = 0;
    dg_status status =
        dg_script_number(script, dg_script_word(script), "the select level", 1, &select, error);
    if (status == DG_OK) status = dg_script_end(script, error);
    return status != DG_OK ? status
                           : dg_script_keep_read(
                                 script, dg_read(script->lcd, script->now_ns, select != 0), error);
}

static dg_status statement_no_pin(dg_script *script, const char *name, dg_error *error) {
    dg_string names = {0};
    for (dg_pins pin = DG_PIN_RS; pin <= DG_PIN_SDA; pin <<= 1) {
        if (dg_pin_name(script->lcd, pin) != NULL)
            dg_string_add(&names, " %s", dg_pin_name(script->lcd, pin));
    }
    const dg_status status =
        SCRIPT_FAIL(script, "this bus has no pin '%.40s'; it has%s%s", name, dg_string_text(&names),
                    dg_bus_pins(script->lcd) & DG_PIN_DATA ? ", and D or D0, D1..." : "");
    dg_string_free(&names);
    return status;
}

/* NAME=LEVEL, where a level may be Z for undriven, or X for unknown. */
static dg_status statement_pin(dg_script *script, char *name, script_pins *pins, dg_error *error) {
    char *level = name != NULL ? strchr(name, '=') : NULL;
    if (level == NULL)
        return SCRIPT_FAIL(script, "`pins` takes NAME=LEVEL without spaces, such as E=1 or D=38");
    *level++ = '\0';

    const bool bus = (dg_same_name(name, "D") || dg_same_name(name, "DB")) &&
                     (dg_bus_pins(script->lcd) & DG_PIN_DATA);
    const dg_pins mask = bus ? DG_PIN_DATA : dg_pin_find(script->lcd, name);
    if (mask == 0) return statement_no_pin(script, name, error);

    const bool undriven = dg_same_name(level, "Z") || dg_same_name(level, "ZZ");
    const bool unknown = dg_same_name(level, "X") || dg_same_name(level, "XX");
    pins->undriven = (pins->undriven & ~mask) | (undriven ? mask : 0);
    pins->unknown = (pins->unknown & ~mask) | (unknown ? mask : 0);
    if (undriven || unknown) return DG_OK;

    uint8_t byte = 0;
    uint32_t high = 0;
    const dg_status status =
        bus ? dg_script_byte(script, level, &byte, error)
            : dg_script_number(script, level, "a pin's level", 1, &high, error);
    pins->levels = (pins->levels & ~mask) | (high ? mask : byte);
    return status;
}

static dg_status statement_pins(dg_script *script, dg_error *error) {
    script_pins pins = script->pins;
    do {
        const dg_status status = statement_pin(script, dg_script_word(script), &pins, error);
        if (status != DG_OK) return status;
    } while (!dg_script_at_end(script));

    script->pins = pins;
    (void)dg_drive_loose(script->lcd, script->now_ns, pins.levels, pins.undriven, pins.unknown);
    return DG_OK;
}

static dg_status statement_chip(dg_script *script, dg_error *error) {
    uint32_t chip = 0;
    const dg_status status = dg_script_number(script, dg_script_word(script), "this module's chip",
                                              dg_module_of(script->lcd)->chips - 1U, &chip, error);
    if (status == DG_OK) (void)dg_select(script->lcd, (uint8_t)chip);
    return status;
}

static dg_status statement_wait(dg_script *script, dg_error *error) {
    char *text;
    uint64_t wait_ns;
    const dg_status status = dg_script_rest(script, "the time to wait", &text, error);
    if (status != DG_OK) return status;
    for (char *at = text; *at != '\0'; at++) {
        if (*at == '\t') *at = ' ';
    }
    if (dg_same_name(text, "ready")) dg_host_wait(script->lcd, &script->now_ns);
    else if (!dg_parse_time(text, &wait_ns))
        return SCRIPT_FAIL(
            script,
            "'%.40s' is not a time such as 40us or 1.5ms (units: ns, us, ms, s), nor `ready`",
            text);
    else if (wait_ns >= DG_NEVER - script->now_ns)
        return SCRIPT_FAIL(script, "the time would pass the limit of 584 years");
    else script->now_ns += wait_ns;
    return DG_OK;
}

static const struct {
    const char *keyword;
    dg_status (*run)(dg_script *script, dg_error *error);
    bool before_traffic;
} statement_kinds[] = {
    {"pins", statement_pins, false},       {"wait", statement_wait, false},
    {"write", statement_write, false},     {"read", statement_read, false},
    {"cmd", statement_cmd, false},         {"data", statement_data, false},
    {"text", statement_text, false},       {"goto", statement_goto, false},
    {"init", statement_init, false},       {"chip", statement_chip, false},
    {"i2c", dg_script_i2c, false},         {"press", dg_script_press, false},
    {"release", dg_script_release, false}, {"image", dg_script_image, false},
    {"expect", dg_script_expect, false},   {"mask", dg_script_mask, false},
    {"power", statement_power, false},     {"module", statement_module, true},
    {"set", statement_set, true},
};

/* What a habit from another language, or a slip, stands for; or NULL. */
static const char *statement_meant(const char *keyword) {
    static const char *const habits[][2] = {{"print", "text"},
                                            {"delay", "wait"},
                                            {"sleep", "wait"},
                                            {"clear", "cmd"},
                                            {"command", "cmd"}};
    for (size_t i = 0; i < DG_COUNT(habits); i++) {
        if (dg_same_name(keyword, habits[i][0])) return habits[i][1];
    }
    const char *nearest = statement_kinds[0].keyword;
    for (size_t i = 1; i < DG_COUNT(statement_kinds); i++) {
        if (dg_name_distance(keyword, statement_kinds[i].keyword) <
            dg_name_distance(keyword, nearest))
            nearest = statement_kinds[i].keyword;
    }
    return dg_name_distance(keyword, nearest) <= 2 ? nearest : NULL;
}

static dg_status statement_unknown(dg_script *script, const char *keyword, dg_error *error) {
    const char *meant = statement_meant(keyword);
    if (meant == NULL) return SCRIPT_FAIL(script, "unknown statement '%.40s'", keyword);
    return SCRIPT_FAIL(script, "unknown statement '%.40s'; did you mean `%s`?", keyword, meant);
}

dg_status dg_script_statement(dg_script *script, dg_error *error) {
    const char *keyword =
        script->held_keyword != NULL ? script->held_keyword : dg_script_word(script);
    size_t kind = 0;
    script->held_keyword = NULL;
    if (keyword == NULL) return DG_OK;
    while (kind < DG_COUNT(statement_kinds) &&
           !dg_same_name(keyword, statement_kinds[kind].keyword))
        kind++;
    if (kind == DG_COUNT(statement_kinds)) return statement_unknown(script, keyword, error);
    dg_status status = DG_OK;
    if (!statement_kinds[kind].before_traffic && script->lcd == NULL) {
        status = dg_script_make_lcd(script, error);
        if (script->opening) script->held_keyword = keyword;
        if (script->opening) return status;
    }
    if (status == DG_OK) status = statement_kinds[kind].run(script, error);
    return status == DG_OK ? dg_script_end(script, error) : status;
}
