#include "corrections.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

enum { KIND, WHERE, WHAT, REASON, FIELDS };

typedef struct correction {
    char line[LINE_SIZE];
    const char *fields[FIELDS];
} correction;

static correction corrections[MAX_CORRECTIONS];
static size_t correction_count;

static char *trim(char *text) {
    while (isspace((unsigned char)*text)) text++;

    size_t length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1])) text[--length] = '\0';
    return text;
}

static bool is_kind(const correction *correction, const char *kind) {
    return strcmp(correction->fields[KIND], kind) == 0;
}

static bool parse(correction *correction) {
    char *rest = correction->line;
    for (size_t i = 0; i < FIELDS; i++) {
        char *field = rest;
        if (i != REASON) {
            rest = strchr(field, '|');
            if (rest == NULL) return false;
            *rest++ = '\0';
        }

        correction->fields[i] = trim(field);
        if (correction->fields[i][0] == '\0') return false;
    }

    return is_kind(correction, "ignore") || is_kind(correction, "stop") ||
           is_kind(correction, "command") || is_kind(correction, "check");
}

void corrections_read(const char *path) {
    FILE *file = fopen(path, "r");
    if (file == NULL) give_up(path, "cannot be read");

    char buffer[LINE_SIZE];
    while (fgets(buffer, sizeof buffer, file) != NULL) {
        const char *line = trim(buffer);
        if (line[0] == '\0' || line[0] == '#') continue;
        if (correction_count == MAX_CORRECTIONS) give_up(path, "too many corrections");

        correction *correction = &corrections[correction_count++];
        snprintf(correction->line, sizeof correction->line, "%s", line);
        if (!parse(correction))
            give_up(line, "a correction is ignore|stop|command|check | WHERE | WHAT | REASON");
    }

    (void)fclose(file);
}

static bool matches(const char *glob, const char *name) {
    return fnmatch(glob, name, 0) == 0;
}

static void add(patterns *patterns, const correction *correction) {
    patterns->globs[patterns->count++] = correction->fields[WHAT];
}

void corrections_for(const char *controller, const char *module, const char *settings,
                     exemptions *exemptions) {
    char whole[2 * LINE_SIZE];
    snprintf(whole, sizeof whole, "%s %s %s", controller, module, settings);
    memset(exemptions, 0, sizeof *exemptions);

    for (size_t i = 0; i < correction_count; i++) {
        const correction *correction = &corrections[i];
        const char *where = correction->fields[WHERE];
        if (!matches(where, controller) && !matches(where, module) && !matches(where, whole))
            continue;

        if (is_kind(correction, "ignore")) add(&exemptions->ignored, correction);
        if (is_kind(correction, "stop")) add(&exemptions->stops, correction);
        if (is_kind(correction, "command")) add(&exemptions->commands, correction);
    }
}

bool patterns_match(const patterns *patterns, const char *name) {
    for (size_t i = 0; i < patterns->count; i++)
        if (matches(patterns->globs[i], name)) return true;
    return false;
}

bool command_is_left_out(const exemptions *exemptions, uint8_t code) {
    if (exemptions->commands.count == 0) return false;

    char hex[sizeof "FF"];
    snprintf(hex, sizeof hex, "%02X", (unsigned)code);
    return patterns_match(&exemptions->commands, hex);
}
