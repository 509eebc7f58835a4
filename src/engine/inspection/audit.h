/* Proof that nothing leaks, for builds that test the invariants. Each fails one, or gives true. */
#ifndef SRC_ENGINE_INSPECTION_AUDIT_H
#define SRC_ENGINE_INSPECTION_AUDIT_H

#include "src/engine/state/setup.h"

/* Every transaction made is present or has ended in one counted way; and a resource's units are
   free, with a request or a transaction, or on their way back. */
bool audit_balances(const Run *run);
/* The same at the end of a settling, for a run that is small enough to afford it. */
bool audit_settled(const Run *run);

#endif
