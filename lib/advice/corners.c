/* Trials at each corner, and the margins that they leave. */
#include "lib/core/lcd.h"
#include "lib/io/support.h"

enum { CORNERS_MAX = 32, CORNERS_MAX_MARGINS = 64 };

struct dg_corners {
    dg_corner corners[CORNERS_MAX];
    dg_margin margins[CORNERS_MAX_MARGINS];
    size_t corner_count, margin_count;
    dg_corner *now; /* NULL during the reference trial */
    dg_lcd *lcd;
    dg_module reference; /* its strings but `name` are static */
    dg_string answers;   /* a bit for each of the reference's polls: it said ready */
    size_t polls, reference_polls;
    bool recorded, watched;
    bool timed, reached; /* of the reference: its timing is on; a transfer came to it */
};

static int64_t corners_slack_ns(const dg_margin *margin) {
    const int64_t slack_ns =
        (int64_t)(margin->measured_ns < DG_NEVER / 2 ? margin->measured_ns : DG_NEVER / 2) -
        (int64_t)margin->required_ns;
    /* A limit is only ever reported broken, and a maximum is broken from above. */
    return margin->id != DG_DIAG_WRITE_WHILE_BUSY && slack_ns > 0 ? -slack_ns : slack_ns;
}

static void corners_note(dg_corners *corners, dg_margin margin) {
    size_t i = 0;
    margin.corner = corners->now;
    while (i < corners->margin_count && (corners->margins[i].id != margin.id ||
                                         strcmp(corners->margins[i].subject, margin.subject) != 0))
        i++;
    if (i == corners->margin_count && i < CORNERS_MAX_MARGINS)
        corners->margins[corners->margin_count++] = margin;
    else if (i < corners->margin_count &&
             corners_slack_ns(&margin) < corners_slack_ns(&corners->margins[i]))
        corners->margins[i] = margin;
}

static void corners_on_diagnostic(void *user, const dg_diagnostic *found) {
    dg_corners *corners = user;
    const bool lost = found->severity == DG_SEVERITY_ERROR;
    const bool timed = found->required_ns > 0 && found->id != DG_DIAG_TIME_BACKWARDS;
    corners->reached |= lost;
    if (corners->now == NULL) return;
    corners->now->lost += lost;
    corners->now->warnings += !lost && (timed || found->id == DG_DIAG_ADDRESS_SETUP);
    if (timed)
        corners_note(corners,
                     (dg_margin){lost ? DG_DIAG_WRITE_WHILE_BUSY : found->id, found->subject,
                                 found->measured_ns, found->required_ns, NULL});
}

static void corners_on_poll(dg_corners *corners, const dg_event *event) {
    const size_t poll = corners->polls++;
    if (corners->now == NULL) {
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
    if (corners->now != NULL && event->after != NULL) {
        corners_note(corners, (dg_margin){DG_DIAG_WRITE_WHILE_BUSY, event->after, event->waited_ns,
                                          event->required_ns, NULL});
    }
}

void dg_corners_watch(dg_corners *corners, dg_lcd *lcd) {
    corners->lcd = lcd;
    corners->polls = 0;
    corners->watched = true;
    corners->timed = lcd->context.timed;
    if (corners->now == NULL) corners->reference = *dg_module_of(lcd);
    else
        *corners->now =
            (dg_corner){dg_module_of(lcd)->controller, dg_module_of(lcd)->clock_hz, 0, 0};
    dg_on_diagnostic(lcd, corners_on_diagnostic, corners);
    dg_on_event(lcd, corners_on_event, corners);
}

/* `chip` is NULL for a controller that has no family. */
static dg_status corners_try_chip(dg_corners *corners, const char *chip, dg_trial_fn trial,
                                  void *user, dg_error *error) {
    char settings[64] = "";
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
        status = trial(user, corners, settings, error);
    }
    return status;
}

static int corners_by_slack(const void *a, const void *b) {
    const int order =
        (corners_slack_ns(a) > corners_slack_ns(b)) - (corners_slack_ns(a) < corners_slack_ns(b));
    return order != 0 ? order
                      : strcmp(((const dg_margin *)a)->subject, ((const dg_margin *)b)->subject);
}

dg_corners *dg_corners_run(dg_trial_fn trial, void *user, bool recorded, dg_error *error) {
    dg_corners *corners = calloc(1, sizeof *corners);
    if (corners == NULL) {
        (void)dg_io_no_memory(error);
        return NULL;
    }
    corners->recorded = recorded;
    dg_status status = trial(user, corners, "", error);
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
        status = corners_try_chip(corners, family ? dg_setting_choice("chip", i) : NULL, trial,
                                  user, error);
    }
    qsort(corners->margins, corners->margin_count, sizeof corners->margins[0], corners_by_slack);
    if (status == DG_OK) return corners;
    dg_corners_free(corners);
    return NULL;
}

const dg_corner *dg_corner_at(const dg_corners *corners, size_t index) {
    return index < corners->corner_count ? &corners->corners[index] : NULL;
}

const dg_margin *dg_margin_at(const dg_corners *corners, size_t index) {
    return index < corners->margin_count ? &corners->margins[index] : NULL;
}

void dg_corners_free(dg_corners *corners) {
    if (corners != NULL) dg_string_free(&corners->answers);
    free(corners);
}
