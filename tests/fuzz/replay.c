/* Every seed and every finding under inputs/, as an ordinary test. */
#include "tests/fuzz/fuzz.h"
#include "tests/support/rig.h"

#include <glob.h>

TEST(each_input_is_survived) {
    glob_t found;
    assert_int_equal(glob(TESTS_DIR "/fuzz/inputs/*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char target[32];
        size_t size;
        const char *name = strrchr(found.gl_pathv[i], '/') + 1;
        const char *bytes = read_file(found.gl_pathv[i], &size);
        (void)snprintf(target, sizeof target, "%.*s", (int)strcspn(name, "-"), name);
        assert_true(fuzz_one(target, (const uint8_t *)bytes, size));
    }
    globfree(&found);
}

RUN_TESTS(CASE(each_input_is_survived))
