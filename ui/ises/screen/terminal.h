/* The real console. A process has one terminal and one set of signals, so there is one of these. */
#ifndef UI_ISES_SCREEN_TERMINAL_H
#define UI_ISES_SCREEN_TERMINAL_H

#include "ui/ises/screen/console.h"

/* NULL, with the reason, if there is no terminal fit for it. While it is open, SIGHUP, SIGINT,
   SIGQUIT and SIGTERM arrive as EVENT_CLOSED. */
Console *terminal_open(const char **reason);
/* Gives the screen back. Returns the signal that ended it, SIGHUP if it was lost, or else 0. */
int terminal_restore(void);
/* Gives the signals back too. Until then a second one cannot cut short the saving of work. */
void terminal_close(void);
/* Restores the terminal of a process that is about to die. Safe in a signal handler. */
void terminal_abandon(void);

#endif
