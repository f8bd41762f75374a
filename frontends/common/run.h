/* A live run of someone's firmware or program: its module, when it ends, and how it is judged. */
#ifndef DG_FRONT_RUN_H
#define DG_FRONT_RUN_H

#include "frontends/common/corners.h"

#define RUN_SEARCH_NS (10000 * TOOL_MS)

typedef struct tool_run {
    tool_input input;
    const char *i2c, *until, *golden_path;
    uint64_t for_ns, settle_ns; /* DG_NEVER if not given */
    bool view;
    tool_list masks;
    dg_golden_options golden;
    tool_output output;

    bool found, settled; /* the --until text showed; and then the bus was quiet */
    bool failed;         /* whatever the screen */
    bool kept;           /* an update was refused */
} tool_run;

// clang-format off
#define RUN_OPTIONS(run)                                                                           \
    TOOL_MODULE_OPTIONS((run).input), OUTPUT_OPTIONS((run).output),                                \
    {"i2c", 0, TOOL_TEXT, &(run).i2c},                                                             \
    {"for", 0, TOOL_TIME, &(run).for_ns},                                                          \
    {"until", 0, TOOL_TEXT, &(run).until},                                                         \
    {"settle", 0, TOOL_TIME, &(run).settle_ns},                                                    \
    {"view", 0, TOOL_FLAG, &(run).view},                                                           \
    {"record", 0, TOOL_TEXT, &(run).output.record},                                                \
    {"golden", 0, TOOL_TEXT, &(run).golden_path},                                                  \
    {"update", 0, TOOL_FLAG, &(run).golden.update},                                                \
    {"mask", 0, TOOL_WORDS, &(run).masks},                                                         \
    {"out", 0, TOOL_TEXT, &(run).golden.out_dir}

#define RUN_HELP                                                                                   \
    "      --until TEXT     stop when a row shows it; exit with 1 if none does\n"                  \
    "      --settle TIME    after that, go on until the bus has been quiet so long\n"              \
    "      --view           a live window\n"                                                       \
    "      --record FILE    the bus, as a script or a .vcd\n"                                      \
    "      --golden PNG     compare the screen; with --update, --mask and --out as in\n"           \
    "                       `dotglass check`\n" OUTPUT_HELP
// clang-format on

/* Before the options are read. `run` must not move. */
void run_start(tool_run *run);
tool_exit run_check_options(tool_run *run);

/* With `first` before the user's settings, and `last` after them. */
dg_lcd *run_open_lcd(const tool_run *run, const char *first, const char *last, dg_error *error);

/* Looks at the screen, which has been played up to now_ns. True if the run has what it waits for.
 */
bool run_look(tool_run *run, const dg_lcd *lcd, uint64_t now_ns);

/* Takes the animation's frames up to now_ns. */
dg_status run_film(tool_run *run, uint64_t now_ns, dg_error *error);

/* Prints the reports, and shows or saves the screen. */
tool_exit run_finish(tool_run *run, uint64_t now_ns);

/* The exit status, by --until, --corners, --strict and --golden. */
tool_exit run_judge(tool_run *run, uint64_t now_ns, dg_trial_fn trial, void *user, bool recorded);

const char *run_key_of(dg_button button); /* in the window */
bool run_has_buttons(const dg_lcd *lcd);
bool run_is_blank(dg_lcd *lcd, uint64_t now_ns);

#endif
