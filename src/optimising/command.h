/* Command lines for a shell, to do again what the optimiser did. */
#ifndef SRC_OPTIMISING_COMMAND_H
#define SRC_OPTIMISING_COMMAND_H

#include "src/experiment/running/units.h"
#include "src/optimising/optimum.h"

/* The caller frees them. Lines that would be wider than `width` are continued by backslashes. Of
   the files, only the model's path and the bindings count. */

char *command_for_search(const Goal *goal, const Design *design, const UnitSetup *files,
                         size_t width);
/* It gives the winner's ordinary report, to the digit. */
char *command_for_winner(const Optimum *optimum, const UnitSetup *files, size_t width);

#endif
