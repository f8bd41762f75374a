#include "frontends/avr/sketch.h"

#include "frontends/avr/firmware.h"

#include <glob.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SKETCH_LINE_SIZE = 256 };

#define SKETCH_PROJECT "platformio.ini"

typedef struct sketch_job {
    char folder[PATH_MAX / 2];
    bool platformio;
    const board_kind *wanted;
} sketch_job;

/* 0 if it is not there. */
static uint64_t sketch_written_ns(const char *path) {
    struct stat facts;
    if (stat(path, &facts) != 0) return 0;
    return (uint64_t)facts.st_mtim.tv_sec * 1000 * TOOL_MS + (uint64_t)facts.st_mtim.tv_nsec;
}

/* Each pattern in the folder, whose own name is no pattern. Free the result with globfree(). */
static glob_t sketch_list(const sketch_job *job, const char *const *patterns) {
    glob_t files = {0};
    char quoted[2 * sizeof job->folder];
    size_t length = 0;
    for (const char *at = job->folder; *at != '\0'; at++) {
        if (strchr("*?[\\", *at) != NULL) quoted[length++] = '\\';
        quoted[length++] = *at;
    }

    for (; *patterns != NULL; patterns++) {
        char whole[sizeof quoted + SKETCH_LINE_SIZE];
        (void)snprintf(whole, sizeof whole, "%.*s/%s", (int)length, quoted, *patterns);
        (void)glob(whole, files.gl_pathc > 0 ? GLOB_APPEND : 0, NULL, &files);
    }
    return files;
}

/* The board of an environment in platformio.ini. */
static const board_kind *sketch_project_board(const sketch_job *job, const char *environment) {
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/" SKETCH_PROJECT, job->folder);
    FILE *stream = fopen(path, "r");
    const board_kind *board = NULL;
    bool within = false;

    for (char line[SKETCH_LINE_SIZE]; stream != NULL && fgets(line, sizeof line, stream) != NULL;) {
        char word[SKETCH_LINE_SIZE];
        if (strchr(line, '[') != NULL)
            within = sscanf(strchr(line, '['), "[env:%255[^]]", word) == 1 &&
                     strcmp(word, environment) == 0;
        else if (within && sscanf(line, " board = %255s", word) == 1) board = board_find_in(word);
    }
    if (stream != NULL) (void)fclose(stream);
    return board;
}

/* Arduino names the folder by the board, and PlatformIO by the environment. `foreign` says that
 * the place is that of a board which is not known here. */
static const board_kind *sketch_board_of(const sketch_job *job, const char *path, bool *foreign) {
    const char *end = strrchr(path, '/');
    const char *start = end;
    while (start > path && start[-1] != '/') start--;

    char name[SKETCH_LINE_SIZE];
    (void)snprintf(name, sizeof name, "%.*s", (int)(end - start), start);
    const bool arduino = strncmp(name, "arduino.", strlen("arduino.")) == 0;
    const board_kind *board = arduino ? board_find_in(name) : NULL;
    if (job->platformio) board = sketch_project_board(job, name);

    *foreign = board == NULL && (arduino || job->platformio);
    return board;
}

/* A build for an unknown board may be for another MCU, so it needs `any`. */
static bool sketch_fits(const sketch_job *job, const board_kind *board, bool foreign, bool any) {
    if (job->wanted == NULL) return true;
    if (board == NULL) return any || !foreign;

    return strcmp(board->mcu, job->wanted->mcu) == 0;
}

/* The newest that fits. */
static void sketch_choose_among(const sketch_job *job, const glob_t *files, bool any,
                                sketch *found) {
    for (size_t i = 0; i < files->gl_pathc; i++) {
        const char *path = files->gl_pathv[i];
        bool foreign;
        const board_kind *board = sketch_board_of(job, path, &foreign);
        const bool fits = sketch_fits(job, board, foreign, any);
        const uint64_t written_ns = sketch_written_ns(path);
        if (!fits || strstr(path, "with_bootloader") != NULL || written_ns <= found->written_ns)
            continue;

        (void)snprintf(found->firmware, sizeof found->firmware, "%s", path);
        found->board = board;
        found->written_ns = written_ns;
    }
}

static void sketch_choose(const sketch_job *job, sketch *found) {
    static const char *const patterns[] = {
        "build/*/*.elf", "build/*.elf", "*.elf", ".pio/build/*/*.elf", ".pioenvs/*/*.elf",
        "build/*/*.hex", "build/*.hex", "*.hex", ".pio/build/*/*.hex", NULL};
    glob_t files = sketch_list(job, patterns);

    sketch_choose_among(job, &files, false, found);
    if (found->firmware[0] == '\0') sketch_choose_among(job, &files, true, found);
    globfree(&files);
}

/* The ELF file that a HEX file was made from also has the EEPROM, and names its MCU. */
static void sketch_prefer_elf(sketch *found) {
    static firmware hex;
    static firmware elf;
    if (!tool_has_suffix(found->firmware, ".hex")) return;

    char twin[sizeof found->firmware];
    dg_error error;
    (void)snprintf(twin, sizeof twin, "%.*s.elf", (int)(strlen(found->firmware) - strlen(".hex")),
                   found->firmware);
    const bool loaded = firmware_load(&elf, twin, &error) == DG_OK &&
                        firmware_load(&hex, found->firmware, &error) == DG_OK;
    if (loaded && memcmp(hex.flash, elf.flash, sizeof hex.flash) == 0)
        memcpy(found->firmware, twin, sizeof twin);
}

static void sketch_command(const sketch_job *job, const board_kind *board, char *text,
                           size_t size) {
    char folder[4 * sizeof job->folder] = "";
    const bool plain = job->folder[strcspn(job->folder, " \t\n'\"\\$`&|;<>()*?[]{}#~!")] == '\0';
    for (const char *at = job->folder; *at != '\0'; at++)
        (void)snprintf(folder + strlen(folder), sizeof "'\\''", *at == '\'' ? "'\\''" : "%c", *at);

    const char *quote = plain ? "" : "'";
    if (job->platformio) (void)snprintf(text, size, "pio run -d %s%.600s%s", quote, folder, quote);
    else
        (void)snprintf(text, size,
                       "arduino-cli compile --fqbn arduino:avr:%s --export-binaries %s%.600s%s",
                       board != NULL ? board->name : "uno", quote, folder, quote);
}

static void sketch_check_age(const sketch_job *job, const sketch *found) {
    static const char *const places[] = {"*.*",       "src/*.*",       "src/*/*.*", "include/*.*",
                                         "lib/*/*.*", "lib/*/src/*.*", NULL};
    static const char *const kinds[] = {".ino", ".pde", ".c", ".cpp", ".h", ".hpp", ".s", ".ini"};
    glob_t files = sketch_list(job, places);
    const char *newer = NULL;

    for (size_t i = 0; i < files.gl_pathc * TOOL_COUNT(kinds) && newer == NULL; i++) {
        const char *path = files.gl_pathv[i / TOOL_COUNT(kinds)];
        if (tool_has_suffix(path, kinds[i % TOOL_COUNT(kinds)]) &&
            sketch_written_ns(path) > found->written_ns)
            newer = path;
    }

    char command[sizeof(dg_error)];
    sketch_command(job, job->wanted != NULL ? job->wanted : found->board, command, sizeof command);
    if (newer != NULL)
        (void)tool_trouble("warning: %s is older than %s; to build it again: %s", found->firmware,
                           newer, command);
    globfree(&files);
}

/* False if the path is none of the kinds that have a folder. */
static bool sketch_find_folder(sketch_job *job, const char *path) {
    struct stat facts;
    if (stat(path, &facts) != 0) return false;

    const char *slash = strrchr(path, '/');
    const bool source = tool_has_suffix(path, ".ino") || tool_has_suffix(path, ".pde") ||
                        tool_has_suffix(path, SKETCH_PROJECT);
    if (S_ISDIR(facts.st_mode))
        (void)snprintf(job->folder, sizeof job->folder, "%.*s",
                       (int)(strlen(path) - (slash != NULL && slash > path && slash[1] == '\0')),
                       path);
    else if (source)
        (void)snprintf(job->folder, sizeof job->folder, "%.*s",
                       slash != NULL ? (int)(slash - path) : 1, slash != NULL ? path : ".");
    else return false;

    /* A PlatformIO project may have its sketch in src/. */
    char project[PATH_MAX];
    (void)snprintf(project, sizeof project, "%s/../" SKETCH_PROJECT, job->folder);
    const size_t length = strlen(job->folder);
    if (tool_has_suffix(job->folder, "src") && access(project, F_OK) == 0)
        (void)snprintf(job->folder + length, sizeof job->folder - length, "/..");

    (void)snprintf(project, sizeof project, "%s/" SKETCH_PROJECT, job->folder);
    job->platformio = access(project, F_OK) == 0;
    return true;
}

/* False if the path is that of firmware. */
static bool sketch_look(sketch_job *job, const char *path, sketch *found) {
    *found = (sketch){0};
    if (sketch_find_folder(job, path)) {
        sketch_choose(job, found);
        return true;
    }

    (void)snprintf(found->firmware, sizeof found->firmware, "%s", path);
    found->written_ns = sketch_written_ns(path);
    return false;
}

uint64_t sketch_built_ns(const char *path, const board_kind *wanted) {
    sketch_job job = {.wanted = wanted};
    sketch found;
    (void)sketch_look(&job, path, &found);
    return found.written_ns;
}

dg_status sketch_find(sketch *found, const char *path, const board_kind *wanted, dg_error *error) {
    sketch_job job = {.wanted = wanted};
    if (!sketch_look(&job, path, found)) return DG_OK;

    if (found->firmware[0] != '\0') {
        sketch_prefer_elf(found);
        tool_note("running %s", found->firmware);
        sketch_check_age(&job, found);
        return DG_OK;
    }

    char command[sizeof error->message];
    sketch_command(&job, wanted, command, sizeof command);
    return tool_fail(error, DG_ERROR_IO, "%.200s holds no firmware%s yet; build it with: %s",
                     job.folder, wanted != NULL ? " for this board" : "", command);
}
