/* A module's state, field by field. */
#include "lib/core/lcd.h"
#include "lib/text/names.h"

enum { STATE_COUNTS = 32 }; /* room for diagnostic ids to come */

_Static_assert(sizeof(bool) == 1, "snapshots keep a flag in one byte");
_Static_assert((int)DG_DIAGNOSTIC_IDS <= (int)STATE_COUNTS, "more ids need a new format version");

static void state_set(uint8_t *number, size_t size, uint64_t value) {
    const uint16_t half = (uint16_t)value;
    const uint32_t word = (uint32_t)value;
    switch (size) {
    case 1: *number = (uint8_t)value; break;
    case 2: memcpy(number, &half, sizeof half); break;
    case 4: memcpy(number, &word, sizeof word); break;
    default: memcpy(number, &value, sizeof value); break;
    }
}

static void state_convert(dg_walk *walk, uint8_t *number, size_t size, size_t count, uint64_t max) {
    for (size_t i = 0, at = walk->at; i < count; i++, at += size, number += size) {
        if (walk->job == DG_WALK_SAVE) dg_walk_put(walk->to + at, size, dg_state_get(number, size));
        else if (walk->job == DG_WALK_LOAD)
            state_set(number, size, dg_walk_get(walk->from + at, size));
        else walk->bad |= dg_walk_get(walk->from + at, size) > max;
    }
}

void dg_walk_numbers(dg_walk *walk, void *numbers, size_t size, size_t count, uint64_t max) {
    const dg_walk_job job = walk->job;
    if (job == DG_WALK_CHECK && size * count > walk->end - walk->at) walk->bad = true;
    if (walk->bad) return;

    if (job == DG_WALK_COPY)
        memcpy(numbers, walk->from + ((uint8_t *)numbers - walk->to), size * count);
    else if (job == DG_WALK_SAVE && size == 1) memcpy(walk->to + walk->at, numbers, count);
    else if (job == DG_WALK_LOAD && size == 1) memcpy(numbers, walk->from + walk->at, count);
    else if (job != DG_WALK_SIZE && (job != DG_WALK_CHECK || max != 0))
        state_convert(walk, numbers, size, count, max);
    walk->at += size * count;
}

static void state_walk_fields(dg_walk *walk, void *owner, const dg_fields *fields) {
    for (size_t i = 0; i < fields->count; i++) {
        const dg_field *field = &fields->field[i];
        dg_walk_numbers(walk, (uint8_t *)owner + field->offset, field->size, field->count,
                        field->max);
    }
}

/* What format 1 lacks is loaded as 0. */
static void state_walk_added(dg_walk *walk, void *owner, const dg_fields *fields) {
    if (walk->version > 1) {
        state_walk_fields(walk, owner, fields);
        return;
    }

    for (size_t i = 0; i < fields->count && walk->job == DG_WALK_LOAD; i++) {
        const dg_field *field = &fields->field[i];
        memset((uint8_t *)owner + field->offset, 0, (size_t)field->size * field->count);
    }
}

static void state_walk_additions(dg_walk *walk, dg_lcd *lcd) {
    static const dg_field module_fields[] = {DG_FIELD(dg_lcd, NULL, loose, 0),
                                             DG_FIELD(dg_lcd, NULL, held, 0),
                                             DG_FIELD(dg_lcd, NULL, rebased_ns, 0),
                                             DG_FIELD(dg_lcd, NULL, context.powered_ns, 0),
                                             DG_FIELD(dg_lcd, NULL, context.cold, 1),
                                             DG_FIELD(dg_lcd, NULL, context.off, 1),
                                             DG_FIELD(dg_lcd, NULL, buttons, 0),
                                             DG_FIELD(dg_lcd, NULL, open_target, DG_MAX_BRIDGES),
                                             DG_FIELD(dg_lcd, NULL, open_address, 0)};
    state_walk_added(walk, lcd, &(dg_fields)DG_FIELDS(module_fields));
    if (walk->job == DG_WALK_LOAD) lcd->context.cold |= lcd->settings.choice[DG_SET_POWER] != 0;

    for (size_t i = 0; i < lcd->board.chip_count; i++) {
        state_walk_added(walk, lcd->board.chips[i], &dg_chip_added_fields);
        state_walk_added(walk, lcd->board.chips[i], &lcd->board.chips[i]->ops->added);
    }
    for (size_t i = 0; i < lcd->board.bridge_count; i++)
        state_walk_added(walk, lcd->board.harnesses[i].bridge,
                         &lcd->board.harnesses[i].bridge->part->added);
}

static void state_walk_font(dg_walk *walk, dg_lcd *lcd) {
    for (unsigned code = 0; code < 256; code++) {
        dg_glyph glyph;
        (void)dg_get_glyph(lcd, (uint8_t)code, &glyph);
        dg_walk_numbers(walk, glyph.rows, 1, DG_COUNT(glyph.rows), 0x1F);
        dg_walk_numbers(walk, glyph.unicode, 4, DG_COUNT(glyph.unicode), 0x10FFFF);
        if (walk->job == DG_WALK_LOAD) (void)dg_set_glyph(lcd, (uint8_t)code, &glyph);
    }
}

void dg_lcd_walk(dg_walk *walk, dg_lcd *lcd) {
    uint32_t spare_counts[STATE_COUNTS - DG_DIAGNOSTIC_IDS] = {0};
    dg_walk_numbers(walk, &lcd->now_ns, 8, 1, 0);
    if (lcd->module.chips > 1)
        dg_walk_numbers(walk, &lcd->board.selected, 1, 1, lcd->module.chips - 1U);
    dg_walk_numbers(walk, &lcd->bench_unchecked, 1, 1, 1);
    dg_walk_numbers(walk, &lcd->board.answers, 1, 1, 1);
    dg_walk_numbers(walk, &lcd->context.busy_slack_ns, 4, 1, 0);
    dg_walk_numbers(walk, &lcd->context.edge_slack_ns, 4, 1, 0);
    dg_walk_numbers(walk, lcd->counts, 4, DG_DIAGNOSTIC_IDS, 0);
    if (walk->job != DG_WALK_COPY)
        dg_walk_numbers(walk, spare_counts, 4, DG_COUNT(spare_counts), 0);
    for (size_t i = 0; i < lcd->module.chips; i++) {
        dg_chip *chip = lcd->board.chips[i];
        state_walk_fields(walk, chip, &dg_chip_fields);
        for (size_t table = 0; table < DG_COUNT(chip->ops->fields); table++)
            state_walk_fields(walk, chip, &chip->ops->fields[table]);
    }
    for (size_t i = 0; i < lcd->board.bridge_count; i++) {
        dg_bridge *bridge = lcd->board.harnesses[i].bridge;
        state_walk_fields(walk, bridge, &bridge->part->fields);
    }
    if (lcd->custom_font != NULL && walk->job == DG_WALK_COPY)
        dg_walk_numbers(walk, lcd->custom_font, sizeof(dg_font), 1, 0);
    else if (lcd->custom_font != NULL) state_walk_font(walk, lcd);
    state_walk_additions(walk, lcd);
}

void dg_lcd_resume(dg_lcd *lcd) {
    for (size_t i = 0; i < lcd->board.chip_count; i++) lcd->board.chips[i]->resumed_ns = 0;
    if (lcd->open_target > lcd->board.bridge_count || lcd->module.bus != DG_BUS_I2C)
        lcd->open_target = 0;
    lcd->reviewed = (dg_findings){0};
    dg_lcd_refresh(lcd);
}

dg_status dg_copy(dg_lcd *to, const dg_lcd *from, dg_error *error) {
    if (!dg_same_name(to->name, from->name) || !dg_settings_alike(&to->settings, &from->settings))
        return dg_fail(error, DG_ERROR_MISMATCH,
                       "a %s cannot be copied to a %s: their names, or settings that "
                       "cannot change, differ",
                       from->name, to->name);
    if (to == from) return DG_OK;

    dg_walk walk = {.job = DG_WALK_COPY,
                    .to = (uint8_t *)to,
                    .from = (const uint8_t *)from,
                    .version = UINT32_MAX};
    dg_lcd_walk(&walk, to);
    to->context.reached = from->context.reached;
    dg_lcd_resume(to);

    if (to->observer == NULL) return DG_OK;
    if (from->observer != NULL) to->observer->ops->copy(to->observer, from->observer);
    else to->observer->ops->restart(to->observer);
    return DG_OK;
}

/* Every field of 64 bits is a time stamp. */
static void state_shift_fields(void *owner, const dg_fields *fields, uint64_t by_ns) {
    for (const dg_field *field = fields->field;
         field != NULL && field < fields->field + fields->count; field++) {
        uint8_t *number = (uint8_t *)owner + field->offset;
        for (size_t i = 0; i < field->count && field->size == sizeof by_ns;
             i++, number += sizeof by_ns)
            state_set(number, sizeof by_ns, dg_state_get(number, sizeof by_ns) + by_ns);
    }
}

void dg_lcd_shift_times(dg_lcd *lcd, uint64_t by_ns) {
    lcd->context.powered_ns += by_ns;
    for (size_t i = 0; i < lcd->board.chip_count; i++) {
        dg_chip *chip = lcd->board.chips[i];
        const dg_fields *tables[] = {&dg_chip_fields, &dg_chip_added_fields, &chip->ops->fields[0],
                                     &chip->ops->fields[1], &chip->ops->added};
        for (size_t table = 0; table < DG_COUNT(tables); table++)
            state_shift_fields(chip, tables[table], by_ns);

        chip->resumed_ns += by_ns;
        if (chip->outwaited_ns != DG_NEVER) chip->outwaited_ns += by_ns;
    }

    for (size_t i = 0; i < lcd->board.bridge_count; i++) {
        dg_bridge *bridge = lcd->board.harnesses[i].bridge;
        state_shift_fields(bridge, &bridge->part->fields, by_ns);
        state_shift_fields(bridge, &bridge->part->added, by_ns);
    }
}
