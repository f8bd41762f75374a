/* The outputs of a run: the screen in the terminal or as JSON, a picture, an animation. */
#ifndef DG_FRONT_OUTPUT_H
#define DG_FRONT_OUTPUT_H

#include "frontends/common/files.h"
#include "frontends/common/log.h"

typedef struct tool_output {
    bool text, dots, json, strict, corners, restart;
    const char *path, *style, *record;
    tool_list glass_settings;
    uint32_t scale;

    dg_lcd *lcd;
    dg_glass *glass;
    dg_gif *gif;
    dg_recorder *recorder;
    dg_image image;
    uint64_t next_frame_ns; /* DG_NEVER if no animation is being made */
    uint32_t filmed_changes;
    tool_log log;
    tool_files read; /* by the run, so that no output replaces them */
} tool_output;

#define OUTPUT_OPTIONS(output)                                                                     \
    {"text", 0, TOOL_FLAG, &(output).text}, {"dots", 0, TOOL_FLAG, &(output).dots},                \
        {"json", 0, TOOL_FLAG, &(output).json}, {"strict", 0, TOOL_FLAG, &(output).strict},        \
        {"restart", 0, TOOL_FLAG, &(output).restart},                                              \
        {"corners", 0, TOOL_FLAG, &(output).corners}, {"output", 'o', TOOL_TEXT, &(output).path},  \
        {"style", 0, TOOL_TEXT, &(output).style}, {"scale", 0, TOOL_SCALE, &(output).scale},       \
        TOOL_GLASS_OPTIONS((output).glass_settings)

#define OUTPUT_HELP                                                                                \
    "      --text | --dots | --json   the screen as text, as dots, or with all its facts\n"        \
    "  -o, --output FILE    a picture (.png) or an animation (.gif)\n"                             \
    "      --scale N        pixels a dot\n" TOOL_GLASS_HELP                                        \
    "      --strict         exit with 1 on any error or warning\n"                                 \
    "      --corners        try each chip of the family at its slowest, typical and fastest "      \
    "clock\n"                                                                                      \
    "      --restart        with --corners, fail if a reset of the MCU alone spoils the screen\n"

tool_exit output_check_options(tool_output *output);

/* Before any traffic. */
dg_status output_attach(tool_output *output, dg_lcd *lcd, dg_error *error);

/* Takes the frame at next_frame_ns, up to which the bus has been played. */
dg_status output_film(tool_output *output, dg_error *error);

/* `at_rest` lets the glass settle first. `playback` may be NULL. Prints the diagnostics too. */
dg_status output_finish(tool_output *output, uint64_t now_ns, bool at_rest,
                        const dg_playback *playback, dg_error *error);

/* Before the module is freed. */
void output_release(tool_output *output);

void output_print(const tool_output *output, uint64_t now_ns, const dg_playback *playback);

#endif
