/* Playing scripts and captures, part of dotglass::io. */
#ifndef DOTGLASS_PLAYER_H
#define DOTGLASS_PLAYER_H

#include <dotglass/golden.h>

DG_BEGIN_DECLS

/* dg_new(), but with the cause of a failure, and `rom` may name a font file. Put a value with
 * spaces in double quotes. Release with dg_free(). */
DG_API dg_lcd *dg_open(const char *module, const char *settings, dg_error *error);

typedef struct dg_player dg_player;

/* Zero it, then set `size` to its sizeof, and what else you need. All it points to must outlast
 * the player. */
typedef struct dg_player_options {
    size_t size;
    const char *module;              /* overrides the file's */
    const char *default_module;      /* if the file names none; else 16x2 */
    const char *settings;            /* override the file's */
    const char *map;                 /* a capture's wiring: "RS=ch0,E=ch1,D=bus" */
    uint64_t sample_rate_hz;         /* overrides a capture's */
    const dg_golden_options *golden; /* for `expect image`; the player's on_notice is used */
    /* The module has been made and has had no traffic: attach what you need. */
    dg_status (*on_lcd)(void *user, dg_lcd *lcd, dg_error *error);
    dg_notice_fn on_notice;
    void (*on_progress)(void *user, uint32_t permille);
    void *user;
    bool skip_checks; /* read `expect` statements, but do not act on them */
    /* A script names a picture: one that it draws, or a golden. */
    void (*on_picture)(void *user, const char *path, bool golden);
    /* A capture has this channel, or this of a vector's low 64 bits, by the name that `map` takes.
     * All are told before the wiring is chosen, so also where that fails. */
    void (*on_channel)(void *user, const char *name);
} dg_player_options;

typedef struct dg_playback {
    dg_lcd *lcd;          /* the player's own; NULL until a fed script has used the bus */
    uint64_t time_ns;     /* how far the input has been played */
    const uint8_t *reads; /* what each `read` statement returned */
    size_t read_count;
    const char *masks; /* of `mask` statements so far, as dg_golden_options takes them */
    uint32_t failures; /* of `expect` statements */
    bool finished;
    bool capture;
    bool write_only;     /* a capture that cannot hold a read */
    bool module_assumed; /* a capture for which nothing named a module */
    uint32_t unreached;  /* `expect` statements that dg_player_stop() cut off */
    const char *map;     /* a capture's wiring, as the option of that name takes it; else NULL */
} dg_playback;

/* Opens a script or a capture, told apart by content. "-" is standard input. `options` may be
 * NULL. */
DG_API dg_player *dg_player_open(const char *path, const dg_player_options *options,
                                 dg_error *error);

/* A script that arrives through dg_player_feed(). `name` is for messages. */
DG_API dg_player *dg_player_open_fed(const char *name, const dg_player_options *options,
                                     dg_error *error);

/* Adds bytes, cut anywhere; none ends the script. Statements that arrive late act at now_ns. */
DG_API dg_status dg_player_feed(dg_player *player, uint64_t now_ns, const void *bytes, size_t size,
                                dg_error *error);

/* Plays all that happens up to and at until_ns; DG_NEVER plays to the end. After an error, a
 * script can go on from its next line; a capture is finished. */
DG_API dg_status dg_player_run(dg_player *player, uint64_t until_ns, dg_error *error);

/* Ends the run where it is, and tells of the checks that this cuts off. Goldens that a script
 * updates are written here or at its end, and only if no check has failed. */
DG_API dg_status dg_player_stop(dg_player *player, dg_error *error);

/* Lasts, and keeps up to date, as long as the player. */
DG_API const dg_playback *dg_player_state(const dg_player *player);

/* NULL is fine. */
DG_API void dg_player_close(dg_player *player);

DG_END_DECLS

#endif
