/* What the programs share: exit statuses, messages and the command line. */
#ifndef DG_FRONT_TOOL_H
#define DG_FRONT_TOOL_H

#include <dotglass/io.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TOOL_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define TOOL_MS UINT64_C(1000000)

enum { TOOL_TIME_SIZE = 24 }; /* of a time as text */

#if defined(__GNUC__)
#define TOOL_PRINTF(at) __attribute__((format(printf, at, (at) + 1)))
#else
#define TOOL_PRINTF(at)
#endif

typedef enum tool_exit { TOOL_OK, TOOL_FAILED, TOOL_TROUBLE } tool_exit;

void tool_start(const char *name);

/* Flushes standard output; a failure there is trouble too. */
int tool_finish(tool_exit status);

/* One line on standard error, after the program's name. */
TOOL_PRINTF(1) tool_exit tool_trouble(const char *format, ...);
TOOL_PRINTF(1) void tool_note(const char *format, ...);
TOOL_PRINTF(3) dg_status tool_fail(dg_error *error, dg_status status, const char *format, ...);

typedef enum tool_syntax { TOOL_TERMINAL, TOOL_JSON, TOOL_XML } tool_syntax;

/* Writes any bytes as text that is only text there. */
void tool_escape(FILE *stream, tool_syntax syntax, const char *text);

bool tool_has_suffix(const char *text, const char *suffix);
bool tool_is_playable(const char *name); /* named as a script or a capture */

/* Text that grows in memory. */
typedef struct tool_text {
    FILE *stream;
    char *bytes;
    size_t size;
} tool_text;

bool tool_text_open(tool_text *text);
void tool_text_close(tool_text *text);

/* All that was written, or NULL if memory ran out. What is written next starts afresh. */
const char *tool_text_end(tool_text *text);

typedef enum tool_value {
    TOOL_FLAG,      /* bool */
    TOOL_TEXT,      /* const char * */
    TOOL_TIME,      /* uint64_t */
    TOOL_FREQUENCY, /* uint64_t */
    TOOL_SCALE,     /* uint32_t */
    TOOL_PAIR,      /* tool_list: KEY=VALUE, added as a setting */
    TOOL_SETTING,   /* tool_list: the value of the setting that is named as the option is */
    TOOL_ITEMS,     /* tool_list: added after a comma */
    TOOL_WORDS,     /* tool_list: added after a space */
    TOOL_TEXTS      /* tool_texts */
} tool_value;

typedef struct tool_list {
    char text[4096];
} tool_list;

typedef struct tool_texts {
    const char *items[256];
    size_t count;
} tool_texts;

typedef struct tool_option {
    const char *name; /* without its dashes */
    char letter;
    tool_value value;
    void *target;
} tool_option;

static inline uint64_t tool_earlier(uint64_t a_ns, uint64_t b_ns) {
    return a_ns < b_ns ? a_ns : b_ns;
}

static inline uint64_t tool_later(uint64_t a_ns, uint64_t b_ns) {
    return a_ns > b_ns ? a_ns : b_ns;
}

typedef struct tool_arguments {
    char **words; /* those that are not options */
    size_t count;
    bool done; /* --help or --version was answered */
} tool_arguments;

/* `argv` starts after the command's name, and is reordered. */
tool_exit tool_parse(char **argv, const tool_option *options, size_t option_count, const char *help,
                     tool_arguments *arguments);

/* What to play, and on what. */
typedef struct tool_input {
    const char *module;
    tool_list settings, map;
    uint64_t sample_rate_hz;
} tool_input;

#define TOOL_MODULE_OPTIONS(input)                                                                 \
    {"module", 'm', TOOL_TEXT, &(input).module}, {"allow", 0, TOOL_SETTING, &(input).settings}, {  \
        "set", 0, TOOL_PAIR, &(input).settings                                                     \
    }
#define TOOL_INPUT_OPTIONS(input)                                                                  \
    TOOL_MODULE_OPTIONS(input), {"assume-init", 0, TOOL_SETTING, &(input).settings},               \
        {"map", 0, TOOL_ITEMS, &(input).map}, {                                                    \
        "sample-rate", 0, TOOL_FREQUENCY, &(input).sample_rate_hz                                  \
    }
#define TOOL_GLASS_OPTIONS(list)                                                                   \
    {"look", 0, TOOL_SETTING, &(list)}, {"contrast", 0, TOOL_SETTING, &(list)},                    \
        {"backlight", 0, TOOL_SETTING, &(list)}, {"temperature", 0, TOOL_SETTING, &(list)},        \
        {"ink", 0, TOOL_SETTING, &(list)}, {"paper", 0, TOOL_SETTING, &(list)}, {                  \
        "bezel", 0, TOOL_SETTING, &(list)                                                          \
    }

#define TOOL_MODULE_HELP                                                                           \
    "  -m, --module NAME    a part number or COLSxROWS; see `dotglass list`\n"                     \
    "      --set KEY=VALUE  chip, rom, osc, clock, supply, power, timing, open-pins, interface,\n" \
    "                       i2c-address, backpack, chip-address, busy, data-pins, ram, cells,\n"   \
    "                       chip-select, pace, charset\n"                                          \
    "      --allow ID,...   accept these diagnostics: they are not counted, shown or failed\n"
#define TOOL_INPUT_HELP                                                                            \
    TOOL_MODULE_HELP                                                                               \
    "      --map PIN=CHANNEL,...  a capture's wiring, where its names do not say; chN is the\n"    \
    "                       file's Nth channel from 0, whatever the analyser calls it\n"           \
    "      --assume-init 4|8|4-odd  the capture starts with the display running\n"                 \
    "      --sample-rate HZ   a capture's, where the file does not say\n"
#define TOOL_GLASS_HELP                                                                            \
    "      --style flat|glass\n"                                                                   \
    "      --look tn|silver|yellow-green|blue|ftn   --contrast 0..100   --backlight auto|on|off\n" \
    "      --temperature CELSIUS   --ink RRGGBB   --paper RRGGBB   --bezel on|off\n"

dg_player_options tool_player_options(const tool_input *input);

/* Ends a run at `at_ns`, DG_NEVER for the input's end; a capture that is shorter gets a note. */
dg_status tool_stop_player(dg_player *player, uint64_t at_ns, dg_error *error);

/* For dg_golden_options.may_update. */
dg_status tool_permit_update(bool run_failed, dg_error *error);

/* Notes and failures go to standard error; so does progress, if that is a terminal. */
void tool_on_notice(void *user, dg_notice_kind kind, const char *text);
void tool_on_progress(void *user, uint32_t permille);
void tool_show_progress(const char *before, uint32_t number, const char *after);
void tool_clear_progress(void);

#endif
