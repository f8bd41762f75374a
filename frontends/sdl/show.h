/* The viewer's input, with a clock that can go either way. Going back plays it again from 0. */
#ifndef DG_FRONT_SHOW_H
#define DG_FRONT_SHOW_H

#include "frontends/common/tool.h"

#include <sys/stat.h>

enum { SHOW_LINES = 8, SHOW_LINE_SIZE = 200, SHOW_PATH_SIZE = 4096 };

typedef struct show_line {
    char text[SHOW_LINE_SIZE];
    uint64_t time_ns, count;
    const char *run; /* the name of the transfers that fold into it, or NULL */
    bool diagnostic;
    dg_severity severity;
} show_line;

typedef struct show_chunk {
    uint64_t time_ns;
    size_t size; /* 0 ends the stream */
    struct show_chunk *next;
    char bytes[];
} show_chunk;

typedef struct show {
    tool_input input;
    char glass_settings[sizeof(tool_list) + 128];
    char path[SHOW_PATH_SIZE]; /* "" for none */
    struct stat file;

    dg_player *player;
    dg_lcd *lcd; /* NULL while there is nothing to show */
    dg_glass *glass;
    uint32_t generation; /* goes up with each new module */
    uint64_t now_ns, end_ns;
    uint64_t *transfers_ns;
    size_t transfer_count, transfer_capacity;
    show_line lines[SHOW_LINES];
    size_t line_count;
    uint32_t revision; /* goes up with anything that the inspector shows */
    char trouble[sizeof(dg_error)];
    bool surveying, stopped;

    /* Standard input so far. */
    bool live, live_ended, forgetful;
    show_chunk *first_chunk, *last_chunk, *next_chunk;
    size_t kept_size;
} show;

void show_load(show *input, const char *path);
void show_close(show *input);
void show_seek(show *input, uint64_t time_ns);

/* Reloads a file that has changed, or takes what standard input has. Never waits. */
void show_refresh(show *input);

/* The nearest transfer before or after now; DG_NEVER if there is none after, 0 if none before. */
uint64_t show_transfer(const show *input, bool after);

#endif
