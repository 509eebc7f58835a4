/* The special assignments: one function for each row of lang/model/specials.h. */
#ifndef SRC_ENGINE_ACTIONS_SPECIALS_H
#define SRC_ENGINE_ACTIONS_SPECIALS_H

#include "src/engine/state/transaction.h"

/* One of them, about to be made. */
typedef struct {
    Run *run;
    const Instruction *at;
    Transaction *mover;
} Special;

#define X(NAME, handler, ...) void special_##handler(const Special *special);
SPECIAL_ROWS(X)
#undef X

#endif
