#include "frontends/i2c/program.h"

#include "frontends/i2c/guard.h"
#include "frontends/i2c/protocol.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PROGRAM_NOT_STARTED = 127, PROGRAM_UNGUARDED = -1 };

/* Beside this program in a build folder, or under its prefix once installed. */
static dg_status program_find_library(char *path, dg_error *error) {
    static const char *const places[] = {".", PROGRAM_LIBRARY_FROM_BINDIR};
    char own[PATH_MAX / 2] = "";
    if (readlink("/proc/self/exe", own, sizeof own - 1) > 0) *strrchr(own, '/') = '\0';

    for (size_t i = 0; i < TOOL_COUNT(places); i++) {
        (void)snprintf(path, PATH_MAX, "%s/%s/" PROGRAM_LIBRARY, own, places[i]);
        if (access(path, R_OK) == 0) return DG_OK;
    }
    return tool_fail(error, DG_ERROR_IO, "%.800s is missing from this installation", path);
}

static bool program_add_to(const char *name, const char *first, const char *last) {
    const size_t size = strlen(first) + strlen(last) + sizeof ":";
    char *joined = malloc(size);
    if (joined != NULL)
        (void)snprintf(joined, size, "%s%s%s", first,
                       first[0] != '\0' && last[0] != '\0' ? ":" : "", last);

    const bool done = joined != NULL && setenv(name, joined, 1) == 0;
    free(joined);
    return done;
}

static const char *program_variable(const char *name) {
    const char *value = getenv(name);
    return value != NULL ? value : "";
}

/* A program built with AddressSanitizer must be told that its own library is not the first. */
static bool program_set_environment(const program_plan *plan, const char *link) {
    char number[16];
    (void)snprintf(number, sizeof number, "%" PRIu32, plan->bus);

    return setenv(PROTOCOL_BUS, number, 1) == 0 && setenv(PROTOCOL_FOLDER, plan->folder, 1) == 0 &&
           (plan->by_sleeps ? setenv(PROTOCOL_SLEEPS, "1", 1) : unsetenv(PROTOCOL_SLEEPS)) == 0 &&
           program_add_to("LD_PRELOAD", link, program_variable("LD_PRELOAD")) &&
           program_add_to("ASAN_OPTIONS", "verify_asan_link_order=0",
                          program_variable("ASAN_OPTIONS"));
}

/* In the child. It returns only on failure, with an errno. */
static int program_become(const program *child, const program_plan *plan, const char *link) {
    if (child->own_group) (void)setpgid(0, 0);
    (void)prctl(PR_SET_PDEATHSIG, SIGTERM);
    (void)signal(SIGPIPE, SIG_DFL);
    (void)signal(SIGXFSZ, SIG_DFL);
    if (!guard_real_buses()) return PROGRAM_UNGUARDED;

    if (program_set_environment(plan, link) && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0)
        (void)execvp(plan->words[0], plan->words);
    return errno;
}

/* Returns what program_become() did, or 0 if it never returned. */
static int program_fork(program *child, const program_plan *plan, const char *link) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) return errno;

    (void)fflush(NULL);
    child->id = fork();
    int cause = child->id < 0 ? errno : 0;
    if (child->id == 0) {
        cause = program_become(child, plan, link);
        _exit(write(ends[1], &cause, sizeof cause) > 0 ? PROGRAM_NOT_STARTED : EXIT_FAILURE);
    }

    (void)close(ends[1]);
    while (read(ends[0], &cause, sizeof cause) < 0 && errno == EINTR) continue;
    (void)close(ends[0]);
    return cause;
}

dg_status program_start(program *child, const program_plan *plan, dg_error *error) {
    char library[PATH_MAX];
    char link[PATH_MAX];
    (void)snprintf(link, sizeof link, "%s" PROGRAM_LIBRARY_LINK, plan->folder);
    if (program_find_library(library, error) != DG_OK) return error->status;
    if (symlink(library, link) != 0)
        return tool_fail(error, DG_ERROR_IO, "%s: cannot write: %s", plan->folder, strerror(errno));

    /* Outside the terminal's group it could not read the keyboard. */
    *child = (program){.own_group = !isatty(STDIN_FILENO)};
    const int cause = program_fork(child, plan, link);
    child->running = cause == 0;

    if (cause == PROGRAM_UNGUARDED)
        return tool_fail(error, DG_ERROR_IO,
                         "this machine has a real I2C bus, and its kernel has no seccomp to keep "
                         "the program off it");
    return cause == 0 ? DG_OK
                      : tool_fail(error, DG_ERROR_IO, "%.500s: cannot run it: %s", plan->words[0],
                                  strerror(cause));
}

bool program_is_running(program *child) {
    if (child->running && waitpid(child->id, &child->status, WNOHANG) != 0) child->running = false;
    return child->running;
}

void program_signal(const program *child, int number) {
    if (child->own_group && child->id > 0) (void)kill(-child->id, number);
    else if (child->running) (void)kill(child->id, number);
}

bool program_explain_failure(const program *child, const char *name) {
    if (WIFSIGNALED(child->status))
        (void)tool_trouble("%s was ended by a signal: %s", name,
                           strsignal(WTERMSIG(child->status)));
    else if (WEXITSTATUS(child->status) != 0)
        (void)tool_trouble("%s failed with status %d", name, WEXITSTATUS(child->status));
    return child->status != 0;
}
