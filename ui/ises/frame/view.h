/* What fills the screen between the menu bar and the status line. */
#ifndef UI_ISES_FRAME_VIEW_H
#define UI_ISES_FRAME_VIEW_H

#include "lang/base/string_builder.h"
#include "ui/ises/screen/event.h"
#include "ui/ises/screen/surface.h"
#include "ui/ises/workspace/document/build.h"

typedef struct App App;

typedef enum { VIEW_START, VIEW_EDITOR, VIEW_NETWORK, VIEW_OUTPUT, VIEW_COUNT } ViewId;

/* For help: keys that the view handles itself. */
typedef struct {
    const char *keys, *help;
} KeyHelp;

typedef struct {
    ViewId id;
    const char *name; /* "Network" */

    /* The surface is blank, and may have any size, 0 by 0 too. */
    void (*draw)(App *app, Surface surface);
    /* Gets the events that no command took, with the mouse in the surface's coordinates; a drag may
       leave it. False if it had no use for the event: Esc then opens the menu. */
    bool (*handle)(App *app, const InputEvent *event);
    /* Adds the left part of the status line. May be NULL. */
    void (*describe)(App *app, StringBuilder *status);
    /* The node that the user has picked there, and its build; NO_INDEX if none. May be NULL. */
    int32_t (*selected_node)(App *app, const Build **build);
    const KeyHelp *keys; /* ends with a zeroed one; may be NULL */
} View;

#endif
