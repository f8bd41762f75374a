/* Stands in for lib/io/outfile.c: one file at a time is written to memory, and handed over whole.
 */
#include "lib/io/outfile.h"

#include "frontends/web/wasm/port/files.h"

static struct {
    char *bytes;
    size_t size;
    bool open;
} outfile_draft;

dg_status dg_outfile_may_replace(const char *path, dg_output_kind kind, dg_error *error) {
    (void)kind;
    return dg_make_folder(path, error);
}

dg_status dg_outfile_open(dg_outfile *file, const char *path, dg_output_kind kind,
                          dg_error *error) {
    *file = (dg_outfile){.kind = kind};
    if (outfile_draft.open) return dg_make_folder(path, error);

    dg_string_add(&file->path, "%s", path);
    file->stream = open_memstream(&outfile_draft.bytes, &outfile_draft.size);
    outfile_draft.open = file->stream != NULL;
    if (outfile_draft.open && !file->path.failed) return DG_OK;

    dg_outfile_discard(file);
    return dg_io_no_memory(error);
}

dg_status dg_outfile_commit(dg_outfile *file, dg_error *error) {
    if (file->stream == NULL) return DG_OK;

    const bool whole = fflush(file->stream) == 0 && !ferror(file->stream);
    if (whole) host_file_save(outfile_draft.bytes, outfile_draft.size);
    dg_outfile_discard(file);
    return whole ? DG_OK : dg_io_no_memory(error);
}

void dg_outfile_discard(dg_outfile *file) {
    dg_string_free(&file->path);
    if (file->stream == NULL) return;

    (void)fclose(file->stream);
    file->stream = NULL;
    free(outfile_draft.bytes);
    outfile_draft.bytes = NULL;
    outfile_draft.open = false;
}

dg_status dg_make_folder(const char *path, dg_error *error) {
    return dg_io_fail(error, DG_ERROR_IO, "%s: this build cannot write it", path);
}

dg_status dg_make_folder_for(const char *path, dg_error *error) {
    return dg_make_folder(path, error);
}
