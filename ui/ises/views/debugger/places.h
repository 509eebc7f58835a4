/* Nodes and branches, where they stand in the text. */
#ifndef UI_ISES_VIEWS_DEBUGGER_PLACES_H
#define UI_ISES_VIEWS_DEBUGGER_PLACES_H

#include "ui/ises/views/debugger/state.h"

/* A statement in a PROC stands for all its members. */
typedef struct {
    int32_t node, count; /* NO_INDEX if there is none */
    int32_t branch;      /* NO_INDEX for the node itself */
} ModelPlace;

/* The line, from 0, where a span of that revision now begins. */
uint32_t place_line_now(const App *app, Revision revision, Span span);
Span place_span(const Model *model, int32_t node, int32_t branch);

/* The statement on the line of `offset`; of several, the one that `offset` is in. */
ModelPlace place_at(const App *app, const Build *build, uint32_t offset);
/* The selected node in the network view, and otherwise the statement at the editor's cursor. */
ModelPlace place_pointed_at(App *app, const Build *build);
/* A node, or a whole family. */
ModelPlace place_named(const Model *model, const char *name);
const char *place_name(const Model *model, ModelPlace place);

#endif
