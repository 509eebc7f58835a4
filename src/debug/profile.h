/* Where a model's moves and the computer's time went. */
#ifndef SRC_DEBUG_PROFILE_H
#define SRC_DEBUG_PROFILE_H

#include "src/engine/state/watch.h"

#include <stdio.h>

typedef struct Profile Profile;

/* It passes each move on to `next`, which may be NULL. */
Profile *profile_new(const Model *model, Watcher *next);
void profile_free(Profile *profile);
Watcher *profile_watcher(Profile *profile);

/* The costliest nodes and branches. Those that share a statement of a PROC are added up. */
void profile_print(const Profile *profile, FILE *out);

#endif
