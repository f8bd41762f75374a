#include "frontends/cli/commands.h"

static const char main_help[] =
    "Usage: dotglass COMMAND ...\n"
    "Shows what an LCD module would show, and says where the host broke its rules.\n"
    "\n"
    "  run FILE       play a script or a logic-analyser capture, and show the screen\n"
    "  trace FILE     list the bus as timed, decoded instructions\n"
    "  check FILE...  compare screens with golden images\n"
    "  list           the modules\n"
    "  info MODULE    a module's controller, sizes and pins\n"
    "  font ROM       a character ROM's chart\n"
    "\n"
    "Examples:\n"
    "  printf 'init\\ntext \"Hello\"\\n' | dotglass run -\n"
    "  dotglass run capture.sr -m 20x4 --text -o screen.png\n"
    "  dotglass run capture.vcd -m 16x2 --corners\n"
    "  dotglass check --update tests/screens\n"
    "\n"
    "`dotglass COMMAND --help` gives a command's options, and `dotglass --version` the version.\n"
    "Exit status: 0 fine; 1 a check failed; 2 bad usage or unreadable input.\n";

static tool_exit main_dispatch(int argc, char **argv) {
    static const struct {
        const char *name;
        tool_exit (*run)(char **argv);
    } commands[] = {{"run", command_run},   {"trace", command_trace}, {"check", command_check},
                    {"list", command_list}, {"info", command_info},   {"font", command_font}};
    char help[] = "--help";
    if (argc > 1 && strcmp(argv[1], "help") == 0) {
        argv[1] = argc > 2 ? argv[2] : help;
        if (argc > 2) argv[2] = help;
    }
    for (size_t i = 0; i < TOOL_COUNT(commands) && argc > 1; i++) {
        if (strcmp(argv[1], commands[i].name) == 0) return commands[i].run(argv + 2);
    }
    if (argc > 1 && argv[1][0] != '-')
        return tool_trouble(
            "unknown command '%s'; there are run, trace, check, list, info and font", argv[1]);
    tool_arguments arguments;
    const tool_exit status = tool_parse(argv + (argc > 0), NULL, 0, main_help, &arguments);
    if (status != TOOL_OK || arguments.done) return status;
    (void)fputs(main_help, stderr);
    return TOOL_TROUBLE;
}

int main(int argc, char **argv) {
    tool_start("dotglass");
    return tool_finish(main_dispatch(argc, argv));
}
