#ifndef DG_TESTS_FUZZ_H
#define DG_TESTS_FUZZ_H

#include <dotglass/io.h>

/* One input for the target of that name. False if there is no such target. A fault aborts. */
bool fuzz_one(const char *target, const uint8_t *bytes, size_t size);

#endif
