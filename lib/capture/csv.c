/* CSV exports of logic analysers, also after a spreadsheet has saved them again. */
#include "lib/capture/capture.h"
#include "lib/capture/csvtime.h"

enum { CSV_MAX_PREAMBLE = 200, CSV_MAX_COLUMNS = 1024, CSV_SECONDS_SHIFT = 9 };

typedef enum csv_clock {
    CSV_ROWS,    /* no time column: a row is a sample */
    CSV_UNITS,   /* seconds, or a thousandth, and so on */
    CSV_SAMPLES, /* sample numbers */
    CSV_SIGROK,  /* whole units that depend on the rate, from one period on */
    CSV_DATES
} csv_clock;

typedef struct csv_reader {
    dg_string header, listed; /* the label row, and the names that a comment gives */
    dg_string first_row;
    char *cells[CSV_MAX_COLUMNS];
    size_t cell_count;
    size_t time_column; /* as the header has it */
    char separator;
    csv_clock clock;
    int unit_shift; /* the unit is 10 to this power in nanoseconds */
    uint64_t rows;
    int64_t origin;
    csv_time last;
    dg_sample given;
    bool from_sigrok, time_labelled;
} csv_reader;

#define CSV_FAIL(capture, ...)                                                                     \
    dg_io_fail_at(error, (capture)->source->name, (capture)->source->line, __VA_ARGS__)

static char csv_find_separator(const char *line) {
    for (const char *candidate = "\t;|, "; *candidate != '\0'; candidate++) {
        bool quoted = false;
        for (const char *at = line + strspn(line, " "); *at != '\0'; at++) {
            quoted ^= *at == '"';
            if (!quoted && *at == *candidate && at[strspn(at, " \t")] != '\0') return *candidate;
        }
    }
    return ',';
}

/* Cuts the line up in place, without quotes, outer spaces, or empty cells at its end. */
static void csv_split(csv_reader *reader, char *line, char separator) {
    size_t count = 0;
    reader->cell_count = 0;
    for (bool more = true; more && count < CSV_MAX_COLUMNS; line++) {
        char *to = line += strspn(line, " ");
        char *cell = to;
        for (bool quoted = false; *line != '\0' && (quoted || *line != separator); line++) {
            if (*line != '"') *to++ = *line;
            else if (quoted && line[1] == '"') *to++ = *line++;
            else quoted = !quoted;
        }
        more = *line != '\0';
        *to = '\0';
        reader->cells[count] = dg_trim(cell);
        if (*reader->cells[count++] != '\0') reader->cell_count = count;
    }
}

/* Brings the time to the front, so that the rest need not care where its column is. */
static void csv_time_first(csv_reader *reader) {
    if (reader->time_column == 0 || reader->time_column >= reader->cell_count) return;
    char *time = reader->cells[reader->time_column];
    memmove(reader->cells + 1, reader->cells, reader->time_column * sizeof *reader->cells);
    reader->cells[0] = time;
}

/* A spreadsheet may have given it decimals. */
static bool csv_is_level(const char *cell) {
    if (cell[0] == '\0' || strchr("01xXzZ", cell[0]) == NULL) return false;
    return cell[1] == '\0' ||
           ((cell[1] == '.' || cell[1] == ',') && cell[2 + strspn(cell + 2, "0")] == '\0');
}

static bool csv_is_comment(const char *line) {
    line += strspn(line, "\" \t");
    return *line == '#' || (*line == ';' && line[strspn(line, "; \t\"")] != '\0');
}

static void csv_comment(dg_capture *capture, const char *line) {
    csv_reader *reader = capture->reader;
    const char *colon = strchr(line, ':');
    reader->from_sigrok |= dg_find_text(line, "libsigrok ") != NULL;
    if (colon == NULL) return;
    if (capture->rate_hz == 0 &&
        (dg_find_text(line, "samplerate:") != NULL || dg_find_text(line, "sample rate:") != NULL))
        capture->rate_hz = dg_capture_rate(colon + 1);
    if (dg_find_text(line, "channels (") == NULL || reader->listed.length > 0) return;
    for (const char *at = colon + 1; *at != '\0'; at++) {
        if (*at != '"') dg_string_bytes(&reader->listed, strchr(";\t|", *at) != NULL ? "," : at, 1);
    }
}

static bool csv_has_unit(int shift) {
    return shift != CSV_NO_UNIT && shift != CSV_BAD_UNIT;
}

/* A unit alone is one too, unless it is as short as a channel's name could be. */
static bool csv_is_time_label(const char *text) {
    const csv_label label = dg_csv_label(text);
    const bool leads = dg_has_prefix(text, "time") || dg_has_prefix(text, "sample");
    if (label.time || label.samples) return leads || !label.other;
    return csv_has_unit(label.shift) && !label.other && strlen(text) > 2;
}

/* A line above the samples: a title, the labels, or the units under the labels. */
static void csv_heading(csv_reader *reader) {
    size_t column = 0;
    while (column < reader->cell_count && !csv_is_time_label(reader->cells[column])) column++;
    const bool labelled = column < reader->cell_count && reader->cell_count > 1;

    reader->unit_shift = CSV_NO_UNIT;
    if (reader->time_labelled && reader->time_column < reader->cell_count) {
        const char *cell = reader->cells[reader->time_column];
        const csv_label below = dg_csv_label(cell);
        const bool units = csv_has_unit(below.shift) || strchr("[(-", cell[0]) != NULL;
        if (units && !below.time && !below.samples) {
            reader->unit_shift = below.shift;
            return;
        }
    }

    reader->time_labelled = labelled;
    reader->time_column = labelled ? column : 0;
    dg_string_cut(&reader->header, 0);
    dg_string_add(&reader->header, "%s", reader->first_row.bytes);
}

/* Reads up to the first row of levels, and keeps it. The last other line before it is the header.
 */
static dg_status csv_preamble(dg_capture *capture, dg_error *error) {
    csv_reader *reader = capture->reader;
    for (size_t kept = 0;;) {
        char *line;
        csv_time time;
        const dg_status status = dg_source_line(capture->source, &line, error);
        if (status != DG_OK) return status;
        if (line == NULL) break;
        if (line[strspn(line, " \t,;|\"")] == '\0') continue;
        if (kept++ > CSV_MAX_PREAMBLE)
            return CSV_FAIL(capture, "more than the limit of %d lines above the first sample",
                            CSV_MAX_PREAMBLE);
        if (csv_is_comment(line)) {
            csv_comment(capture, line);
            continue;
        }
        dg_string_cut(&reader->first_row, 0);
        dg_string_add(&reader->first_row, "%s", line);
        if (reader->first_row.failed) return dg_io_no_memory(error);
        reader->separator = csv_find_separator(line);
        csv_split(reader, line, reader->separator);
        if (reader->cell_count == CSV_MAX_COLUMNS)
            return CSV_FAIL(capture, "more than the limit of %d columns", CSV_MAX_COLUMNS - 1);
        const size_t at = reader->time_column < reader->cell_count ? reader->time_column : 0;
        size_t levels = 0;
        for (size_t i = 0; i < reader->cell_count; i++)
            levels += i != at && csv_is_level(reader->cells[i]);
        if (dg_csv_number(reader->cells[at], 0, &time) || dg_csv_date(reader->cells[at], &time)) {
            if (levels > 0) return DG_OK;
            return CSV_FAIL(capture,
                            "this row holds no levels, 0 or 1: it looks like an analyser's decoded "
                            "table; export the raw data, one column a channel");
        }
        if (reader->time_labelled && levels > 0 && !csv_is_time_label(reader->cells[at]))
            return DG_OK;
        csv_heading(reader);
    }
    return CSV_FAIL(capture,
                    "no row of samples was found: export the raw data, one column a channel");
}

/* Whether a bare "Time" has fractions, and so is in seconds, judged by the rows at hand. */
static bool csv_has_fractions(const dg_capture *capture, const char *first_cell) {
    const char *marks = ((csv_reader *)capture->reader)->separator == ',' ? ".eE" : ".,eE";
    return strpbrk(first_cell, ".,eE") != NULL ||
           strpbrk(dg_string_text(&capture->source->window) + capture->source->at, marks) != NULL;
}

/* A time with no unit is in seconds if it has fractions, and otherwise in sigrok's units. */
static dg_status csv_choose_bare_clock(dg_capture *capture, const char *first_cell,
                                       dg_error *error) {
    csv_reader *reader = capture->reader;
    reader->clock = csv_has_fractions(capture, first_cell) ? CSV_UNITS : CSV_SIGROK;
    reader->unit_shift = CSV_SECONDS_SHIFT;
    if (reader->clock == CSV_UNITS)
        capture->remark =
            "the time column names no unit, and is read as seconds; for another, label "
            "it as in 'Time [us]'";
    if (reader->clock == CSV_UNITS || capture->rate_hz != 0) return DG_OK;

    return CSV_FAIL(capture, "the time column has no unit: label it as in 'Time [us]', or "
                             "give sigrok's --sample-rate");
}

static dg_status csv_choose_clock(dg_capture *capture, const char *text, const char *first_cell,
                                  bool extra_column, dg_error *error) {
    csv_reader *reader = capture->reader;
    const csv_label label = dg_csv_label(text);
    const bool holds_times =
        label.time || !csv_is_level(first_cell) || first_cell[1] != '\0' || extra_column;
    if (reader->unit_shift == CSV_NO_UNIT || csv_has_unit(label.shift))
        reader->unit_shift = label.shift;
    const bool has_unit =
        csv_has_unit(reader->unit_shift) && (holds_times || reader->time_labelled);

    /* sigrok's own label is one word, and does not always name the unit that it counts in. */
    const bool sigroks = reader->from_sigrok && capture->rate_hz != 0 && !label.other &&
                         (label.time ? !has_unit : has_unit || extra_column) &&
                         strpbrk(text, "[(") == NULL;
    csv_time date;
    if (dg_csv_date(first_cell, &date)) reader->clock = CSV_DATES;
    else if (sigroks) reader->clock = CSV_SIGROK;
    else if (has_unit) reader->clock = CSV_UNITS;
    else if (label.samples) reader->clock = CSV_SAMPLES;
    else if (holds_times && reader->unit_shift == CSV_BAD_UNIT)
        return CSV_FAIL(capture,
                        "the unit of the time column, '%.60s', cannot be read; label it as "
                        "in 'Time [us]', with s, ms, us, ns or ps",
                        text);
    else if (holds_times) return csv_choose_bare_clock(capture, first_cell, error);

    if (capture->rate_hz == 0 && (reader->clock == CSV_ROWS || reader->clock == CSV_SAMPLES)) {
        return CSV_FAIL(capture,
                        "it has neither times nor a sample rate; give one with --sample-rate");
    }
    return DG_OK;
}

/* Saleae Logic 1 writes such a file when analogue channels are exported too. */
static bool csv_has_many_clocks(const csv_reader *reader) {
    size_t repeats = 0;
    for (size_t i = 1; i < reader->cell_count; i++)
        repeats += strcmp(reader->cells[i], reader->cells[0]) == 0;
    return repeats > 0 && dg_csv_label(reader->cells[0]).time;
}

static dg_status csv_columns(dg_capture *capture, dg_error *error) {
    csv_reader *reader = capture->reader;
    const size_t columns = reader->cell_count;
    char first_cell[64];
    char label[64] = "";
    csv_time_first(reader);
    (void)snprintf(first_cell, sizeof first_cell, "%s", reader->cells[0]);
    reader->cell_count = 0;
    /* Logic 2 keeps commas in the header of a tab-separated file. */
    if (reader->header.length > 0)
        csv_split(reader, reader->header.bytes,
                  strchr(reader->header.bytes, reader->separator) != NULL
                      ? reader->separator
                      : csv_find_separator(reader->header.bytes));
    csv_time_first(reader);
    if (csv_has_many_clocks(reader))
        return CSV_FAIL(
            capture,
            "this export has a time column for each channel; export the digital channels alone");

    if (reader->cell_count > 1) (void)snprintf(label, sizeof label, "%s", reader->cells[0]);
    const bool named = reader->cell_count > 1 && !dg_same_name(reader->cells[1], "logic");
    if (!named) reader->cell_count = 0;
    if (!named && reader->listed.length > 0) csv_split(reader, reader->listed.bytes, ',');
    dg_status status = csv_choose_clock(
        capture, label, first_cell,
        label[0] == '\0' && reader->cell_count > 0 && columns > reader->cell_count, error);
    const size_t first = reader->clock != CSV_ROWS;
    for (size_t column = first; column < columns && status == DG_OK; column++) {
        char number[32];
        const size_t cell = named ? column : column - first;
        (void)snprintf(number, sizeof number, "ch%zu", column - first);
        status = dg_capture_add(capture, cell < reader->cell_count ? reader->cells[cell] : number,
                                0, (dg_channel){.signal = (uint32_t)column, .width = 1}, error);
    }
    return status;
}

/* sigrok counts in the coarsest of s, ms, us, ns and ps in which a period is whole or more. */
static uint64_t csv_sigrok_sample(uint64_t units, uint64_t rate_hz) {
    uint64_t units_per_second = 1;
    while (units_per_second < rate_hz) units_per_second *= 1000;
    const uint64_t sample = units / (units_per_second / rate_hz);
    return sample > 0 ? sample - 1 : 0;
}

/* A spreadsheet may have grouped the digits of a whole number. */
static void csv_ungroup(char *cell) {
    char *to = cell;
    for (const char *at = cell; *at != '\0'; at++) {
        /* No-break spaces count too. */
        const size_t mark = dg_has_prefix(at, "\xC2\xA0")       ? 2
                            : dg_has_prefix(at, "\xE2\x80\xAF") ? 3
                                                                : strchr(".,' ", *at) != NULL;
        if (mark > 0 && strspn(at + mark, "0123456789") == 3 && strpbrk(at, "eE") == NULL)
            at += mark - 1;
        else *to++ = *at;
    }
    *to = '\0';
}

static dg_status csv_row_time(dg_capture *capture, uint64_t *time_ns, dg_error *error) {
    csv_reader *reader = capture->reader;
    char *cell = reader->cells[0];
    const bool counted = reader->clock != CSV_UNITS && reader->clock != CSV_DATES;
    csv_time time = {(int64_t)reader->rows, 0};
    if (counted && reader->clock != CSV_ROWS) csv_ungroup(cell);
    if (reader->clock == CSV_DATES
            ? !dg_csv_date(cell, &time)
            : reader->clock != CSV_ROWS &&
                  !dg_csv_number(cell, counted ? 0 : reader->unit_shift, &time)) {
        return CSV_FAIL(capture, "'%.40s' is not a time", cell);
    }
    if (reader->rows++ == 0) {
        reader->origin = time.whole < 0 || reader->clock == CSV_DATES ? time.whole : 0;
    } else if (time.whole < reader->last.whole ||
               (time.whole == reader->last.whole && time.millionths < reader->last.millionths)) {
        return CSV_FAIL(capture, "time runs back to '%.40s': rows must be in order", cell);
    }
    reader->last = time;
    *time_ns = (uint64_t)(time.whole - reader->origin);
    if (!counted) return DG_OK;
    const bool fits =
        capture->rate_hz <= 10 * DG_SECOND &&
        dg_capture_time(reader->clock == CSV_SIGROK ? csv_sigrok_sample(*time_ns, capture->rate_hz)
                                                    : *time_ns,
                        capture->rate_hz, time_ns);
    return fits ? DG_OK : CSV_FAIL(capture, "the time or the sample rate is past the limit");
}

static dg_status csv_row(dg_capture *capture, dg_sample *sample, dg_error *error) {
    const csv_reader *reader = capture->reader;
    *sample = (dg_sample){0};
    for (size_t pin = 0; pin < DG_PIN_COUNT; pin++) {
        const dg_channel *channel = capture->wires[pin].channel;
        if (channel == NULL) continue;
        if (channel->signal >= reader->cell_count)
            return CSV_FAIL(
                capture, "the row ends before the column '%.40s': the file is damaged or cut off",
                channel->name);
        const char *cell = reader->cells[channel->signal];
        if (!csv_is_level(cell))
            return CSV_FAIL(capture, "'%.40s' in the column '%.40s' is not a level, 0 or 1", cell,
                            channel->name);
        sample->high |= (dg_pins)(*cell == '1') << pin;
        sample->unknown |= (dg_pins)(dg_lower(*cell) == 'x') << pin;
        sample->floating |= (dg_pins)(dg_lower(*cell) == 'z') << pin;
    }
    return csv_row_time(capture, &sample->time_ns, error);
}

static dg_status csv_next(dg_capture *capture, dg_sample *sample, bool *got, dg_error *error) {
    csv_reader *reader = capture->reader;
    for (*got = false; !*got;) {
        char *line = reader->first_row.bytes;
        dg_status status =
            reader->rows == 0 ? DG_OK : dg_source_line(capture->source, &line, error);
        if (status != DG_OK || line == NULL) return status;
        if (reader->rows > 0 && csv_is_comment(line) &&
            strchr("#; \"", line[reader->separator == ';']) != NULL)
            continue;
        csv_split(reader, line, reader->separator);
        if (reader->cell_count == 0) continue;
        if (reader->time_column >= reader->cell_count)
            return CSV_FAIL(capture,
                            "the row ends before its time: the file is damaged or cut off");
        csv_time_first(reader);
        status = csv_row(capture, sample, error);
        if (status != DG_OK) return status;
        capture->end_ns = sample->time_ns;
        *got = reader->rows == 1 || sample->high != reader->given.high ||
               sample->unknown != reader->given.unknown ||
               sample->floating != reader->given.floating;
        reader->given = *sample;
    }
    return DG_OK;
}

static void csv_close(void *state) {
    csv_reader *reader = state;
    dg_string_free(&reader->header);
    dg_string_free(&reader->listed);
    dg_string_free(&reader->first_row);
    free(reader);
}

dg_status dg_csv_open(dg_capture *capture, dg_error *error) {
    csv_reader *reader = capture->reader = calloc(1, sizeof *reader);
    if (reader == NULL) return dg_io_no_memory(error);
    reader->unit_shift = CSV_NO_UNIT;
    capture->next = csv_next;
    capture->close = csv_close;
    const dg_status status = csv_preamble(capture, error);
    if (status != DG_OK) return status;
    return reader->header.failed || reader->listed.failed ? dg_io_no_memory(error)
                                                          : csv_columns(capture, error);
}
