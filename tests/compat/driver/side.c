#include "side.h"

#include <stdlib.h>
#include <string.h>

enum { DIRT = 0xA5, GLYPH_ROW_VALUES = 32, FIRST_LETTER = 0x21, LETTERS = 94 };

static uint64_t noted(side *side, const char *field, uint64_t number) {
    note_topic(&side->journal, "call", NULL, 0);
    note_number(&side->journal, field, number);
    return number;
}

static void free_glass(side *side) {
    side->api->dg_glass_free(side->glass);
    side->glass = NULL;
}

static void destroy(side *side) {
    free_glass(side);

    if (side->memory == NULL) side->api->dg_free(side->lcd);
    free(side->memory);
    side->memory = NULL;
    side->lcd = NULL;
}

static void create(side *side, bool in_place) {
    const run *run = side->run;
    dg_error error = {DG_OK, "made"};
    const size_t size = side->api->dg_size(run->module, run->settings, &error);
    destroy(side);

    if (in_place) {
        /* Dirty, since the caller need not clear it. */
        side->memory = memset(resize(NULL, size), DIRT, size);
        side->lcd = side->api->dg_init(side->memory, size, run->module, run->settings, &error);
    } else {
        side->lcd = side->api->dg_new(run->module, run->settings);
    }

    if (side->lcd == NULL) give_up(run->module, error.message);
}

void side_close(side *side) {
    destroy(side);
    free(side->snapshot);
    journal_free(&side->journal);
}

static uint64_t i2c_read(side *side, const call *call) {
    uint8_t data = DIRT;
    noted(side, "acknowledged",
          side->api->dg_i2c_read(side->lcd, call->time_ns, (uint8_t)call->a, &data));
    return noted(side, "i2c-read", data);
}

static uint64_t act_as_host(side *side, const call *call) {
    const library *api = side->api;
    const uint16_t row = (uint16_t)call->a;
    const uint16_t column = (uint16_t)call->b;
    uint64_t now_ns = call->time_ns;

    switch (call->kind) {
    case CALL_HOST_INIT: api->dg_host_init(side->lcd, &now_ns, (dg_width)call->a); break;
    case CALL_HOST_INIT_STEP:
        if (!api->dg_host_init_step(side->lcd, &now_ns, (dg_width)call->a, call->b))
            now_ns = DG_NEVER;
        break;
    case CALL_HOST_SEND:
        (call->a ? api->dg_host_data : api->dg_host_command)(side->lcd, &now_ns, (uint8_t)call->b);
        break;
    case CALL_HOST_GOTO:
        noted(side, "goto", api->dg_host_goto(side->lcd, &now_ns, row, column, NULL));
        break;
    case CALL_HOST_PRINT:
        noted(side, "print", api->dg_host_print(side->lcd, &now_ns, row, column, call->text, NULL));
        break;
    default: api->dg_host_wait(side->lcd, &now_ns); break;
    }

    return noted(side, "host-time", now_ns);
}

static void set_glyph(side *side, const call *call) {
    dice dice = {call->b};
    dg_glyph glyph = {{0}, {FIRST_LETTER + below(&dice, LETTERS), 0}};
    for (size_t row = 0; row < COUNT(glyph.rows); row++)
        glyph.rows[row] = (uint8_t)below(&dice, GLYPH_ROW_VALUES);

    noted(side, "set-glyph", side->api->dg_set_glyph(side->lcd, (uint8_t)call->a, &glyph));
}

static void set_glass(side *side, const char *settings) {
    side->glass_set_since_save = true;
    side->fades_differ |= side->loaded_own;

    if (side->glass != NULL) {
        noted(side, "glass-set", side->api->dg_glass_set(side->glass, settings, NULL));
        return;
    }

    dg_error error;
    side->glass = side->api->dg_glass_new(side->lcd, settings, &error);
    if (side->glass == NULL) give_up(settings, error.message);
}

static void save(side *side) {
    side->glass_set_since_save = false;
    side->saved_fades_differ = side->fades_differ;

    side->snapshot_size = side->api->dg_snapshot_size(side->lcd);
    side->snapshot = resize(side->snapshot, side->snapshot_size);

    noted(side, "save",
          side->api->dg_snapshot_save(side->lcd, side->snapshot, side->snapshot_size, NULL));
}

static void read_snapshot(side *side, const char *path) {
    free(side->snapshot);
    side->snapshot = read_file(path, &side->snapshot_size);
}

static dg_status load(side *side, bool own) {
    const struct side *writer = own ? side : side->release;
    side->loaded_own = own;
    side->fades_differ = own && (side->saved_fades_differ || side->glass_set_since_save);

    dg_error error = {DG_OK, "loaded"};
    const dg_status status =
        side->api->dg_snapshot_load(side->lcd, writer->snapshot, writer->snapshot_size, &error);

    side->heard_chips = 0;
    note_topic(&side->journal, "snapshot", NULL, 0);
    note_text(&side->journal, "load", error.message);
    note_number(&side->journal, "status", status);
    return status;
}

uint64_t side_perform(side *side, const call *call) {
    const library *api = side->api;
    dg_lcd *lcd = side->lcd;
    const uint64_t now_ns = call->time_ns;
    const uint8_t a = (uint8_t)call->a;
    const uint8_t b = (uint8_t)call->b;

    switch (call->kind) {
    case CALL_CREATE: create(side, a); break;
    case CALL_WATCH: side_watch(side, a); break;
    case CALL_WRITE: api->dg_write(lcd, now_ns, a, b); break;
    case CALL_READ: return noted(side, "read", api->dg_read(lcd, now_ns, a));
    case CALL_SELECT: return noted(side, "select", api->dg_select(lcd, a));
    case CALL_DRIVE: return noted(side, "drive", api->dg_drive(lcd, now_ns, call->a));
    case CALL_I2C_WRITE: return noted(side, "acknowledged", api->dg_i2c_write(lcd, now_ns, a, b));
    case CALL_I2C_READ: return i2c_read(side, call);
    case CALL_ASSUME_RECORDED: api->dg_assume_recorded(lcd, call->a, call->b, now_ns != 0); break;
    case CALL_ASSUME_READY: api->dg_assume_ready(lcd, a); break;
    case CALL_HOST_INIT:
    case CALL_HOST_INIT_STEP:
    case CALL_HOST_WAIT:
    case CALL_HOST_SEND:
    case CALL_HOST_GOTO:
    case CALL_HOST_PRINT: return act_as_host(side, call);
    case CALL_SET_GLYPH: set_glyph(side, call); break;
    case CALL_GLASS_SET: set_glass(side, call->text); break;
    case CALL_GLASS_FREE: free_glass(side); break;
    case CALL_GLASS_SETTLE: api->dg_glass_settle(side->glass, now_ns); break;
    case CALL_SAVE: save(side); break;
    case CALL_READ_SNAPSHOT: read_snapshot(side, call->text); break;
    case CALL_LOAD: return load(side, a);
    case CALL_LOOK_FACTS: side_look_at_facts(side); break;
    case CALL_LOOK_FONT: side_look_at_font(side); break;
    default: side_look(side, call); break;
    }
    return 0;
}
