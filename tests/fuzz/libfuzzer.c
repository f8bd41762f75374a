/* The target is named by $FUZZ_TARGET, so that one program serves them all. */
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const char *target = getenv("FUZZ_TARGET");
    if (target == NULL || !fuzz_one(target, bytes, size)) abort();
    return 0;
}
