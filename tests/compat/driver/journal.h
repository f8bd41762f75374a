/* What one library did during one call: a list of named observations, to compare with another's. */
#ifndef COMPAT_JOURNAL_H
#define COMPAT_JOURNAL_H

#include "corrections.h"

typedef enum observation_kind { OBSERVED_NUMBER, OBSERVED_TEXT, OBSERVED_BYTES } observation_kind;

/* Its name is GROUP.SUBJECT.FIELD, or GROUP.FIELD without a subject. */
typedef struct observation {
    const char *group, *subject, *field;
    observation_kind kind;
    uint32_t index; /* the chip, row or code that it is about */
    uint64_t number;
    size_t start, size; /* of its text or bytes */
} observation;

typedef struct journal {
    observation *observations;
    size_t count, capacity;
    uint8_t *bytes;
    size_t used, room;
    observation topic;
    const patterns *ignored;
} journal;

void journal_clear(journal *journal);
void journal_free(journal *journal);

/* Sets what the next notes are about. The strings must outlast the call; `subject` may be NULL. */
void note_topic(journal *journal, const char *group, const char *subject, uint32_t index);

void note_number(journal *journal, const char *field, uint64_t number);
void note_text(journal *journal, const char *field, const char *text);
void note_bytes(journal *journal, const char *field, const void *bytes, size_t size);

bool journal_has(const journal *journal, const patterns *names);
bool journals_agree(const journal *release, const journal *today);

/* Prints the first observation on which they disagree, with both values. */
void print_disagreement(const journal *release, const journal *today);

/* Whether a correction leaves out the whole diagnostic, as report.ID.SUBJECT. */
bool journal_omits_report(const journal *journal, const char *id, const char *subject);

#endif
