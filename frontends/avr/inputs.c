#include "frontends/avr/inputs.h"

#include "frontends/common/run.h"
#include "lib/text/names.h"

#define INPUTS_TAP_NS (150 * TOOL_MS)

enum { INPUTS_BUTTONS = DG_BUTTON_LEFT + 1 };

/* 0, 1, or a voltage such as 2.5V or 330mV. */
static bool inputs_parse_level(const char *text, uint16_t *level_mv) {
    char *unit;
    const double number = strtod(text, &unit);
    double millivolts = -1;

    if (strcmp(text, "0") == 0 || strcmp(text, "1") == 0) millivolts = number * BOARD_SUPPLY_MV;
    else if (dg_same_name(unit, "V")) millivolts = number * 1000;
    else if (dg_same_name(unit, "mV")) millivolts = number;

    const bool fits = unit > text && millivolts >= 0 && millivolts <= BOARD_SUPPLY_MV;
    *level_mv = fits ? (uint16_t)(millivolts * 2 + 1) / 2 : 0;
    return fits;
}

static bool inputs_find_button(const char *name, dg_button *button) {
    for (*button = 0; dg_button_name(*button) != NULL; ++*button) {
        if (dg_same_name(name, dg_button_name(*button))) return true;
    }
    return false;
}

/* The keypad's keys tap a ladder of 2k, 330, 620, 1k and 3k3. */
static input_change inputs_press(const inputs *all, dg_button button, bool down) {
    static const uint16_t levels_mv[INPUTS_BUTTONS] = {[DG_BUTTON_RIGHT] = 0,
                                                       [DG_BUTTON_UP] = 708,
                                                       [DG_BUTTON_DOWN] = 1610,
                                                       [DG_BUTTON_LEFT] = 2468,
                                                       [DG_BUTTON_SELECT] = 3621};
    if (!all->keypad) return (input_change){.on_module = true, .down = down, .button = button};

    return (input_change){.pin =
                              board_pin_at(all->board->pins + (size_t)2 * all->board->first_analog),
                          .level_mv = down ? levels_mv[button] : BOARD_SUPPLY_MV};
}

static dg_status inputs_add(inputs *all, input_change change, uint64_t time_ns, dg_error *error) {
    if (all->change_count == INPUTS_MAX)
        return tool_fail(error, DG_ERROR_ARGUMENT, "--input takes at most %d changes", INPUTS_MAX);

    size_t at = all->change_count++;
    for (; at > 0 && all->changes[at - 1].time_ns > time_ns; at--)
        all->changes[at] = all->changes[at - 1];
    change.time_ns = time_ns;
    all->changes[at] = change;
    return DG_OK;
}

/* With no `state` it is a tap. */
static dg_status inputs_add_button(inputs *all, dg_button button, const char *state,
                                   uint64_t time_ns, dg_error *error) {
    if (!all->keypad && !all->module_has_buttons)
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "the key '%s' needs --shield keypad, or a backpack with buttons",
                         dg_button_name(button));
    if (state != NULL && strcmp(state, "0") != 0 && strcmp(state, "1") != 0)
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "a key is 1 while it is down and 0 when it is up, not '%s'", state);

    const dg_status status = inputs_add(
        all, inputs_press(all, button, state == NULL || state[0] == '1'), time_ns, error);
    if (status != DG_OK || state != NULL) return status;
    return inputs_add(all, inputs_press(all, button, false),
                      tool_later(time_ns, time_ns + INPUTS_TAP_NS), error);
}

static dg_status inputs_parse_change(inputs *all, board_pair *pair, dg_error *error) {
    char typed[2 * sizeof pair->text];
    (void)snprintf(typed, sizeof typed, "%s%s%s", pair->text, pair->value != NULL ? "=" : "",
                   pair->value != NULL ? pair->value : "");

    uint64_t time_ns = 0;
    char *at = strchr(pair->value != NULL ? pair->value : pair->text, '@');
    const bool timed = at != NULL && dg_parse_time(at + 1, &time_ns);
    if (timed) *at = '\0';

    input_change change = {0};
    if (timed && inputs_find_button(pair->text, &change.button))
        return inputs_add_button(all, change.button, pair->value, time_ns, error);
    if (!timed || pair->value == NULL || !inputs_parse_level(pair->value, &change.level_mv))
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "--input takes PIN=LEVEL@TIME, with 0, 1 or up to 5V, such as PD7=0@500ms "
                         "or A0=2.5V@1s; or a key, as in up@1s; not '%s'",
                         typed);

    if (board_parse_pin(all->board, pair->text, &change.pin, error) != DG_OK) return error->status;
    return inputs_add(all, change, time_ns, error);
}

static dg_status inputs_add_key(inputs *all, const char *name, input_change down, input_change up,
                                dg_error *error) {
    if (all->key_count == INPUTS_MAX_KEYS)
        return tool_fail(error, DG_ERROR_ARGUMENT, "--key takes up to %d keys", INPUTS_MAX_KEYS);

    input_key *key = &all->keys[all->key_count++];
    *key = (input_key){.down = down, .up = up};
    (void)snprintf(key->name, sizeof key->name, "%.23s", name);
    return DG_OK;
}

static dg_status inputs_parse_key(inputs *all, board_pair *pair, dg_error *error) {
    input_change down = {0};
    char *level = pair->value != NULL ? strpbrk(pair->value, "=:@") : NULL;
    if (level != NULL) *level++ = '\0';
    if (pair->value == NULL || (level != NULL && !inputs_parse_level(level, &down.level_mv)))
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "--key takes KEY=PIN or KEY=PIN=VOLTAGE, such as space=PD7 or up=A0=0.7V");
    if (board_parse_pin(all->board, pair->value, &down.pin, error) != DG_OK) return error->status;

    const input_change up = {.pin = down.pin,
                             .level_mv = down.level_mv < BOARD_SUPPLY_MV ? BOARD_SUPPLY_MV : 0};
    return inputs_add_key(all, pair->text, down, up, error);
}

dg_status inputs_parse(inputs *all, const char *changes, const char *keys, dg_error *error) {
    dg_status status = DG_OK;
    for (board_pair pair; status == DG_OK && board_next_pair(&changes, &pair);)
        status = inputs_parse_change(all, &pair, error);
    for (board_pair pair; status == DG_OK && board_next_pair(&keys, &pair);)
        status = inputs_parse_key(all, &pair, error);

    const bool has_buttons = all->keypad || all->module_has_buttons;
    for (dg_button button = 0; status == DG_OK && has_buttons && dg_button_name(button) != NULL;
         button++)
        status = inputs_add_key(all, run_key_of(button), inputs_press(all, button, true),
                                inputs_press(all, button, false), error);
    return status;
}
