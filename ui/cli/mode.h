/* One thing that the command can do. Each has a file in modes/, and a row in command.c. */
#ifndef UI_CLI_MODE_H
#define UI_CLI_MODE_H

#include "ui/cli/options.h"
#include "ui/status.h"

typedef enum { OPERAND_MODEL, OPERAND_MODEL_IF_ANY, OPERAND_FILES, OPERAND_NONE } OperandKind;

typedef struct {
    const char *synopsis; /* what follows `simnet` in the help; NULL for no line of its own */
    const Option *options;
    size_t option_count;
    OptionGroups takes; /* besides its own */
    OperandKind operands;
    const char *why_not_others; /* `since ...`, to refuse a design's option; or NULL */
    bool writes_no_report;      /* so the ending of -o promises nothing */
    ExitStatus (*run)(const Options *options);
} Mode;

#endif
