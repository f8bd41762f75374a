#include "frontends/cli/junit.h"

#include <errno.h>
#include <limits.h>
#include <sys/stat.h>

enum { JUNIT_HEAD_SIZE = 4096, JUNIT_FOLDER_MODE = 0777 };

static bool junit_may_replace(const char *path) {
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode) || facts.st_size == 0) return true;

    char head[JUNIT_HEAD_SIZE + 1] = "";
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) return false;
    const size_t size = fread(head, 1, JUNIT_HEAD_SIZE, stream);
    (void)fclose(stream);

    const char *first = head + strspn(head, "\xEF\xBB\xBF \t\r\n");
    return size > 0 && *first == '<' && strstr(first, "<testsuite") != NULL;
}

tool_exit junit_prepare(const char *path) {
    if (tool_is_playable(path) || tool_has_suffix(path, ".png") || !junit_may_replace(path))
        return tool_trouble("%s: this is not a JUnit report, so it is not replaced; give --junit a "
                            "name such as report.xml",
                            path);

    for (const char *end = strchr(path + 1, '/'); end != NULL; end = strchr(end + 1, '/')) {
        char folder[PATH_MAX];
        (void)snprintf(folder, sizeof folder, "%.*s", (int)(end - path), path);
        if (mkdir(folder, JUNIT_FOLDER_MODE) != 0 && errno != EEXIST)
            return tool_trouble("%s: cannot make the folder: %s", folder, strerror(errno));
    }
    return TOOL_OK;
}

void junit_add(junit_report *report, const char *name, tool_exit result, bool updated,
               const char *account) {
    static const struct {
        const char *open, *close;
    } elements[] = {
        [TOOL_OK] = {"<skipped message=\"the golden was updated\"/><system-out>", "</system-out>"},
        [TOOL_FAILED] = {"<failure message=\"the check failed\">", "</failure>"},
        [TOOL_TROUBLE] = {"<error message=\"the check could not be made\">", "</error>"}};
    FILE *cases = report->cases.stream;
    report->counts[result]++;
    report->skipped += result == TOOL_OK && updated;

    (void)fputs("    <testcase classname=\"dotglass\" name=\"", cases);
    tool_escape(cases, TOOL_XML, name);
    (void)fputs("\">", cases);
    if (result != TOOL_OK || updated) {
        (void)fputs(elements[result].open, cases);
        tool_escape(cases, TOOL_XML, account);
        (void)fputs(elements[result].close, cases);
    }
    (void)fputs("</testcase>\n", cases);
}

tool_exit junit_write(junit_report *report, const char *path) {
    const size_t *counts = report->counts;
    const char *cases = tool_text_end(&report->cases);
    tool_text text;
    if (cases == NULL || !tool_text_open(&text)) return tool_trouble("%s: out of memory", path);

    (void)fprintf(text.stream,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite "
                  "name=\"dotglass\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"",
                  counts[TOOL_OK] + counts[TOOL_FAILED] + counts[TOOL_TROUBLE], counts[TOOL_FAILED],
                  counts[TOOL_TROUBLE]);
    if (report->skipped > 0) (void)fprintf(text.stream, " skipped=\"%zu\"", report->skipped);
    (void)fprintf(text.stream, ">\n%s  </testsuite>\n</testsuites>\n", cases);

    dg_error error;
    const char *whole = tool_text_end(&text);
    const dg_status status = whole != NULL ? dg_save_file(path, whole, strlen(whole), &error)
                                           : tool_fail(&error, DG_ERROR_MEMORY, "out of memory");
    tool_text_close(&text);
    return status == DG_OK ? TOOL_OK : tool_trouble("%s", error.message);
}
