/* A move in words. */
#ifndef SRC_ENGINE_TRACE_H
#define SRC_ENGINE_TRACE_H

#include "src/engine/watch.h"

/* One line, with no line end. The caller frees it. */
char *move_describe(const Run *run, const Model *model, const Move *move);

#endif
