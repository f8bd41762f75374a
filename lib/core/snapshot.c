/* Save states. docs/snapshots.md specifies the format. */
#include "lib/core/lcd.h"
#include "lib/core/walk.h"
#include "lib/text/utf8.h"

enum {
    SNAPSHOT_VERSION = 2,
    SNAPSHOT_VERSION_AT = 8,
    SNAPSHOT_SIZE_AT = 12,
    SNAPSHOT_IDENTITY_AT = 16,
    SNAPSHOT_CRC_SIZE = 4,
    SNAPSHOT_IDENTITY_SIZE = 256,
    SNAPSHOT_COUNTS = 32 /* room for diagnostic ids to come */
};

#define SNAPSHOT_MAGIC "dotglass"

_Static_assert(sizeof(bool) == 1, "snapshots keep a flag in one byte");
_Static_assert((int)DG_DIAGNOSTIC_IDS <= (int)SNAPSHOT_COUNTS,
               "more ids need a new format version");

static uint64_t snapshot_get(const uint8_t *bytes, size_t size) {
    uint64_t value = 0;
    while (size-- > 0) value = value << 8 | bytes[size];
    return value;
}

static void snapshot_put(uint8_t *bytes, size_t size, uint64_t value) {
    for (size_t i = 0; i < size; i++, value >>= 8) bytes[i] = (uint8_t)value;
}

static void snapshot_set(uint8_t *number, size_t size, uint64_t value) {
    const uint16_t half = (uint16_t)value;
    const uint32_t word = (uint32_t)value;
    switch (size) {
    case 1: *number = (uint8_t)value; break;
    case 2: memcpy(number, &half, sizeof half); break;
    case 4: memcpy(number, &word, sizeof word); break;
    default: memcpy(number, &value, sizeof value); break;
    }
}

/* The CRC-32 of PNG and zip. The core has no library to take it from. */
static uint32_t snapshot_crc(const uint8_t *bytes, size_t size) {
    uint32_t table[256];
    for (uint32_t i = 0; i < 256; i++) {
        table[i] = i;
        for (size_t bit = 0; bit < 8; bit++)
            table[i] = table[i] >> 1 ^ (table[i] & 1 ? UINT32_C(0xEDB88320) : 0);
    }
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) crc = crc >> 8 ^ table[(crc ^ bytes[i]) & 0xFF];
    return ~crc;
}

void dg_walk_numbers(dg_walk *walk, void *numbers, size_t size, size_t count, uint64_t max) {
    if (walk->job == DG_WALK_CHECK && size * count > walk->end - walk->at) walk->bad = true;
    if (walk->bad) return;
    uint8_t *number = numbers;
    for (size_t i = 0, at = walk->at; i < count && walk->job != DG_WALK_SIZE;
         i++, at += size, number += size) {
        if (walk->job == DG_WALK_SAVE)
            snapshot_put(walk->to + at, size, dg_state_get(number, size));
        else if (walk->job == DG_WALK_LOAD)
            snapshot_set(number, size, snapshot_get(walk->from + at, size));
        else if (max != 0 && snapshot_get(walk->from + at, size) > max) walk->bad = true;
    }
    walk->at += size * count;
}

static void snapshot_walk_fields(dg_walk *walk, void *owner, const dg_fields *fields) {
    for (size_t i = 0; i < fields->count; i++) {
        const dg_field *field = &fields->field[i];
        dg_walk_numbers(walk, (uint8_t *)owner + field->offset, field->size, field->count,
                        field->max);
    }
}

/* What format 1 lacks is loaded as 0. */
static void snapshot_walk_added(dg_walk *walk, void *owner, const dg_fields *fields) {
    if (walk->version > 1) {
        snapshot_walk_fields(walk, owner, fields);
        return;
    }

    for (size_t i = 0; i < fields->count && walk->job == DG_WALK_LOAD; i++) {
        const dg_field *field = &fields->field[i];
        memset((uint8_t *)owner + field->offset, 0, (size_t)field->size * field->count);
    }
}

static void snapshot_walk_additions(dg_walk *walk, dg_lcd *lcd) {
    static const dg_field module_fields[] = {DG_FIELD(dg_lcd, NULL, loose, 0)};
    snapshot_walk_added(walk, lcd, &(dg_fields)DG_FIELDS(module_fields));

    for (size_t i = 0; i < lcd->board.chip_count; i++)
        snapshot_walk_added(walk, lcd->board.chips[i], &lcd->board.chips[i]->ops->added);
}

static void snapshot_walk_font(dg_walk *walk, dg_lcd *lcd) {
    for (unsigned code = 0; code < 256; code++) {
        dg_glyph glyph;
        (void)dg_get_glyph(lcd, (uint8_t)code, &glyph);
        dg_walk_numbers(walk, glyph.rows, 1, DG_COUNT(glyph.rows), 0x1F);
        dg_walk_numbers(walk, glyph.unicode, 4, DG_COUNT(glyph.unicode), 0x10FFFF);
        if (walk->job == DG_WALK_LOAD) (void)dg_set_glyph(lcd, (uint8_t)code, &glyph);
    }
}

/* Everything but the observer. Only DG_WALK_LOAD writes to the module. */
static void snapshot_walk(dg_walk *walk, dg_lcd *lcd) {
    uint32_t spare_counts[SNAPSHOT_COUNTS - DG_DIAGNOSTIC_IDS] = {0};
    dg_walk_numbers(walk, &lcd->now_ns, 8, 1, 0);
    if (lcd->module.chips > 1)
        dg_walk_numbers(walk, &lcd->board.selected, 1, 1, lcd->module.chips - 1U);
    dg_walk_numbers(walk, &lcd->bench_unchecked, 1, 1, 1);
    dg_walk_numbers(walk, &lcd->board.answers, 1, 1, 1);
    dg_walk_numbers(walk, &lcd->context.busy_slack_ns, 4, 1, 0);
    dg_walk_numbers(walk, &lcd->context.edge_slack_ns, 4, 1, 0);
    dg_walk_numbers(walk, lcd->counts, 4, DG_DIAGNOSTIC_IDS, 0);
    dg_walk_numbers(walk, spare_counts, 4, DG_COUNT(spare_counts), 0);
    for (size_t i = 0; i < lcd->module.chips; i++) {
        dg_chip *chip = lcd->board.chips[i];
        snapshot_walk_fields(walk, chip, &dg_chip_fields);
        for (size_t table = 0; table < DG_COUNT(chip->ops->fields); table++)
            snapshot_walk_fields(walk, chip, &chip->ops->fields[table]);
    }
    for (size_t i = 0; i < lcd->board.bridge_count; i++) {
        dg_bridge *bridge = lcd->board.harnesses[i].bridge;
        snapshot_walk_fields(walk, bridge, &bridge->part->fields);
    }
    if (lcd->custom_font != NULL) snapshot_walk_font(walk, lcd);
    snapshot_walk_additions(walk, lcd);
}

/* The module's name, then its settings; with the terminator, which the length includes. */
static size_t snapshot_identity(const dg_lcd *lcd, char *identity) {
    dg_text text = dg_text_on(identity, SNAPSHOT_IDENTITY_SIZE);
    dg_text_add(&text, "%s", lcd->name);
    dg_settings_add_text(&lcd->settings, ~DG_SETTING(DG_SET_ALLOW), &text);
    return text.length + 1;
}

static size_t snapshot_write(const dg_lcd *lcd, uint8_t *bytes) {
    /* The walk takes one pointer type for both directions. */
    const union {
        const dg_lcd *given;
        dg_lcd *walked;
    } source = {lcd};
    char identity[SNAPSHOT_IDENTITY_SIZE];
    dg_walk walk = {.job = bytes != NULL ? DG_WALK_SAVE : DG_WALK_SIZE,
                    .at = SNAPSHOT_IDENTITY_AT,
                    .version = SNAPSHOT_VERSION};
    walk.to = bytes;
    dg_walk_numbers(&walk, identity, 1, snapshot_identity(lcd, identity), 0);
    snapshot_walk(&walk, source.walked);
    if (lcd->observer != NULL) lcd->observer->ops->walk(lcd->observer, &walk);
    return walk.at + SNAPSHOT_CRC_SIZE;
}

size_t dg_snapshot_size(const dg_lcd *lcd) {
    return snapshot_write(lcd, NULL);
}

dg_status dg_snapshot_save(const dg_lcd *lcd, void *buffer, size_t size, dg_error *error) {
    const size_t needed = dg_snapshot_size(lcd);
    uint8_t *bytes = buffer;
    if (size < needed)
        return dg_fail(error, DG_ERROR_MEMORY, "the snapshot needs %U bytes, and the buffer has %U",
                       (uint64_t)needed, (uint64_t)size);
    memcpy(bytes, SNAPSHOT_MAGIC, sizeof SNAPSHOT_MAGIC - 1);
    snapshot_put(bytes + SNAPSHOT_VERSION_AT, 4, SNAPSHOT_VERSION);
    snapshot_put(bytes + SNAPSHOT_SIZE_AT, 4, needed);
    (void)snapshot_write(lcd, bytes);
    snapshot_put(bytes + needed - SNAPSHOT_CRC_SIZE, SNAPSHOT_CRC_SIZE,
                 snapshot_crc(bytes, needed - SNAPSHOT_CRC_SIZE));
    return DG_OK;
}

/* On success, the walk covers the state. */
static dg_status snapshot_check_envelope(const dg_lcd *lcd, const uint8_t *bytes, size_t size,
                                         dg_walk *walk, dg_error *error) {
    if (size > 0 && memcmp(bytes, SNAPSHOT_MAGIC,
                           size < SNAPSHOT_VERSION_AT ? size : SNAPSHOT_VERSION_AT) != 0) {
        return dg_fail(error, DG_ERROR_FORMAT, "this is not a dotglass snapshot");
    }
    if (size < SNAPSHOT_IDENTITY_AT)
        return dg_fail(error, DG_ERROR_FORMAT, "the snapshot is cut short, within its header");
    const uint64_t version = snapshot_get(bytes + SNAPSHOT_VERSION_AT, 4);
    const uint64_t whole = snapshot_get(bytes + SNAPSHOT_SIZE_AT, 4);
    if (version > SNAPSHOT_VERSION)
        return dg_fail(error, DG_ERROR_VERSION,
                       "the snapshot has format version %U, newer than this release's %u", version,
                       SNAPSHOT_VERSION);
    if (whole > size)
        return dg_fail(error, DG_ERROR_FORMAT, "the snapshot is cut short: %U of %U bytes",
                       (uint64_t)size, whole);
    walk->end = (size_t)whole - SNAPSHOT_CRC_SIZE;
    if (version == 0 || whole <= SNAPSHOT_IDENTITY_AT + SNAPSHOT_CRC_SIZE ||
        snapshot_crc(bytes, walk->end) != snapshot_get(bytes + walk->end, SNAPSHOT_CRC_SIZE)) {
        return dg_fail(error, DG_ERROR_FORMAT, "the snapshot is damaged: its checksum is wrong");
    }
    char ours[SNAPSHOT_IDENTITY_SIZE];
    char theirs[SNAPSHOT_IDENTITY_SIZE] = "";
    const size_t room = walk->end - SNAPSHOT_IDENTITY_AT;
    const size_t length = snapshot_identity(lcd, ours);
    memcpy(theirs, bytes + SNAPSHOT_IDENTITY_AT, room < sizeof theirs ? room : sizeof theirs - 1);
    if (length > room || memcmp(ours, theirs, length) != 0)
        return dg_fail(error, DG_ERROR_MISMATCH, "the snapshot is of '%q', and this module is '%s'",
                       theirs, ours);
    walk->at = SNAPSHOT_IDENTITY_AT + length;
    walk->version = (uint32_t)version;
    return DG_OK;
}

dg_status dg_snapshot_load(dg_lcd *lcd, const void *buffer, size_t size, dg_error *error) {
    dg_walk check = {.job = DG_WALK_CHECK, .from = buffer};
    const dg_status status = snapshot_check_envelope(lcd, buffer, size, &check, error);
    if (status != DG_OK) return status;
    dg_walk load = check;
    snapshot_walk(&check, lcd);
    const bool has_observer = check.at < check.end;
    const bool with_observer = has_observer && lcd->observer != NULL;
    if (with_observer) lcd->observer->ops->walk(lcd->observer, &check);
    if (check.bad || (with_observer && check.at != check.end))
        return dg_fail(error, DG_ERROR_FORMAT,
                       "the snapshot is damaged: a value is missing or out of range");
    load.job = DG_WALK_LOAD;
    snapshot_walk(&load, lcd);
    for (size_t i = 0; i < lcd->module.chips; i++) lcd->board.chips[i]->resumed_ns = 0;
    lcd->context.reached = true;
    lcd->reviewed = (dg_findings){0};
    dg_lcd_refresh(lcd);
    if (with_observer) lcd->observer->ops->walk(lcd->observer, &load);
    else if (lcd->observer != NULL) lcd->observer->ops->restart(lcd->observer);
    return DG_OK;
}
