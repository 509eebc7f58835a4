/* What the debugger's files share. */
#ifndef UI_ISES_VIEWS_DEBUGGER_STATE_H
#define UI_ISES_VIEWS_DEBUGGER_STATE_H

#include "ui/ises/frame/app.h"
#include "ui/ises/views/debugger/debugger.h"
#include "ui/ises/views/debugger/sheet.h"

/* A breakpoint as the user gave it, so that it outlasts edits to the model. */
typedef struct {
    BreakpointKind kind;
    char *text; /* an expression, or the name of a node or of a family of them */
    int32_t branch;
    double time;
    Span span; /* of a node or branch, in the text of `revision` */
    Revision revision;
    char *description; /* or why it does not fit the model now being run */
    bool fits;
} Stop;

typedef struct {
    char *text;
    Probe *probe;  /* or NULL */
    char *problem; /* or NULL */
} Watch;

typedef enum {
    PAGE_NODES,
    PAGE_CALENDAR,
    PAGE_WAITING,
    PAGE_RESOURCES,
    PAGE_DATA,
    PAGE_WATCHES,
    PAGE_STOPS,
    PAGE_PATH,
    PAGE_COUNT
} PageId;

/* The inspector. Places are those of the last drawing. */
typedef struct {
    bool is_open, has_focus;
    PageId page;
    Item opened; /* the node, resource or array whose contents the page shows */
    int selected, first, selected_outside;
    Sheet sheet;
    bool is_stale;
    int64_t next_refresh;
    Rect place, list, tabs[PAGE_COUNT];
} InspectorPanel;

/* Enough to tell that the run has moved. */
typedef struct {
    uint64_t events, revision;
    size_t moves;
    double clock;
    RunStatus status;
} RunStamp;

typedef struct {
    VECTOR(Stop) stops;
    VECTOR(Watch) watches;
    InspectorPanel panel;
    RunStamp seen;
    bool was_running;
} Debugger;

static inline Debugger *debugger_state(const App *app)
{
    return app_state(app, &debugger_area);
}

/* These two need a run. */
static inline const Model *debugged_model(const App *app)
{
    return simulation_build(app->simulation)->model;
}

static inline Run *debugged_run(const App *app)
{
    return timeline_run(simulation_timeline(app->simulation));
}

#endif
