/* The state of the environment, and what its areas may ask of it. */
#ifndef UI_ISES_FRAME_APP_H
#define UI_ISES_FRAME_APP_H

#include "lang/base/vector.h"
#include "ui/ises/frame/area.h"
#include "ui/ises/workspace/document/build.h"

typedef struct ExperimentSettings ExperimentSettings;
typedef struct Document Document;
typedef struct Frame Frame;
typedef struct Editor Editor;
typedef struct StartScreen StartScreen;
typedef struct Simulation Simulation;
typedef struct NetworkView NetworkView;
typedef struct Plots Plots;
typedef struct OutputView OutputView;
typedef struct Debugger Debugger;

struct App {
    Console *console;
    const ExperimentSettings *settings; /* from the command line */
    VECTOR(const Command *) commands;   /* of every area, in the order of the menus */
    ViewId view;
    bool quitting;
    const char *program; /* argv[0] */
    Document *document;
    Frame *frame;

    /* Each belongs to its area. */
    Editor *editor;
    StartScreen *start;
    Simulation *simulation;
    NetworkView *network;
    Plots *plots;
    OutputView *output;
    Debugger *debugger;
};

/* With an empty, unnamed model, on the start screen. The arguments are borrowed. The console
   may be set later, so areas leave it alone when they open and close. */
App *app_new(Console *console, const char *program, const ExperimentSettings *settings);
void app_free(App *app);

/* Handles events until the user quits or the console closes. */
void app_loop(App *app);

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
/* The same if it has a model. Otherwise NULL, with the editor open on the first error. */
Build *app_require_model(App *app);

#endif
