/* The commands of `dotglass`. Each gets the arguments after its name. */
#ifndef DG_FRONT_COMMANDS_H
#define DG_FRONT_COMMANDS_H

#include "frontends/common/tool.h"

tool_exit command_run(char **argv);
tool_exit command_trace(char **argv);
tool_exit command_check(char **argv);
tool_exit command_list(char **argv);
tool_exit command_info(char **argv);
tool_exit command_font(char **argv);

#endif
