/* dotglass_add_checks, in DotglassChecks.cmake, takes the same files. */
#include "frontends/cli/inputs.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <sys/stat.h>

static check_input *inputs_add(check_inputs *inputs, const char *path, const char *trouble) {
    if (inputs->count == inputs->capacity) {
        const size_t capacity = 2 * inputs->capacity + 1;
        check_input *items = realloc(inputs->items, capacity * sizeof *items);
        inputs->failed |= items == NULL;
        if (items == NULL) return NULL;

        inputs->items = items;
        inputs->capacity = capacity;
    }

    check_input *input = &inputs->items[inputs->count++];
    *input = (check_input){.path = strdup(path), .trouble = trouble};
    inputs->failed |= input->path == NULL;
    return input;
}

static char *inputs_place(const char *golden) {
    const char *slash = strrchr(golden, '/');
    const char *leaf = slash != NULL ? slash + 1 : golden;
    char folder[PATH_MAX];
    char real[PATH_MAX];
    char place[2 * PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%.*s.", (int)(leaf - golden), golden);
    (void)snprintf(place, sizeof place, "%s/%s", realpath(folder, real) != NULL ? real : folder,
                   leaf);
    return strdup(place);
}

static void inputs_add_file(check_inputs *inputs, const char *path, const char *golden) {
    const char *slash = strrchr(path, '/');
    const char *dot = strrchr(slash != NULL ? slash : path, '.');
    const int stem_length = (int)(dot != NULL ? (size_t)(dot - path) : strlen(path));
    char own[PATH_MAX];
    const char *trouble = NULL;
    if (golden == NULL && strcmp(path, "-") == 0) trouble = "standard input needs --golden";
    if ((size_t)snprintf(own, sizeof own, "%.*s.png", stem_length, path) >= sizeof own)
        trouble = "the path is too long";

    check_input *input = inputs_add(inputs, path, trouble);
    if (input == NULL || trouble != NULL) return;

    input->golden = strdup(golden != NULL ? golden : own);
    if (golden == NULL) input->place = inputs_place(own);
    inputs->failed |= input->golden == NULL || (golden == NULL && input->place == NULL);
}

static bool inputs_is_folder(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

static int inputs_by_name(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* macOS leaves a ._NAME beside each file that it copies. */
static int inputs_is_entry(const struct dirent *entry) {
    const char *name = entry->d_name;
    return strcmp(name, ".") != 0 && strcmp(name, "..") != 0 && strncmp(name, "._", 2) != 0;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the tree, whose paths are limited
static void inputs_add_folder(check_inputs *inputs, const char *folder) {
    if (files_have(&inputs->folders, folder)) return;
    files_add(&inputs->folders, folder);

    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, inputs_is_entry, inputs_by_name);
    if (count < 0) (void)inputs_add(inputs, folder, strerror(errno));

    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        char path[PATH_MAX];
        const bool fits =
            (size_t)snprintf(path, sizeof path, "%s%s%s", folder,
                             tool_has_suffix(folder, "/") ? "" : "/", name) < sizeof path;
        const bool wanted = tool_is_playable(name) || inputs_is_folder(path);

        if (!fits) (void)inputs_add(inputs, folder, "a path is too long");
        else if (wanted && name[0] == '.') tool_note("%s is hidden, and is not checked", path);
        else if (inputs_is_folder(path)) inputs_add_folder(inputs, path);
        else if (wanted) inputs_add_file(inputs, path, NULL);
        free(entries[i]);
    }
    free((void *)entries);
}

static void inputs_find_rivals(check_inputs *inputs) {
    for (size_t i = 0; i < inputs->count; i++) {
        check_input *later = &inputs->items[i];
        for (check_input *earlier = inputs->items; later->place != NULL && earlier < later;
             earlier++) {
            if (earlier->place == NULL || strcmp(earlier->place, later->place) != 0 ||
                files_same(earlier->path, later->path))
                continue;
            earlier->rival = later->path;
            later->rival = earlier->path;
        }
    }
}

void inputs_collect(check_inputs *inputs, const tool_arguments *arguments, const char *golden) {
    for (size_t i = 0; i < arguments->count; i++) {
        const char *path = arguments->words[i];
        const size_t before = inputs->count;

        if (!inputs_is_folder(path)) inputs_add_file(inputs, path, golden);
        else if (golden != NULL)
            (void)inputs_add(inputs, path, "--golden goes with files, not with a folder");
        else inputs_add_folder(inputs, path);

        if (inputs->count == before)
            (void)inputs_add(inputs, path, "the folder has no .lcd, .vcd, .sr or .csv file");
        inputs->failed |= inputs->folders.failed;
        files_free(&inputs->folders);
    }
    if (!inputs->failed) inputs_find_rivals(inputs);
}

void inputs_free(check_inputs *inputs) {
    for (size_t i = 0; i < inputs->count; i++) {
        free(inputs->items[i].path);
        free(inputs->items[i].golden);
        free(inputs->items[i].place);
    }
    free(inputs->items);
}
