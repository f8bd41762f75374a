#include "frontends/common/files.h"

#include <limits.h>
#include <sys/stat.h>

typedef struct files_entry {
    dev_t device;
    ino_t node;
} files_entry;

static bool files_identify(const char *path, files_entry *entry) {
    struct stat facts;
    if (stat(path, &facts) != 0) return false;

    *entry = (files_entry){facts.st_dev, facts.st_ino};
    return true;
}

static bool files_equal(files_entry a, files_entry b) {
    return a.device == b.device && a.node == b.node;
}

static bool files_hold(const tool_files *files, files_entry entry) {
    for (size_t i = 0; i < files->count; i++) {
        if (files_equal(files->entries[i], entry)) return true;
    }
    return files->failed;
}

bool files_have(const tool_files *files, const char *path) {
    files_entry entry;
    return files_identify(path, &entry) && files_hold(files, entry);
}

static void files_keep(tool_files *files, files_entry entry) {
    if (files_hold(files, entry)) return;

    if (files->count == files->capacity) {
        const size_t capacity = 2 * files->capacity + 1;
        files_entry *entries = realloc(files->entries, capacity * sizeof entry);
        files->failed = entries == NULL;
        if (entries == NULL) return;

        files->entries = entries;
        files->capacity = capacity;
    }
    files->entries[files->count++] = entry;
}

void files_add(tool_files *files, const char *path) {
    files_entry entry;
    if (files_identify(path, &entry)) files_keep(files, entry);
}

void files_add_all(tool_files *files, const tool_files *more) {
    for (size_t i = 0; i < more->count; i++) files_keep(files, more->entries[i]);
    files->failed |= more->failed;
}

void files_free(tool_files *files) {
    free(files->entries);
    *files = (tool_files){0};
}

dg_status files_guard(const tool_files *read, const char *path, dg_error *error) {
    if (path == NULL || !files_have(read, path)) return DG_OK;
    if (read->failed) return tool_fail(error, DG_ERROR_MEMORY, "out of memory");

    return tool_fail(error, DG_ERROR_ARGUMENT,
                     "%s: the run reads this file, so it is not replaced; choose another name",
                     path);
}

/* Returns the file's own name, or NULL if its folder does not exist. */
static const char *files_identify_folder(const char *path, files_entry *entry) {
    const char *slash = strrchr(path, '/');
    const char *leaf = slash != NULL ? slash + 1 : path;
    char folder[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%.*s.", (int)(leaf - path), path);
    return files_identify(folder, entry) ? leaf : NULL;
}

bool files_same(const char *a, const char *b) {
    files_entry first;
    files_entry second;
    if (files_identify(a, &first) && files_identify(b, &second)) return files_equal(first, second);

    const char *first_leaf = files_identify_folder(a, &first);
    const char *second_leaf = files_identify_folder(b, &second);
    if (first_leaf == NULL || second_leaf == NULL) return strcmp(a, b) == 0;
    return files_equal(first, second) && strcmp(first_leaf, second_leaf) == 0;
}
