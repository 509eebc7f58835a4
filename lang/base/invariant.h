/* What must hold unless our own code is wrong. Only builds with SIMNET_ASSERT test it. */
#ifndef LANG_BASE_INVARIANT_H
#define LANG_BASE_INVARIANT_H

#ifdef SIMNET_ASSERT

#include <assert.h>

#define INVARIANT(condition) assert(condition)

#else

/* It is compiled, so that it cannot rot, but never worked out. */
#define INVARIANT(condition) ((void)sizeof(!(condition)))

#endif

#endif
