/* The command line, read and carried out. */
#ifndef UI_CLI_COMMAND_H
#define UI_CLI_COMMAND_H

#include "ui/status.h"

ExitStatus cli_run(int argc, char **argv);

#endif
