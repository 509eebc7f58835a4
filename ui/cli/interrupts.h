/* Ctrl-C, and the signals that ask the program to end. */
#ifndef UI_CLI_INTERRUPTS_H
#define UI_CLI_INTERRUPTS_H

#include <stdatomic.h>
#include <stdbool.h>

/* Gives the flag that the first signal sets. The same signal again ends the program at once. */
const atomic_bool *interrupts_catch(void);
/* Whether a write to standard output sets that flag too, once nobody reads it. */
void interrupts_catch_closed_output(bool stops);
/* Whether it was Ctrl-C. */
bool interrupt_was_typed(void);

#endif
