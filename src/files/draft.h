/* A new file that is out of sight until it takes the place of its target. */
#ifndef SRC_FILES_DRAFT_H
#define SRC_FILES_DRAFT_H

#include <stdbool.h>

typedef struct {
    int descriptor;     /* the caller's to close */
    char *name;         /* NULL while it has none, so that a kill leaves nothing behind */
    bool stays_private; /* it could not be given all that its target has */
} Draft;

/* `target` is free of links. Both give false, with errno, on failure. */
bool draft_open(Draft *draft, const char *target);
/* Once this returns true, the file survives a loss of power. A target that has other names, or that
 the draft could not be made like, is not replaced: the draft is copied into it. */
bool draft_publish(Draft *draft, const char *target);
/* Removes one that was not published. */
void draft_discard(Draft *draft);

#endif
