/* Ties a capture's channels to a module's pins: first as the user says, then by their names. */
#include "lib/capture/capture.h"
#include "lib/core/lcd.h"

#include <limits.h>
#include <strings.h>

enum {
    WIRES_LISTED = 24,
    WIRES_BITS_TOLD = 64,
    WIRES_BUS = DG_PIN_COUNT /* among candidates: a whole data bus */
};

typedef struct wires_candidate {
    const dg_channel *channel, *rival;
    bool tagged;
} wires_candidate;

typedef struct wires_job {
    dg_capture *capture;
    const dg_lcd *lcd;
    dg_wiring *wiring;
    dg_pins mapped;     /* by the user, also to a fixed level or to nothing */
    bool names_mislead; /* the user has put a channel named as data on some other pin */
    wires_candidate candidates[DG_PIN_COUNT + 1];
    dg_string trouble;
} wires_job;

static size_t wires_index(dg_pins pin) {
    size_t index = 0;
    while (pin >>= 1) index++;
    return index;
}

/* With the pins that only some of its chips have. */
static dg_pins wires_needed(const dg_lcd *lcd) {
    const dg_port *port = lcd->board.port;
    return port->needed | (lcd->board.pins & ~port->pins);
}

static void wires_tie(wires_job *job, size_t pin, const dg_channel *channel, uint32_t bit) {
    job->capture->wires[pin] = (dg_wire){channel, bit};
    job->wiring->recorded |= 1U << pin;
    job->wiring->found++;
}

/* Returns the pins tied. Four bits are the upper nibble where the bus has eight. */
static dg_pins wires_tie_bus(wires_job *job, const dg_channel *channel) {
    const dg_pins data = dg_bus_pins(job->lcd) & DG_PIN_DATA;
    const uint32_t count = channel->width == 8 && data == DG_PIN_DATA ? 8 : 4;
    const uint32_t first = count == 4 && data == DG_PIN_DATA ? 4 : 0;
    const dg_pins pins = ((1U << count) - 1) << first & ~job->mapped;
    for (uint32_t bit = 0; bit < count; bit++) {
        if (pins >> (first + bit) & 1)
            wires_tie(job, first + bit, channel,
                      channel->left_index < channel->right_index ? channel->width - 1 - bit : bit);
    }
    return pins;
}

static bool wires_has_index(const dg_channel *channel, long index) {
    return (index - channel->left_index) * (index - channel->right_index) <= 0;
}

/* The whole name beats its end from a scope on; then the same letter case beats another. */
static int wires_match(const dg_channel *channel, const char *name) {
    const size_t length = strlen(channel->name);
    if (strlen(name) > length || channel->width == 0) return 0;
    const char *end = channel->name + length - strlen(name);
    if (end > channel->name && (end[-1] != '.' || end > channel->leaf)) return 0;
    return strcasecmp(end, name) != 0 ? 0
                                      : (end == channel->name ? 3 : 1) + (strcmp(end, name) == 0);
}

/* By name, NAME[BIT], or chN for the Nth channel from 0. `index` is -1 without a bit. */
static const dg_channel *wires_lookup(wires_job *job, char *name, long *index) {
    const dg_capture *capture = job->capture;
    const dg_channel *best = NULL;
    const dg_channel *rival = NULL;
    int best_match = 0;
    for (size_t i = 0; i < capture->channel_count; i++) {
        const dg_channel *channel = &capture->channels[i];
        const int match =
            *index < 0 || wires_has_index(channel, *index) ? wires_match(channel, name) : 0;
        if (match > best_match) {
            best = channel;
            best_match = match;
            rival = NULL;
        } else if (match > 0 && match == best_match && channel->signal != best->signal) {
            rival = channel;
        }
    }
    if (rival != NULL)
        dg_string_add(&job->trouble, "'%.80s' could be %.200s or %.200s", name, best->name,
                      rival->name);
    if (best != NULL) return rival == NULL ? best : NULL;
    char *end = NULL;
    const unsigned long number =
        dg_has_prefix(name, "ch") && dg_is_digit(name[2]) ? strtoul(name + 2, &end, 10) : ULONG_MAX;
    if (end != NULL && *end == '\0' && number < capture->channel_count)
        best = &capture->channels[number];
    if (best != NULL && best->width > 0 && (*index < 0 || wires_has_index(best, *index))) {
        dg_string *counted = &job->wiring->counted;
        dg_string_add(counted, "%s%s is '%.120s'", counted->length > 0 ? ", " : "", name,
                      best->name);
        return best;
    }
    dg_string_add(&job->trouble, "--map names '%.80s', and there is no such channel or bit", name);
    return NULL;
}

static const dg_channel *wires_find(wires_job *job, char *name, long *index) {
    char *open = strrchr(name, '[');
    const size_t told = job->trouble.length;
    *index = -1;
    const dg_channel *channel = wires_lookup(job, name, index);
    if (channel != NULL || open == NULL || !dg_is_digit(open[1])) return channel;
    dg_string_cut(&job->trouble, told);
    if (strchr(open, ':') == NULL) *index = strtol(open + 1, NULL, 10) % DG_MAX_LINE;
    *open = '\0';
    return wires_lookup(job, dg_trim(name), index);
}

static void wires_map_channel(wires_job *job, dg_pins pin, char *name) {
    const bool inverted = *name == '!';
    long index;
    const dg_channel *channel = wires_find(job, name + inverted, &index);
    if (channel == NULL) return;
    const dg_pins guess = dg_guess_pin(job->lcd, channel).pin;
    if (pin == DG_PIN_DATA ? channel->width != 4 && channel->width != 8
                           : channel->width > 1 && index < 0) {
        dg_string_add(&job->trouble,
                      "%.200s has %" PRIu32
                      " bits: D takes 4 or 8, and any other pin one, as in NAME[0]",
                      channel->name, channel->width);
        return;
    }
    if (pin == DG_PIN_DATA) pin = wires_tie_bus(job, channel);
    else
        wires_tie(job, wires_index(pin), channel,
                  index < 0 ? 0 : (uint32_t)labs(index - channel->right_index));
    job->names_mislead |= (guess & DG_PIN_DATA) && !(guess & pin);
    job->mapped |= pin;
    if (inverted) job->wiring->inverted |= pin;
}

static void wires_map_pair(wires_job *job, char *pair) {
    char *equals = strchr(pair, '=');
    if (equals == NULL) {
        dg_string_add(&job->trouble, "--map takes PIN=CHANNEL, not '%.80s'", pair);
        return;
    }
    *equals = '\0';
    const char *name = dg_trim(pair);
    char *target = dg_trim(equals + 1);
    const bool bus = (dg_same_name(name, "D") || dg_same_name(name, "DB")) &&
                     (dg_bus_pins(job->lcd) & DG_PIN_DATA);
    const dg_pins pin = bus ? DG_PIN_DATA : dg_pin_find(job->lcd, name);
    if (pin == 0) {
        dg_string_add(&job->trouble, "--map names the pin '%.40s', which this bus lacks", name);
    } else if (strcasecmp(target, "high") == 0 || strcasecmp(target, "low") == 0) {
        job->mapped |= pin;
        job->wiring->rest =
            strcasecmp(target, "high") == 0 ? job->wiring->rest | pin : job->wiring->rest & ~pin;
    } else {
        wires_map_channel(job, pin, target);
    }
}

static bool wires_in_use(const wires_job *job, const dg_channel *channel) {
    for (size_t pin = 0; pin < DG_PIN_COUNT; pin++) {
        const dg_channel *used = job->capture->wires[pin].channel;
        if (used != NULL && used->signal == channel->signal && channel->width == 1) return true;
    }
    return false;
}

/* A port has one name at each level of a design; the outermost is the board's wire. */
static bool wires_encloses(const dg_channel *outer, const dg_channel *inner) {
    return outer->depth < inner->depth &&
           strncmp(outer->name, inner->name, (size_t)(outer->leaf - outer->name)) == 0;
}

static void wires_nominate(wires_job *job, const dg_channel *channel) {
    const dg_guess guess = dg_guess_pin(job->lcd, channel);
    if (guess.pin == 0 || wires_in_use(job, channel) ||
        ((guess.pin & DG_PIN_DATA) && job->names_mislead))
        return;
    wires_candidate *candidate =
        &job->candidates[guess.pin == DG_PIN_DATA ? WIRES_BUS : wires_index(guess.pin)];
    const dg_channel *held = candidate->channel;
    if (held == NULL || guess.tagged > candidate->tagged) {
        *candidate = (wires_candidate){channel, NULL, guess.tagged};
    } else if (guess.tagged == candidate->tagged && wires_encloses(channel, held)) {
        candidate->channel = channel;
        if (candidate->rival != NULL && wires_encloses(channel, candidate->rival))
            candidate->rival = NULL;
    } else if (guess.tagged == candidate->tagged && held->signal != channel->signal &&
               !wires_encloses(held, channel)) {
        candidate->rival = channel;
    }
}

static void wires_name(dg_string *text, const dg_channel *channel, bool whole) {
    dg_string_add(text, "%.120s", whole ? channel->name : channel->leaf);
    if (channel->ranged && channel->width == 1)
        dg_string_add(text, "[%" PRId32 "]", channel->left_index);
}

static void wires_take(wires_job *job, const char *pin_name, size_t pin,
                       const wires_candidate *candidate) {
    const dg_channel *channel = candidate->channel;
    if (candidate->rival != NULL) {
        if (job->trouble.length == 0)
            dg_string_add(&job->trouble, "%s could be %.200s or %.200s", pin_name, channel->name,
                          candidate->rival->name);
        return;
    }
    if (pin == WIRES_BUS) (void)wires_tie_bus(job, channel);
    else wires_tie(job, pin, channel, 0);
    dg_string_add(&job->wiring->guesses, "%s%s=", job->wiring->guesses.length > 0 ? "," : "",
                  pin_name);
    wires_name(&job->wiring->guesses, channel, channel->depth > 1);
}

static void wires_guess_data(wires_job *job) {
    const wires_candidate *candidates = job->candidates;
    const dg_pins data = dg_bus_pins(job->lcd) & DG_PIN_DATA;
    const dg_pins needed = wires_needed(job->lcd) & DG_PIN_DATA;
    bool tagged = false;
    dg_pins named = 0;
    if ((needed & ~job->mapped) == 0) return;
    for (size_t pin = 0; pin < 8; pin++) tagged |= candidates[pin].tagged;
    for (size_t pin = 0; pin < 8; pin++)
        named |= (dg_pins)(candidates[pin].channel != NULL && candidates[pin].tagged == tagged)
                 << pin;
    /* D0 to D3 alone are the four wires that a 4-bit host has. */
    const size_t shift = named == 0x0F && needed == 0xF0 && !(job->mapped & DG_PIN_DATA) ? 4 : 0;
    const bool whole = (needed & ~(named << shift | job->mapped)) == 0;
    if (candidates[WIRES_BUS].channel != NULL &&
        (!whole || candidates[WIRES_BUS].tagged > tagged)) {
        wires_take(job, "D", WIRES_BUS, &candidates[WIRES_BUS]);
        return;
    }
    const dg_pins low = (named | job->mapped) & 0x0F;
    if (whole && low != 0 && low != 0x0F && job->trouble.length == 0)
        dg_string_add(
            &job->trouble,
            "only some of D0 to D3 have a channel, so those names may be the analyser's own");
    for (size_t pin = 0; pin < 8 && whole; pin++) {
        if ((named << shift & data & ~job->mapped) >> pin & 1)
            wires_take(job, dg_pin_name(job->lcd, 1U << pin), pin, &candidates[pin - shift]);
    }
}

static void wires_guess(wires_job *job) {
    const dg_pins needed = wires_needed(job->lcd);
    bool all_tagged = false;
    for (size_t i = 0; i < job->capture->channel_count; i++)
        wires_nominate(job, &job->capture->channels[i]);
    for (size_t pin = 0; pin <= DG_PIN_COUNT; pin++)
        all_tagged |= (pin < 8 || pin == WIRES_BUS) && job->candidates[pin].tagged;
    for (size_t pin = 8; pin < DG_PIN_COUNT; pin++)
        all_tagged &= !((needed & ~job->mapped) >> pin & 1) || job->candidates[pin].tagged;
    for (size_t pin = 8; pin < DG_PIN_COUNT; pin++) {
        const wires_candidate *candidate = &job->candidates[pin];
        /* Where the LCD's own wires say so, one that does not is someone else's. */
        if (candidate->channel == NULL || (job->mapped >> pin & 1) ||
            (all_tagged && !candidate->tagged))
            continue;
        wires_take(job, dg_pin_name(job->lcd, 1U << pin), pin, candidate);
    }
    wires_guess_data(job);
}

/* Whether more wires are unused than pins are missing. */
static bool wires_has_spare(const wires_job *job, dg_pins missing) {
    size_t unused = 0;
    for (size_t i = 0; i < job->capture->channel_count; i++) {
        const dg_channel *channel = &job->capture->channels[i];
        unused += channel->width == 1 && !wires_in_use(job, channel);
    }

    for (; missing != 0 && unused > 0; missing &= missing - 1) unused--;
    return unused > 0;
}

static dg_status wires_refuse(wires_job *job, dg_pins missing, dg_error *error) {
    const dg_capture *capture = job->capture;
    dg_string *text = &job->trouble;
    dg_string advice = {0};
    if (text->length == 0)
        dg_string_add(text, "the channels' names do not say which wire is which");
    dg_string_add(&advice, "%s", dg_string_text(&job->wiring->guesses));
    for (size_t i = 0; i < DG_PIN_COUNT; i++) {
        const size_t pin = (i + 8) % DG_PIN_COUNT;
        if (missing >> pin & 1)
            dg_string_add(&advice, "%s%s=?", advice.length > 0 ? "," : "",
                          dg_pin_name(job->lcd, 1U << pin));
        else if ((job->mapped & job->wiring->recorded) >> pin & 1 &&
                 capture->wires[pin].channel->width == 1) {
            dg_string_add(&advice, "%s%s=ch%td", advice.length > 0 ? "," : "",
                          dg_pin_name(job->lcd, 1U << pin),
                          capture->wires[pin].channel - capture->channels);
        }
    }
    const dg_pins optional =
        dg_bus_pins(job->lcd) & DG_PIN_RW & ~job->mapped & ~job->wiring->recorded;
    const bool offer_rw = optional != 0 && wires_has_spare(job, missing);
    if (offer_rw) dg_string_add(&advice, "%sRW=?", advice.length > 0 ? "," : "");

    dg_string_add(text, "\n  edit and add: --map ");
    dg_add_shell_word(text, dg_string_text(&advice));
    dg_string_add(text, "%s\n  channels:", offer_rw ? "  (RW=low if it is tied to ground)" : "");
    size_t i = 0;
    for (; i < capture->channel_count && i < WIRES_LISTED && text->length < 800; i++) {
        dg_string_add(text, "%s ch%zu ", i > 0 ? "," : "", i);
        wires_name(text, &capture->channels[i], capture->channels[i].depth > 1);
        if (capture->channels[i].width > 1)
            dg_string_add(text, " (%" PRIu32 " bits)", capture->channels[i].width);
    }
    if (i < capture->channel_count)
        dg_string_add(text, ", and %zu more", capture->channel_count - i);
    dg_string_free(&advice);
    return dg_io_fail_at(error, capture->source->name, 0, "%s", dg_string_text(text));
}

dg_status dg_wire_capture(dg_capture *capture, const dg_lcd *lcd, const char *map,
                          dg_wiring *wiring, dg_error *error) {
    wires_job job = {.capture = capture, .lcd = lcd, .wiring = wiring};
    dg_string pairs = {0};
    char *rest = NULL;
    /* A chip select that nobody recorded is tied to its active level. */
    *wiring = (dg_wiring){.rest = (dg_idle_pins(lcd) & ~DG_PIN_CS) | lcd->board.port->selected};
    memset(capture->wires, 0, sizeof capture->wires);
    dg_string_add(&pairs, "%s", map != NULL ? map : "");
    if (pairs.failed) return dg_io_no_memory(error);
    for (char *pair = strtok_r(pairs.bytes, ",", &rest); pair != NULL && job.trouble.length == 0;
         pair = strtok_r(NULL, ",", &rest))
        wires_map_pair(&job, pair);
    wires_guess(&job);
    const dg_pins missing = wires_needed(lcd) & ~wiring->recorded & ~job.mapped;
    wiring->ambiguous = job.trouble.length > 0;
    dg_status status = job.trouble.failed ? dg_io_no_memory(error) : DG_OK;
    if (status == DG_OK && (missing != 0 || job.trouble.length > 0))
        status = wires_refuse(&job, missing, error);
    dg_string_free(&pairs);
    dg_string_free(&job.trouble);
    return status;
}

void dg_wiring_free(dg_wiring *wiring) {
    dg_string_free(&wiring->guesses);
    dg_string_free(&wiring->counted);
}

static void wires_add_source(dg_string *text, const dg_wire *wire, bool inverted) {
    const dg_channel *channel = wire->channel;
    const int32_t step = channel->left_index < channel->right_index ? -1 : 1;
    dg_string_add(text, "%s", inverted ? "!" : "");
    wires_name(text, channel, channel->depth > 1);
    if (channel->width > 1)
        dg_string_add(text, "[%" PRId32 "]", channel->right_index + step * (int32_t)wire->bit);
}

void dg_wiring_text(const dg_capture *capture, const dg_lcd *lcd, const dg_wiring *wiring,
                    const uint8_t *order, dg_string *map) {
    for (size_t i = 0; i < DG_PIN_COUNT; i++) {
        const size_t pin = (i + DG_DATA_PINS) % DG_PIN_COUNT;
        const size_t source = order != NULL && pin < DG_DATA_PINS ? order[pin] : pin;
        if (capture->wires[source].channel == NULL) continue;

        dg_string_add(map, "%s%s=", map->length > 0 ? "," : "", dg_pin_name(lcd, 1U << pin));
        wires_add_source(map, &capture->wires[source], wiring->inverted >> source & 1);
    }
}

dg_status dg_tell_channels(const dg_capture *capture, const dg_player_options *options,
                           dg_error *error) {
    dg_string name = {0};
    for (size_t i = 0; options->on_channel != NULL && i < capture->channel_count; i++) {
        const dg_channel *channel = &capture->channels[i];
        for (uint32_t bit = 0; bit < channel->width && bit < WIRES_BITS_TOLD; bit++) {
            dg_string_cut(&name, 0);
            wires_add_source(&name, &(dg_wire){channel, bit}, false);
            if (!name.failed) options->on_channel(options->user, name.bytes);
        }
    }

    const bool failed = name.failed;
    dg_string_free(&name);
    return failed ? dg_io_no_memory(error) : DG_OK;
}
