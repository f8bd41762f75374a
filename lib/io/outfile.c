#include "lib/io/outfile.h"

#include "lib/io/kind.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    OUTFILE_TRIES = 1000,
    OUTFILE_HEAD_SIZE = 4096,
    OUTFILE_COPY_SIZE = 1 << 16,
    OUTFILE_MODE_BITS = 0777
};

static bool outfile_is_recorded_script(char *head) {
    char *rest = NULL;
    char *last_end = strrchr(head, '\n');
    if (last_end == NULL) return false;
    *last_end = '\0';

    uint64_t number = 0;
    for (const char *line = strtok_r(head, "\r\n", &rest); line != NULL;
         line = strtok_r(NULL, "\r\n", &rest)) {
        if (!dg_is_recorded_line(line, ++number)) return false;
    }
    return number > 0;
}

/* By the first bytes. A damaged picture is still a picture. */
static bool outfile_is_of_kind(char *head, size_t size, dg_output_kind kind) {
    switch (kind) {
    case DG_OUTPUT_PNG: return memcmp(head, "\x89PNG", size < 4 ? size : 4) == 0;
    case DG_OUTPUT_GIF: return dg_has_prefix(head, "GIF8");
    case DG_OUTPUT_SCRIPT: return outfile_is_recorded_script(head);
    case DG_OUTPUT_VCD: return dg_has_prefix(head, "$version dotglass ");
    case DG_OUTPUT_FONT:
        return dg_has_prefix(head, "dotglass-font 1\n\ncode 00") && strchr(head, ';') == NULL;
    default: return true;
    }
}

dg_status dg_outfile_may_replace(const char *path, dg_output_kind kind, dg_error *error) {
    static const char *const names[] = {[DG_OUTPUT_PNG] = "a PNG",
                                        [DG_OUTPUT_GIF] = "a GIF",
                                        [DG_OUTPUT_SCRIPT] = "a script that dotglass recorded",
                                        [DG_OUTPUT_VCD] = "a VCD that dotglass recorded",
                                        [DG_OUTPUT_FONT] = "a font that dotglass recorded"};
    struct stat old;
    if (kind == DG_OUTPUT_ANY || stat(path, &old) != 0 || !S_ISREG(old.st_mode) || old.st_size == 0)
        return DG_OK;

    char head[OUTFILE_HEAD_SIZE + 1] = "";
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) return dg_io_fail_errno(error, path, "see what it holds");
    const size_t size = fread(head, 1, OUTFILE_HEAD_SIZE, stream);
    (void)fclose(stream);
    if (outfile_is_of_kind(head, size, kind)) return DG_OK;

    return dg_io_locate(
        error,
        dg_io_fail(error, DG_ERROR_IO,
                   "this is not %s, so it is not replaced; choose another name, or delete it first",
                   names[kind]),
        path, 0);
}

/* While a temporary file has a name, no signal may end the program. */
static sigset_t outfile_hold_signals(void) {
    sigset_t all;
    sigset_t before;
    (void)sigfillset(&all);
    (void)sigprocmask(SIG_BLOCK, &all, &before);
    return before;
}

static void outfile_release_signals(const sigset_t *before) {
    const int cause = errno;
    (void)sigprocmask(SIG_SETMASK, before, NULL);
    errno = cause;
}

/* A new file beside `path`. */
static FILE *outfile_create_temporary(const char *path, dg_string *name) {
    for (unsigned i = 0; i < OUTFILE_TRIES; i++) {
        char leaf[64];
        (void)snprintf(leaf, sizeof leaf, ".dotglass-%ld-%u.tmp", (long)getpid(), i);
        dg_string_cut(name, 0);
        dg_path_beside(name, path, leaf);
        errno = ENOMEM;
        if (name->failed) return NULL;

        FILE *stream = fopen(name->bytes, "w+bx");
        if (stream != NULL) (void)fcntl(fileno(stream), F_SETFD, FD_CLOEXEC);
        if (stream != NULL || errno != EEXIST) return stream;
    }
    return NULL;
}

/* On the disk that is to hold the file, which also shows at once whether it can. */
static FILE *outfile_create_draft(const char *path) {
    dg_string name = {0};
    const sigset_t signals = outfile_hold_signals();
    FILE *stream = outfile_create_temporary(path, &name);
    if (stream != NULL) (void)unlink(name.bytes);
    outfile_release_signals(&signals);

    const int cause = errno;
    dg_string_free(&name);
    errno = cause;
    return stream;
}

dg_status dg_outfile_open(dg_outfile *file, const char *path, dg_output_kind kind,
                          dg_error *error) {
    struct stat old;
    char target[PATH_MAX];
    const bool exists = stat(path, &old) == 0;
    const bool in_place = exists && !S_ISREG(old.st_mode);
    *file = (dg_outfile){.kind = kind};

    dg_status status = dg_outfile_may_replace(path, kind, error);
    if (status != DG_OK) return status;

    /* A link stays a link, and a read-only file stays as it is. */
    dg_string_add(&file->path, "%s",
                  exists && !in_place && realpath(path, target) != NULL ? target : path);
    if (file->path.failed) return dg_io_no_memory(error);

    if (exists && S_ISDIR(old.st_mode)) errno = EISDIR;
    else if (!exists || access(path, W_OK) == 0)
        file->stream = in_place ? tmpfile() : outfile_create_draft(file->path.bytes);
    if (file->stream != NULL) return DG_OK;

    status = dg_io_fail_errno(error, path, "write");
    dg_outfile_discard(file);
    return status;
}

/* Closes `to`. */
static bool outfile_copy(FILE *draft, FILE *to, bool to_disk) {
    char bytes[OUTFILE_COPY_SIZE];
    bool copied = fseek(draft, 0, SEEK_SET) == 0;
    for (size_t size; copied && (size = fread(bytes, 1, sizeof bytes, draft)) > 0;)
        copied = fwrite(bytes, 1, size, to) == size;

    copied = copied && !ferror(draft) && fflush(to) == 0 &&
             (!to_disk || fsync(fileno(to)) == 0 || errno == EINVAL);
    const int cause = errno;
    if (fclose(to) != 0 && copied) return false;
    errno = cause;
    return copied;
}

/* `old` is NULL if there is no such file yet. */
static dg_status outfile_replace(const dg_outfile *file, const struct stat *old, dg_error *error) {
    dg_string name = {0};
    const sigset_t signals = outfile_hold_signals();
    FILE *stream = outfile_create_temporary(file->path.bytes, &name);
    if (stream != NULL && old != NULL)
        (void)fchmod(fileno(stream), old->st_mode & OUTFILE_MODE_BITS);

    const bool done = stream != NULL && outfile_copy(file->stream, stream, true) &&
                      rename(name.bytes, file->path.bytes) == 0;
    const dg_status status = done ? DG_OK : dg_io_fail_errno(error, file->path.bytes, "write");
    if (stream != NULL && !done) (void)unlink(name.bytes);

    outfile_release_signals(&signals);
    dg_string_free(&name);
    return status;
}

static dg_status outfile_publish(const dg_outfile *file, dg_error *error) {
    const char *path = file->path.bytes;
    if (fflush(file->stream) != 0 || ferror(file->stream))
        return dg_io_fail_errno(error, path, "write");

    /* Another output may have taken the name meanwhile. */
    const dg_status status = dg_outfile_may_replace(path, file->kind, error);
    if (status != DG_OK) return status;

    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (!exists || S_ISREG(old.st_mode)) return outfile_replace(file, exists ? &old : NULL, error);

    FILE *device = fopen(path, "wb");
    return device != NULL && outfile_copy(file->stream, device, false)
               ? DG_OK
               : dg_io_fail_errno(error, path, "write");
}

dg_status dg_outfile_commit(dg_outfile *file, dg_error *error) {
    const dg_status status = outfile_publish(file, error);
    dg_outfile_discard(file);
    return status;
}

void dg_outfile_discard(dg_outfile *file) {
    if (file->stream != NULL) (void)fclose(file->stream);
    file->stream = NULL;
    dg_string_free(&file->path);
}

dg_status dg_make_folder(const char *path, dg_error *error) {
    dg_string part = {0};
    dg_status status = DG_OK;
    for (size_t end = 0; path[end] != '\0' && status == DG_OK; end++) {
        dg_string_bytes(&part, path + end, 1);
        if (path[end + 1] != '/' && path[end + 1] != '\0') continue;
        if (part.failed) status = dg_io_no_memory(error);
        else if (mkdir(part.bytes, 0777) != 0 && errno != EEXIST)
            status = dg_io_fail_errno(error, part.bytes, "make the folder");
    }
    dg_string_free(&part);
    return status;
}

dg_status dg_make_folder_for(const char *path, dg_error *error) {
    dg_string folder = {0};
    dg_path_beside(&folder, path, ".");
    const dg_status status =
        folder.failed ? dg_io_no_memory(error) : dg_make_folder(folder.bytes, error);
    dg_string_free(&folder);
    return status;
}

dg_status dg_save_file(const char *path, const void *bytes, size_t size, dg_error *error) {
    dg_outfile file;
    const dg_status status = dg_outfile_open(&file, path, DG_OUTPUT_ANY, error);
    if (status != DG_OK) return status;
    (void)fwrite(bytes, 1, size, file.stream);
    return dg_outfile_commit(&file, error);
}
