/*
 * In a model too large for the processor's cache, an event would spend most of its time waiting for
 * memory. So events are taken from the calendar in batches, and what a batch is likely to touch is
 * fetched for all of it at once. Nothing here changes a run; a wrong guess only costs time.
 */
#ifndef SRC_ENGINE_RUN_LOOKAHEAD_H
#define SRC_ENGINE_RUN_LOOKAHEAD_H

#include "src/engine/state/setup.h"

/* Does nothing for a small model. */
void lookahead_prepare(Run *run);
/* Refills the calendar's empty front. */
void lookahead_refill(Run *run);

#endif
