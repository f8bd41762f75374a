/* What kind of input a file is, by its content. */
#ifndef DG_IO_KIND_H
#define DG_IO_KIND_H

#include "lib/io/source.h"

#define DG_ADVICE_SALEAE "in Logic, export the raw data of the digital channels as CSV"
#define DG_ADVICE_DSVIEW "a DSView session (.dsl); in DSView, export it as CSV or VCD"

typedef enum dg_format { DG_FORMAT_SCRIPT, DG_FORMAT_VCD, DG_FORMAT_CSV, DG_FORMAT_ZIP } dg_format;

/* By the first chunk. Fails, saying what to do, for a format that cannot be read. */
dg_status dg_detect_format(const dg_source *source, dg_format *format, dg_error *error);

/* Whether a recording could have this as line `number` of a script, to the letter. */
bool dg_is_recorded_line(const char *line, uint64_t number);

#endif
