#include "lib/io/outfile.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OUTFILE_TRIES = 1000 };

static int outfile_create_temporary(dg_outfile *file) {
    for (unsigned i = 0; i < OUTFILE_TRIES; i++) {
        char name[64];
        (void)snprintf(name, sizeof name, ".dotglass-%ld-%u.tmp", (long)getpid(), i);
        dg_string_cut(&file->temporary, 0);
        dg_path_beside(&file->temporary, file->path.bytes, name);
        errno = ENOMEM;
        const int descriptor =
            file->temporary.failed
                ? -1
                : open(file->temporary.bytes, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) return descriptor;
        if (errno != EEXIST) break;
    }
    dg_string_cut(&file->temporary, 0);
    return -1;
}

dg_status dg_outfile_open(dg_outfile *file, const char *path, dg_error *error) {
    struct stat old;
    char target[PATH_MAX];
    const bool exists = stat(path, &old) == 0;
    const bool in_place = exists && !S_ISREG(old.st_mode);
    *file = (dg_outfile){0};
    /* A link stays a link, and a read-only file stays as it is. */
    dg_string_add(&file->path, "%s",
                  exists && !in_place && realpath(path, target) != NULL ? target : path);
    if (file->path.failed) return dg_io_no_memory(error);
    int descriptor = -1;
    if (in_place) descriptor = open(path, O_WRONLY | O_CLOEXEC);
    else if (!exists || access(path, W_OK) == 0) descriptor = outfile_create_temporary(file);
    if (descriptor >= 0 && exists && !in_place) (void)fchmod(descriptor, old.st_mode & 0777);
    if (descriptor >= 0) file->stream = fdopen(descriptor, "wb");
    if (file->stream != NULL) return DG_OK;
    const dg_status status = dg_io_fail_errno(error, path, "write");
    if (descriptor >= 0) (void)close(descriptor);
    dg_outfile_discard(file);
    return status;
}

dg_status dg_outfile_commit(dg_outfile *file, dg_error *error) {
    const bool replacing = file->temporary.length > 0;
    dg_status status = DG_OK;
    if (fflush(file->stream) != 0 || ferror(file->stream) ||
        (replacing && fsync(fileno(file->stream)) != 0 && errno != EINVAL)) {
        status = dg_io_fail_errno(error, file->path.bytes, "write");
    }
    if (fclose(file->stream) != 0 && status == DG_OK)
        status = dg_io_fail_errno(error, file->path.bytes, "write");
    file->stream = NULL;
    if (status == DG_OK && replacing && rename(file->temporary.bytes, file->path.bytes) != 0)
        status = dg_io_fail_errno(error, file->path.bytes, "write");
    if (status == DG_OK) dg_string_cut(&file->temporary, 0);
    dg_outfile_discard(file);
    return status;
}

void dg_outfile_discard(dg_outfile *file) {
    if (file->stream != NULL) (void)fclose(file->stream);
    if (file->temporary.length > 0) (void)unlink(file->temporary.bytes);
    file->stream = NULL;
    dg_string_free(&file->path);
    dg_string_free(&file->temporary);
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

dg_status dg_save_file(const char *path, const void *bytes, size_t size, dg_error *error) {
    dg_outfile file;
    const dg_status status = dg_outfile_open(&file, path, error);
    if (status != DG_OK) return status;
    (void)fwrite(bytes, 1, size, file.stream);
    return dg_outfile_commit(&file, error);
}
