/* The words of the command line, read one option or operand at a time. */
#ifndef UI_CLI_ARGUMENTS_H
#define UI_CLI_ARGUMENTS_H

#include "ui/cli/options.h"

typedef VECTOR(const Option *) OptionList;
typedef struct Arguments Arguments;

/* All is borrowed. A program may read its arguments only once, since getopt keeps the place. */
Arguments *arguments_new(const OptionList *known, int argc, char **argv);
void arguments_free(Arguments *arguments);

typedef enum { ARGUMENT_TAKEN, ARGUMENT_REFUSED, ARGUMENTS_ENDED } ArgumentStatus;

/* Adds the next to the options. A refusal has been complained of. */
ArgumentStatus arguments_next(Arguments *arguments, Options *options);

#endif
