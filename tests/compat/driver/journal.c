#include "journal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BYTES_SHOWN = 16 };

void journal_clear(journal *journal) {
    journal->count = 0;
    journal->used = 0;
}

void journal_free(journal *journal) {
    free(journal->observations);
    free(journal->bytes);
}

static void spell(const observation *seen, char name[LINE_SIZE]) {
    if (seen->subject == NULL) snprintf(name, LINE_SIZE, "%s.%s", seen->group, seen->field);
    else snprintf(name, LINE_SIZE, "%s.%s.%s", seen->group, seen->subject, seen->field);
}

static bool is_among(const observation *seen, const patterns *names) {
    if (names == NULL || names->count == 0) return false;

    char name[LINE_SIZE];
    spell(seen, name);
    return patterns_match(names, name);
}

void note_topic(journal *journal, const char *group, const char *subject, uint32_t index) {
    journal->topic = (observation){.group = group, .subject = subject, .index = index};
}

/* NULL if a correction ignores it. */
static observation *append(journal *journal, const char *field, observation_kind kind) {
    journal->topic.field = field;
    journal->topic.kind = kind;
    if (is_among(&journal->topic, journal->ignored)) return NULL;

    if (journal->count == journal->capacity) {
        journal->capacity = 2 * journal->capacity + 1;
        journal->observations =
            resize(journal->observations, journal->capacity * sizeof(observation));
    }

    journal->observations[journal->count] = journal->topic;
    return &journal->observations[journal->count++];
}

static void keep(journal *journal, observation *seen, const void *bytes, size_t size) {
    if (seen == NULL || size == 0) return;

    if (journal->used + size > journal->room) {
        journal->room = 2 * journal->room + size;
        journal->bytes = resize(journal->bytes, journal->room);
    }

    memcpy(journal->bytes + journal->used, bytes, size);
    seen->start = journal->used;
    seen->size = size;
    journal->used += size;
}

void note_number(journal *journal, const char *field, uint64_t number) {
    observation *seen = append(journal, field, OBSERVED_NUMBER);
    if (seen != NULL) seen->number = number;
}

void note_text(journal *journal, const char *field, const char *text) {
    if (text == NULL) text = "(NULL)";
    keep(journal, append(journal, field, OBSERVED_TEXT), text, strlen(text) + 1);
}

void note_bytes(journal *journal, const char *field, const void *bytes, size_t size) {
    keep(journal, append(journal, field, OBSERVED_BYTES), bytes, size);
}

bool journal_omits_report(const journal *journal, const char *id, const char *subject) {
    const observation report = {.group = "report", .subject = id, .field = subject};
    return is_among(&report, journal->ignored);
}

bool journal_has(const journal *journal, const patterns *names) {
    for (size_t i = 0; i < journal->count; i++)
        if (is_among(&journal->observations[i], names)) return true;
    return false;
}

static bool same_string(const char *a, const char *b) {
    return a == b || (a != NULL && b != NULL && strcmp(a, b) == 0);
}

static bool agree_at(const journal *release, const journal *today, size_t at) {
    if (at >= release->count || at >= today->count) return false;

    const observation *a = &release->observations[at];
    const observation *b = &today->observations[at];
    return a->number == b->number && a->index == b->index && a->size == b->size &&
           same_string(a->group, b->group) && same_string(a->subject, b->subject) &&
           same_string(a->field, b->field) &&
           (a->size == 0 ||
            memcmp(release->bytes + a->start, today->bytes + b->start, a->size) == 0);
}

static size_t agreeing(const journal *release, const journal *today) {
    size_t count = 0;
    while (agree_at(release, today, count)) count++;
    return count;
}

bool journals_agree(const journal *release, const journal *today) {
    return release->count == today->count && agreeing(release, today) == release->count;
}

static size_t first_different_byte(const journal *release, const journal *today, size_t at) {
    if (at >= release->count || at >= today->count) return 0;

    const observation *a = &release->observations[at];
    const observation *b = &today->observations[at];
    size_t offset = 0;
    while (offset < a->size && offset < b->size &&
           release->bytes[a->start + offset] == today->bytes[b->start + offset])
        offset++;
    return offset;
}

static void print_value(const journal *journal, const observation *seen, size_t offset) {
    if (seen->kind == OBSERVED_NUMBER) {
        printf("%" PRIu64 " (0x%" PRIX64 ")\n", seen->number, seen->number);
    } else if (seen->kind == OBSERVED_TEXT) {
        printf("\"%s\"\n", (const char *)journal->bytes + seen->start);
    } else {
        printf("%zu bytes; from byte %zu:", seen->size, offset);
        for (size_t i = offset; i < seen->size && i < offset + BYTES_SHOWN; i++)
            printf(" %02X", (unsigned)journal->bytes[seen->start + i]);
        printf("\n");
    }
}

static void print_observation(const char *whose, const journal *journal, size_t at, size_t offset) {
    printf("  %-8s ", whose);
    if (at >= journal->count) {
        printf("nothing more in this call\n");
        return;
    }

    const observation *seen = &journal->observations[at];
    char name[LINE_SIZE];
    spell(seen, name);
    printf("%s [%" PRIu32 "] = ", name, seen->index);
    print_value(journal, seen, offset);
}

void print_disagreement(const journal *release, const journal *today) {
    const size_t at = agreeing(release, today);
    const size_t offset = first_different_byte(release, today, at);

    print_observation("release", release, at, offset);
    print_observation("today", today, at, offset);
}
