/* How the program ends. */
#ifndef UI_STATUS_H
#define UI_STATUS_H

#include "lang/base/memory.h"

#include <stdbool.h>

typedef enum {
    STATUS_DONE = 0,
    STATUS_MODEL_ERROR = 1,
    STATUS_USAGE = 2, /* also a file that cannot be read or written */
    STATUS_RUN_ERROR = 3,
    STATUS_INTERRUPTED = 130,
} ExitStatus;

/* One line on standard error, safe on a terminal. */
void status_complain(const char *format, ...) PRINTF_LIKE(1, 2);
/* Likewise a warning, which it frees. Accepts NULL. */
void status_caution(char *caution);
/* Complains of a problem, and frees it. */
ExitStatus status_usage_failure(char *problem);

/* Whether standard output is a pipe whose reader has gone. A signal's handler may ask. */
bool status_reader_has_gone(void);
/* As status_usage_failure, for what could not be written to a file or, if `is_standard`, to
   standard output. A reader that had seen enough, such as `head`, is no cause for complaint. */
ExitStatus status_output_failure(bool is_standard, char *problem);

#endif
