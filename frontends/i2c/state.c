#include "frontends/i2c/state.h"

#include <errno.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#define STATE_PAUSE_NS (1000 * TOOL_MS)

enum { STATE_MAX_SIZE = 1 << 22 };

static dg_status state_fail(const kept_state *state, const char *verb, dg_error *error) {
    return tool_fail(error, DG_ERROR_IO, "%s: cannot %s: %s", state->path, verb, strerror(errno));
}

/* An empty file, as mktemp leaves it, is no state yet. */
dg_status state_read(kept_state *state, dg_error *error) {
    if (state->path == NULL) return DG_OK;

    FILE *stream = fopen(state->path, "rb");
    if (stream == NULL) return errno == ENOENT ? DG_OK : state_fail(state, "read", error);

    state->bytes = malloc(STATE_MAX_SIZE);
    if (state->bytes != NULL) state->size = fread(state->bytes, 1, STATE_MAX_SIZE, stream);
    const dg_status status =
        state->bytes == NULL || ferror(stream) ? state_fail(state, "read", error) : DG_OK;
    (void)fclose(stream);
    return status;
}

dg_status state_load(const kept_state *state, dg_lcd *lcd, dg_error *error) {
    dg_error cause;
    if (state->size == 0) return DG_OK;
    if (dg_snapshot_load(lcd, state->bytes, state->size, &cause) != DG_OK)
        return tool_fail(error, cause.status, "%.200s: %.600s; remove the file to start afresh",
                         state->path, cause.message);

    dg_rebase(lcd, dg_bus_time(lcd) + STATE_PAUSE_NS, 0);
    return DG_OK;
}

/* The file has the permissions that any new one would. */
static bool state_write(int file, const uint8_t *bytes, size_t size) {
    const mode_t mask = umask(0);
    (void)umask(mask);

    const bool written = fchmod(file, DEFFILEMODE & ~mask) == 0 &&
                         write(file, bytes, size) == (ssize_t)size && fsync(file) == 0;
    return close(file) == 0 && written;
}

static dg_status state_replace(const kept_state *state, const uint8_t *bytes, dg_error *error) {
    char target[PATH_MAX];
    char draft[PATH_MAX + sizeof ".XXXXXX"];
    if (realpath(state->path, target) == NULL)
        (void)snprintf(target, sizeof target, "%s", state->path);
    (void)snprintf(draft, sizeof draft, "%s.XXXXXX", target);

    struct stat facts;
    if (stat(target, &facts) == 0 && !S_ISREG(facts.st_mode))
        return tool_fail(error, DG_ERROR_IO, "%s: it is no plain file, so it is not replaced",
                         state->path);

    const int file = mkstemp(draft);
    if (file >= 0 && state_write(file, bytes, dg_snapshot_length(bytes)) &&
        rename(draft, target) == 0)
        return DG_OK;

    const dg_status status = state_fail(state, "write", error);
    if (file >= 0) (void)unlink(draft);
    return status;
}

dg_status state_save(const kept_state *state, const dg_lcd *lcd, dg_error *error) {
    if (state->path == NULL) return DG_OK;

    const size_t size = dg_snapshot_size(lcd);
    uint8_t *bytes = malloc(size);
    dg_status status = bytes != NULL ? dg_snapshot_save(lcd, bytes, size, error)
                                     : state_fail(state, "write", error);
    if (status == DG_OK && bytes != NULL) status = state_replace(state, bytes, error);
    free(bytes);
    return status;
}
