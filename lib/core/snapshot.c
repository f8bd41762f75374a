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
    SNAPSHOT_IDENTITY_SIZE = DG_SETTINGS_TEXT_SIZE
};

#define SNAPSHOT_MAGIC "dotglass"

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

/* The module's name, then its settings; with the terminator, which the length includes. */
static size_t snapshot_identity(const dg_lcd *lcd, char *identity) {
    dg_text text = dg_text_on(identity, SNAPSHOT_IDENTITY_SIZE);
    dg_text_add(&text, "%s", lcd->name);
    dg_settings_add_text(&lcd->settings, lcd->settings.changed & ~DG_LIVE_SETTINGS, &text);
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
    dg_lcd_walk(&walk, source.walked);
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
    dg_walk_put(bytes + SNAPSHOT_VERSION_AT, 4, SNAPSHOT_VERSION);
    const size_t used = snapshot_write(lcd, bytes);
    dg_walk_put(bytes + SNAPSHOT_SIZE_AT, 4, used);
    dg_walk_put(bytes + used - SNAPSHOT_CRC_SIZE, SNAPSHOT_CRC_SIZE,
                snapshot_crc(bytes, used - SNAPSHOT_CRC_SIZE));
    memset(bytes + used, 0, needed - used);
    return DG_OK;
}

size_t dg_snapshot_length(const void *buffer) {
    return (size_t)dg_walk_get((const uint8_t *)buffer + SNAPSHOT_SIZE_AT, 4);
}

/* Copies the identity without its live settings, which format 1 has. Returns its length as saved,
 * with the terminator. */
static size_t snapshot_read_identity(const uint8_t *bytes, size_t room, char *identity) {
    char saved[SNAPSHOT_IDENTITY_SIZE] = "";
    memcpy(saved, bytes, room < sizeof saved ? room : sizeof saved - 1);

    size_t length = 0;
    for (bool live = false; saved[length] != '\0'; length++) {
        if (saved[length] == ' ') live = dg_settings_pair_is_live(saved + length + 1);
        if (!live) *identity++ = saved[length];
    }
    return length + 1;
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
    const uint64_t version = dg_walk_get(bytes + SNAPSHOT_VERSION_AT, 4);
    const uint64_t whole = dg_walk_get(bytes + SNAPSHOT_SIZE_AT, 4);
    if (version > SNAPSHOT_VERSION)
        return dg_fail(error, DG_ERROR_VERSION,
                       "the snapshot has format version %U, newer than this release's %u", version,
                       SNAPSHOT_VERSION);
    if (whole > size)
        return dg_fail(error, DG_ERROR_FORMAT, "the snapshot is cut short: %U of %U bytes",
                       (uint64_t)size, whole);
    walk->end = (size_t)whole - SNAPSHOT_CRC_SIZE;
    if (version == 0 || whole <= SNAPSHOT_IDENTITY_AT + SNAPSHOT_CRC_SIZE ||
        snapshot_crc(bytes, walk->end) != dg_walk_get(bytes + walk->end, SNAPSHOT_CRC_SIZE)) {
        return dg_fail(error, DG_ERROR_FORMAT, "the snapshot is damaged: its checksum is wrong");
    }
    char ours[SNAPSHOT_IDENTITY_SIZE];
    char theirs[SNAPSHOT_IDENTITY_SIZE] = "";
    const size_t room = walk->end - SNAPSHOT_IDENTITY_AT;
    const size_t length = snapshot_identity(lcd, ours);
    const size_t saved_length = snapshot_read_identity(bytes + SNAPSHOT_IDENTITY_AT, room, theirs);
    if (saved_length > room || memcmp(ours, theirs, length) != 0)
        return dg_fail(error, DG_ERROR_MISMATCH, "the snapshot is of '%q', and this module is '%s'",
                       theirs, ours);
    walk->at = SNAPSHOT_IDENTITY_AT + saved_length;
    walk->version = (uint32_t)version;
    return DG_OK;
}

dg_status dg_snapshot_load(dg_lcd *lcd, const void *buffer, size_t size, dg_error *error) {
    dg_walk check = {.job = DG_WALK_CHECK, .from = buffer};
    const dg_status status = snapshot_check_envelope(lcd, buffer, size, &check, error);
    if (status != DG_OK) return status;
    dg_walk load = check;
    dg_lcd_walk(&check, lcd);
    const bool has_observer = check.at < check.end;
    const bool with_observer = has_observer && lcd->observer != NULL;
    if (with_observer) lcd->observer->ops->walk(lcd->observer, &check);
    if (check.bad || (with_observer && check.at != check.end))
        return dg_fail(error, DG_ERROR_FORMAT,
                       "the snapshot is damaged: a value is missing or out of range");
    load.job = DG_WALK_LOAD;
    dg_lcd_walk(&load, lcd);
    lcd->context.reached = true;
    dg_lcd_resume(lcd);
    if (with_observer) lcd->observer->ops->walk(lcd->observer, &load);
    else if (lcd->observer != NULL) lcd->observer->ops->restart(lcd->observer);
    return DG_OK;
}
