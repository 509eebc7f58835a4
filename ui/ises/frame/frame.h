/* The bars around a view, and the one place where the environment draws and waits. */
#ifndef UI_ISES_FRAME_FRAME_H
#define UI_ISES_FRAME_FRAME_H

#include "ui/ises/frame/app.h"

typedef struct {
    const Command *command;
    Rect place;
} KeyButton;

/* Places are those of the last drawing. */
struct Frame {
    Canvas canvas;
    Rect body, view, status_line;
    Rect menu_titles[MENU_COUNT];
    VECTOR(KeyButton) key_buttons;
    char *message;
    Tone tone;
    int message_rows; /* taken from the view for now */
    int64_t shown_time;
    bool awaits_answer;  /* the user did something since the screen was shown */
    bool dragging;       /* a press began in the body */
    bool dock_has_focus; /* so the view shows no cursor */
    bool closed;         /* the console ended the program, not the user */
};

/* What a menu or dialog draws over the frame. Embed it at the start of a struct. */
typedef struct Overlay Overlay;
struct Overlay {
    void (*draw)(Overlay *overlay, Surface screen);
    bool lets_areas_work;
};

extern const Area frame_area;

/* Lets the areas work, draws, and waits. `overlay` may be NULL. Gives EVENT_NONE when it is time to
   call again, and only EVENT_CLOSED once the program is ending. */
InputEvent frame_next_event(App *app, Overlay *overlay, int timeout);
/* Hands an event to the area, command, bar or view that it is for. */
void frame_dispatch(App *app, InputEvent event);

/* For an overlay that takes the view's place: blanks all between the bars, and gives it. */
Surface frame_cover_body(const App *app, Surface screen);

#endif
