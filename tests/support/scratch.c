#include "tests/support/rig.h"

#include <ftw.h>
#include <unistd.h>

static char scratch_folder[4096];
static size_t scratch_files;

int scratch_enter(void **state) {
    (void)state;
    (void)snprintf(scratch_folder, sizeof scratch_folder, "%s/dotglass-test-XXXXXX",
                   getenv("TMPDIR") != NULL ? getenv("TMPDIR") : "/tmp");
    /* These would turn a test of a failing check into an update. */
    (void)unsetenv("DOTGLASS_UPDATE");
    (void)unsetenv("DOTGLASS_OUT");
    return mkdtemp(scratch_folder) != NULL ? chdir(scratch_folder) : -1;
}

static int scratch_remove(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts;
    (void)kind;
    (void)place;
    return remove(path);
}

int scratch_leave(void **state) {
    (void)state;
    return nftw(scratch_folder, scratch_remove, 8, FTW_DEPTH | FTW_PHYS);
}

static int scratch_count(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)path;
    (void)facts;
    (void)place;
    scratch_files += kind == FTW_F;
    return 0;
}

size_t count_files(void) {
    scratch_files = 0;
    assert_int_equal(nftw(".", scratch_count, 8, FTW_PHYS), 0);
    return scratch_files;
}

void write_file(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *content) {
    write_file(path, content, strlen(content));
}

const char *read_file(const char *path, size_t *size) {
    static char bytes[1 << 22];
    FILE *file = fopen(path, "rb");
    if (file == NULL) fail_msg("cannot read %s", path);
    const size_t length = fread(bytes, 1, sizeof bytes - 1, file);
    assert_int_equal(fclose(file), 0);
    bytes[length] = '\0';
    if (size != NULL) *size = length;
    return bytes;
}
