/* The time column of a CSV export. */
#ifndef DG_CAPTURE_CSVTIME_H
#define DG_CAPTURE_CSVTIME_H

#include "lib/io/support.h"

/* Signed, with the part below a nanosecond kept so that such rows stay in order. */
typedef struct csv_time {
    int64_t whole;
    uint32_t millionths; /* added to `whole` */
} csv_time;

/* A decimal number, with a point or a comma and perhaps an exponent, times 10 to the `shift`. */
bool dg_csv_number(const char *text, int shift, csv_time *value);

/* An ISO 8601 date and time, in nanoseconds. */
bool dg_csv_date(const char *text, csv_time *value);

enum { CSV_NO_UNIT = INT8_MAX, CSV_BAD_UNIT = INT8_MIN };

/* What a column's label, or the cell below it, says of time. */
typedef struct csv_label {
    bool time, samples; /* it has such a word */
    bool other;         /* and one that is neither that nor a unit */
    int shift;          /* the unit is 10 to this power in nanoseconds; or one of the two above */
} csv_label;

csv_label dg_csv_label(const char *whole);

#endif
