/* What --transient auto would choose for the watched run, worked out in the background. */
#ifndef UI_ISES_WORKSPACE_STUDY_PILOTS_H
#define UI_ISES_WORKSPACE_STUDY_PILOTS_H

#include "ui/ises/workspace/study/study.h"

typedef struct Pilots Pilots;

/* NULL if the study allows none, as when its runs have no length. It must outlive them unchanged.
 */
Pilots *pilots_start(const Study *study);
bool pilots_are_done(const Pilots *pilots);
/* Stops and frees them. NaN unless they finished and found a steady state. */
double pilots_end(Pilots *pilots);

#endif
