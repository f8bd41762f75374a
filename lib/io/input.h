/* What a script and a capture have in common: a source, the caller's options, and a module. */
#ifndef DG_IO_INPUT_H
#define DG_IO_INPUT_H

#include "lib/io/source.h"

typedef struct dg_input {
    dg_player_options options;
    dg_playback state;
    dg_source source;
    char *path;
} dg_input;

/* The module to make, given what the file names. */
const char *dg_input_module(const dg_input *input, const char *named);

/* Makes `lcd` the input's, and tells the caller. */
dg_status dg_input_adopt(dg_input *input, dg_lcd *lcd, dg_error *error);

/* Hands the text to the caller, and frees it. */
void dg_input_notify(const dg_input *input, dg_notice_kind kind, dg_string *text);

#endif
