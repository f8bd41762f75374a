/* Stands in for lib/capture/archive.c, on the zip library of JavaScript: package/readers/zip.ts. */
#include "lib/capture/archive.h"

#include "frontends/web/wasm/port/files.h"

/* Each gives a negative number on failure, or if there is no such member. */
int32_t HOST(zip_open)(const char *path);
int32_t HOST(zip_name)(size_t index, char *name, size_t size);
double HOST(zip_size)(const char *name);
int32_t HOST(zip_start)(const char *name);
size_t HOST(zip_read)(uint8_t *bytes, size_t size);

enum { ARCHIVE_NAME_SIZE = 1024 };

struct dg_archive {
    const char *name;
    char member[ARCHIVE_NAME_SIZE];
};

static dg_status archive_judge(const dg_archive *archive, int32_t result, dg_error *error) {
    char cause[FILES_CAUSE_SIZE];
    if (result >= 0) return DG_OK;

    host_cause(cause, sizeof cause);
    return dg_io_fail_at(error, archive->name, 0, "%s", cause);
}

dg_status dg_archive_open(dg_source *source, dg_archive **opened, dg_error *error) {
    dg_archive *archive = *opened = calloc(1, sizeof *archive);
    if (archive == NULL) return dg_io_no_memory(error);

    archive->name = source->name;
    return archive_judge(archive, host_zip_open(source->name), error);
}

void dg_archive_close(dg_archive *archive) {
    free(archive);
}

const char *dg_archive_name(dg_archive *archive, size_t index) {
    return host_zip_name(index, archive->member, sizeof archive->member) >= 0 ? archive->member
                                                                              : NULL;
}

bool dg_archive_find(dg_archive *archive, const char *name, uint64_t *size) {
    const double found = host_zip_size(name);
    (void)archive;

    if (found >= 0) *size = (uint64_t)found;
    return found >= 0;
}

dg_status dg_archive_start(dg_archive *archive, const char *name, dg_error *error) {
    return archive_judge(archive, host_zip_start(name), error);
}

dg_status dg_archive_read(dg_archive *archive, uint8_t *bytes, size_t size, size_t *count,
                          dg_error *error) {
    (void)archive;
    (void)error;
    *count = host_zip_read(bytes, size);
    return DG_OK;
}
