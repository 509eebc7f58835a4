/* The state of the environment, and what its areas may ask of it. */
#ifndef UI_ISES_FRAME_APP_H
#define UI_ISES_FRAME_APP_H

#include "lang/base/vector.h"
#include "ui/ises/frame/area.h"
#include "ui/ises/workspace/panels.h"

typedef struct Frame Frame;

struct App {
    StudyListener listener; /* first, so that it leads back here */
    Console *console;
    const char *program;                /* argv[0] */
    const ExperimentSettings *settings; /* from the command line */

    /* The workspace. */
    Document *document;
    Simulation *simulation;
    Panels *panels;

    const Area *const *areas;         /* ends with NULL */
    VECTOR(void *) states;            /* one for each area */
    VECTOR(const Command *) commands; /* of every area, in the order of the menus */
    Frame *frame;
    ViewId view;
    bool quitting;
};

/* With an empty, unnamed model, on the start screen. The arguments are borrowed. The console
   may be set later, so areas leave it alone when they open and close. */
App *app_new(const Area *const *areas, Console *console, const char *program,
             const ExperimentSettings *settings);
void app_free(App *app);

/* Handles events until the user quits or the console closes. */
void app_loop(App *app);

/* What belongs to that area alone. */
void *app_state(const App *app, const Area *area);

/* NULL if no area has that view. */
const View *app_find_view(const App *app, ViewId id);
void app_show(App *app, ViewId view);

typedef enum { TONE_PLAIN, TONE_GOOD, TONE_WARNING, TONE_ERROR } Tone;

/* A message just above the status line, until the next key or click. */
void app_say(App *app, Tone tone, const char *format, ...) PRINTF_LIKE(3, 4);

/* False on the start screen. Fit for a command's `is_enabled`. */
bool app_has_model(const App *app);
/* The model's file, or NULL while it has none. */
const char *app_path(const App *app);
/* Edits made here can be undone by the user, and the cursor follows them. */
TextBuffer *app_text(const App *app);

/* The text as it stands, compiled now if need be. Hold it to keep it past the next edit. */
Build *app_build(App *app);
/* The same after any change to the file is taken in, if it has a model. Otherwise NULL, with the
 * editor open on the first error. */
Build *app_require_model(App *app);

/* Opens the editor on a span of that build's text, wherever edits have since moved it. */
void app_go_to(App *app, const Build *build, Span span);
/* The same for a run-time error or warning, whose message stays in view until the next edit. */
void app_show_fault(App *app, const Build *build, const Diagnostic *fault);
/* An offset in the text as it stands. */
uint32_t app_cursor(const App *app);
/* Opens the editor, and puts the text at its cursor or in place of its selection. */
void app_insert(App *app, const char *text);

#endif
