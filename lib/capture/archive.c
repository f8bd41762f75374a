#include "lib/capture/archive.h"

#include <zip.h>

struct dg_archive {
    const char *name;
    zip_t *zip;
    zip_file_t *member;
};

static dg_status archive_damaged(const dg_archive *archive, zip_error_t *cause, dg_error *error) {
    if (zip_error_code_zip(cause) == ZIP_ER_MEMORY) return dg_io_no_memory(error);
    if (zip_error_code_zip(cause) == ZIP_ER_NOPASSWD)
        return dg_io_fail_at(error, archive->name, 0,
                             "the zip file is encrypted; save it without a password");
    return dg_io_fail_at(error, archive->name, 0, "the zip file is damaged or cut off: %s",
                         zip_error_strerror(cause));
}

/* A zip is read from its end, so a pipe is first copied to a temporary file. */
static FILE *archive_seekable(dg_source *source) {
    FILE *stream = source->stream;
    if (stream != stdin && fseek(stream, 0, SEEK_SET) == 0) {
        source->stream = NULL;
        return stream;
    }
    FILE *copy = tmpfile();
    char chunk[DG_SOURCE_CHUNK];
    if (copy == NULL) return NULL;
    (void)fwrite(source->window.bytes, 1, source->window.length, copy);
    for (size_t size; !ferror(copy) && (size = fread(chunk, 1, sizeof chunk, stream)) > 0;)
        (void)fwrite(chunk, 1, size, copy);
    if (!ferror(stream) && !ferror(copy) && fseek(copy, 0, SEEK_SET) == 0) return copy;
    (void)fclose(copy);
    return NULL;
}

dg_status dg_archive_open(dg_source *source, dg_archive **opened, dg_error *error) {
    dg_archive *archive = *opened = calloc(1, sizeof *archive);
    if (archive == NULL) return dg_io_no_memory(error);
    archive->name = source->name;

    FILE *stream = archive_seekable(source);
    if (stream == NULL) return dg_io_fail_errno(error, source->name, "make a temporary copy");

    /* Each takes over what it is given only if it succeeds. */
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *file = zip_source_filep_create(stream, 0, -1, &cause);
    if (file == NULL) (void)fclose(stream);
    else archive->zip = zip_open_from_source(file, ZIP_RDONLY, &cause);
    if (file != NULL && archive->zip == NULL) zip_source_free(file);

    const dg_status status = archive->zip != NULL ? DG_OK : archive_damaged(archive, &cause, error);
    zip_error_fini(&cause);
    return status;
}

void dg_archive_close(dg_archive *archive) {
    if (archive == NULL) return;
    if (archive->member != NULL) (void)zip_fclose(archive->member);
    if (archive->zip != NULL) zip_discard(archive->zip);
    free(archive);
}

const char *dg_archive_name(dg_archive *archive, size_t index) {
    return zip_get_name(archive->zip, index, ZIP_FL_ENC_RAW);
}

bool dg_archive_find(dg_archive *archive, const char *name, uint64_t *size) {
    zip_stat_t facts;
    if (zip_stat(archive->zip, name, 0, &facts) != 0) return false;

    *size = facts.valid & ZIP_STAT_SIZE ? facts.size : UINT64_MAX;
    return true;
}

dg_status dg_archive_start(dg_archive *archive, const char *name, dg_error *error) {
    if (archive->member != NULL) (void)zip_fclose(archive->member);
    archive->member = zip_fopen(archive->zip, name, 0);
    return archive->member != NULL ? DG_OK
                                   : archive_damaged(archive, zip_get_error(archive->zip), error);
}

dg_status dg_archive_read(dg_archive *archive, uint8_t *bytes, size_t size, size_t *count,
                          dg_error *error) {
    const zip_int64_t got = zip_fread(archive->member, bytes, size);
    *count = got > 0 ? (size_t)got : 0;
    return got >= 0 ? DG_OK : archive_damaged(archive, zip_file_get_error(archive->member), error);
}
