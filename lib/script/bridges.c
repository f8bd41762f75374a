/* The statements for what stands before the controller: I2C, and buttons. */
#include "emu/bus/i2c.h"
#include "lib/core/lcd.h"
#include "lib/script/script.h"

enum { BRIDGES_MAX_HZ = 5000000, BRIDGES_MAX_READS = 256 };

/* From a transfer's last byte to the first of the next: a STOP, a START, an address and a byte. */
enum { BRIDGES_TURN_CLOCKS = 2 + 2 * DG_I2C_BYTE_CLOCKS };

static uint64_t bridges_byte_ns(const dg_script *script) {
    return dg_time_of(DG_I2C_BYTE_CLOCKS, script->i2c_hz != 0 ? script->i2c_hz : DG_I2C_USUAL_HZ);
}

static void bridges_hold_bus(dg_script *script) {
    const uint64_t turn_ns = bridges_byte_ns(script) * BRIDGES_TURN_CLOCKS / DG_I2C_BYTE_CLOCKS;
    script->i2c_free_ns = dg_later(script->now_ns, turn_ns);
}

static void bridges_tell_silence(dg_script *script, uint8_t address) {
    if (script->told_address) return;

    dg_string text = dg_script_start_notice(script);
    script->told_address = true;
    dg_string_add(&text,
                  "nothing answers at %02X; the %s is at %02X, unless `set i2c-address` moves it",
                  address, dg_module_of(script->lcd)->bridge != NULL ? "backpack" : "display",
                  dg_module_of(script->lcd)->i2c_address);

    const dg_board *board = &script->lcd->board;
    for (uint8_t i = 1; i < board->bridge_count; i++) {
        const dg_device *other = &board->harnesses[i].bridge->device;
        dg_string_add(&text, "; the %s is at %02X", other->name, other->address);
    }
    dg_input_notify(script->input, DG_NOTICE_NOTE, &text);
}

static void bridges_send(dg_script *script, uint8_t address, uint8_t byte) {
    if (!script->i2c_going) return;

    script->i2c_going = dg_i2c_write(script->lcd, script->now_ns, address, byte);
    if (script->i2c_going || script->told_address || !script->hand_written) return;

    dg_string text = dg_script_start_notice(script);
    script->told_address = true;
    dg_string_add(&text, "the byte %02X is not acknowledged at %02X, so the rest is not sent", byte,
                  address);
    dg_input_notify(script->input, DG_NOTICE_NOTE, &text);
}

void dg_script_send_i2c(dg_script *script, const script_job *job, bool more) {
    bridges_send(script, job->place, job->value);
    bridges_hold_bus(script);

    if (more) script->now_ns = dg_later(script->now_ns, bridges_byte_ns(script));
    else if (!script->i2c_open) dg_i2c_stop(script->lcd, script->now_ns);
}

static bool bridges_address(dg_script *script, uint8_t address, bool read) {
    dg_i2c_check_clock(script->lcd, script->now_ns, address, script->i2c_hz);
    return dg_i2c_start(script->lcd, script->now_ns, address, read);
}

/* Within `i2c start` and `i2c stop`, the script keeps the time itself. */
static void bridges_begin(dg_script *script, uint8_t address, bool read) {
    script->i2c_going = true;
    if (script->i2c_open) return;

    if (script->hand_written && script->now_ns < script->i2c_free_ns)
        script->now_ns = script->i2c_free_ns;
    bridges_hold_bus(script);
    script->i2c_going = bridges_address(script, address, read);
    if (!script->i2c_going && address != dg_module_of(script->lcd)->i2c_address)
        bridges_tell_silence(script, address);
}

static dg_status bridges_write(dg_script *script, uint8_t address, dg_error *error) {
    bridges_begin(script, address, false);
    if (!dg_script_at_end(script))
        return dg_script_bytes(script, (script_job){.kind = SCRIPT_I2C, .place = address}, error);

    if (!script->i2c_open) dg_i2c_stop(script->lcd, script->now_ns);
    return DG_OK;
}

static dg_status bridges_read(dg_script *script, uint8_t address, dg_error *error) {
    uint32_t count = 1;
    dg_status status = DG_OK;
    if (!dg_script_at_end(script))
        status = dg_script_number(script, dg_script_word(script), "the count", BRIDGES_MAX_READS,
                                  &count, error);
    if (status != DG_OK) return status;

    bridges_begin(script, address, true);
    for (uint32_t i = 0; i < count && status == DG_OK; i++) {
        uint8_t value = UINT8_MAX;
        if (i > 0) script->now_ns = dg_later(script->now_ns, bridges_byte_ns(script));
        if (script->i2c_going) (void)dg_i2c_read(script->lcd, script->now_ns, address, &value);
        status = dg_script_keep_read(script, value, error);
    }
    if (!script->i2c_open) dg_i2c_stop(script->lcd, script->now_ns);
    return status;
}

static dg_status bridges_start(dg_script *script, uint8_t address, dg_error *error) {
    const char *direction = dg_script_word(script);
    if (direction != NULL && !dg_same_name(direction, "read"))
        return SCRIPT_FAIL(script, "`i2c start ADDRESS` takes `read` or nothing more");

    script->i2c_open = true;
    if (!bridges_address(script, address, direction != NULL)) bridges_tell_silence(script, address);
    return DG_OK;
}

static dg_status bridges_clock(dg_script *script, dg_error *error) {
    char *text = NULL;
    uint64_t hz = 0;
    const dg_status status = dg_script_rest(script, "the clock rate", &text, error);
    if (status != DG_OK) return status;
    if (!dg_parse_frequency(text, &hz) || hz == 0 || hz > BRIDGES_MAX_HZ)
        return SCRIPT_FAIL(script, "'%.40s' is not a clock rate up to 5MHz, such as 400kHz", text);

    script->i2c_hz = (uint32_t)hz;
    return DG_OK;
}

dg_status dg_script_i2c(dg_script *script, dg_error *error) {
    static const struct {
        const char *verb;
        dg_status (*run)(dg_script *script, uint8_t address, dg_error *error);
    } addressed[] = {{"write", bridges_write}, {"read", bridges_read}, {"start", bridges_start}};
    const char *word = dg_script_word(script);
    const char *verb = word != NULL ? word : "";
    if (dg_module_of(script->lcd)->bus != DG_BUS_I2C)
        return SCRIPT_FAIL(script, "`i2c` needs `set interface i2c`");
    if (dg_same_name(verb, "clock")) return bridges_clock(script, error);
    if (dg_same_name(verb, "stop")) {
        script->i2c_open = false;
        dg_i2c_stop(script->lcd, script->now_ns);
        return DG_OK;
    }

    for (size_t i = 0; i < DG_COUNT(addressed); i++) {
        if (!dg_same_name(verb, addressed[i].verb)) continue;

        uint8_t address = 0;
        const dg_status status = dg_script_byte(script, dg_script_word(script), &address, error);
        return status == DG_OK ? addressed[i].run(script, address, error) : status;
    }
    return SCRIPT_FAIL(script, "`i2c` takes `write ADDRESS BYTE...` or `read ADDRESS`; or `start "
                               "ADDRESS`, `stop` or `clock RATE`");
}

static dg_status bridges_button(dg_script *script, bool down, dg_error *error) {
    const char *name = dg_script_word(script);
    for (dg_button button = 0; name != NULL && dg_button_name(button) != NULL; button++) {
        if (!dg_same_name(name, dg_button_name(button))) continue;

        return dg_press(script->lcd, script->now_ns, button, down)
                   ? DG_OK
                   : SCRIPT_FAIL(script,
                                 "this board has no buttons; `set backpack adafruit-shield` has");
    }
    return SCRIPT_FAIL(script, "the buttons are select, right, down, up and left");
}

dg_status dg_script_press(dg_script *script, dg_error *error) {
    return bridges_button(script, true, error);
}

dg_status dg_script_release(dg_script *script, dg_error *error) {
    return bridges_button(script, false, error);
}
