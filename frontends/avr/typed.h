/* --uart and --uart-file: the bytes that wait for the MCU's receiver. */
#ifndef DG_FRONT_TYPED_H
#define DG_FRONT_TYPED_H

#include "frontends/common/tool.h"

typedef struct typed_text {
    uint64_t time_ns;
    const char *text, *end; /* with its escapes */
} typed_text;

/* What all runs share. The file's bytes are kept, so that each gets the same. */
typedef struct typed {
    typed_text texts[TOOL_COUNT(((tool_texts *)0)->items)]; /* in order of time */
    size_t count;
    const char *path;
    int file;     /* -1 after its end */
    bool patient; /* waits for the file's next bytes */
    uint8_t *kept;
    size_t kept_size;
    int failure; /* an errno, or 0 */
} typed;

/* How far one run has come. Starts zeroed. */
typedef struct typed_place {
    size_t text, in_text, in_file;
} typed_place;

/* `path` is NULL, a file, or - for standard input. Call typed_close whatever the result. */
dg_status typed_open(typed *source, const tool_texts *texts, const char *path, bool live,
                     dg_error *error);
void typed_close(typed *source);

/* False if no byte is due. */
bool typed_next(typed *source, typed_place *place, uint64_t now_ns, uint8_t *byte);
bool typed_is_over(const typed *source, const typed_place *place);

/* Fails if the file could not be read to its end. */
dg_status typed_check(const typed *source, dg_error *error);

#endif
