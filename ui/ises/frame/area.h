/* A part of the environment: its commands, its views and its hooks. registry.c lists them all. */
#ifndef UI_ISES_FRAME_AREA_H
#define UI_ISES_FRAME_AREA_H

#include "ui/ises/frame/command.h"
#include "ui/ises/screen/console.h"

/* What stands beside a line of the editor. */
typedef struct {
    uint32_t glyph; /* or 0 */
    Style style;
    bool highlights_line;
} GutterMark;

/* What has just been executed: a node, or a branch from it. */
typedef struct {
    int32_t node;        /* or NO_INDEX */
    int32_t destination; /* a node or NODE_TERM; NO_INDEX if it was no branch */
} NetworkStep;

/* Marks on the network. Both are asked at each drawing, about the build that is shown. */
typedef struct {
    NetworkStep (*last_step)(App *app, const Build *build);
    bool (*has_breakpoint)(App *app, const Build *build, int32_t node);
} NetworkMarker;

/* What the editor does for the others, who ask through app.h. */
typedef struct {
    void (*go_to)(App *app, const Build *build, Span span);
    void (*show_fault)(App *app, const Build *build, const Diagnostic *fault);
    void (*show_first_error)(App *app);
    uint32_t (*cursor)(const App *app);
    void (*insert)(App *app, const char *text);
} Editing;

/* Every member may be left zero. */
typedef struct {
    const Command *commands;
    size_t command_count;
    const View *view;

    size_t state_size; /* of what app_state gives, which starts zeroed */
    /* In the order of the registry, and in reverse. */
    void (*open)(App *app);
    void (*close)(App *app);
    /* Another model was opened: drop all that belonged to the last. */
    void (*document_replaced)(App *app);
    /* The model was written, perhaps for the first time or under a new name. */
    void (*document_saved)(App *app);
    /* The watched run has begun on a new timeline, perhaps of another build. */
    void (*timeline_made)(App *app);
    /* The user has waited for a report. */
    void (*report_ready)(App *app);

    /* Does at most some 15 ms of work, and returns the milliseconds until it wants to go on: 0 at
       once, WAIT_FOR_INPUT when idle. It is also called once the waiting events are handled, so
       it may be early. It is not called while a dialog is open, and may open one. The screen is
       drawn after it: at once if it waits, and some 20 times a second if not. */
    int (*work)(App *app);
    /* Adds to the right part of the status line, in every view. */
    void (*describe)(App *app, StringBuilder *status);

    /* Draws a panel along an edge of the surface, and returns the part left for the view. */
    Rect (*dock)(App *app, Surface surface);
    /* Sees each event before commands and views, with the mouse in the coordinates of `dock`'s
       surface. True if it took the event. */
    bool (*intercept)(App *app, const InputEvent *event);

    /* Lines count from 0, in the text as it now stands. */
    void (*mark_line)(App *app, uint32_t line, GutterMark *mark);
    void (*click_gutter)(App *app, uint32_t line);

    /* Only one area has each. */
    const NetworkMarker *marker;
    const Editing *editing;
} Area;

#endif
