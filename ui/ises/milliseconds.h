/* The environment's measure of real time. */
#ifndef UI_ISES_MILLISECONDS_H
#define UI_ISES_MILLISECONDS_H

#include "src/machine.h"

#include <stdint.h>

static inline int64_t milliseconds_now(void)
{
    return (int64_t)(1000 * machine_seconds());
}

#endif
