/*
 * Dialogs. Each returns when the user has answered; Esc cancels, and so does the end of the
 * program. No area works meanwhile. Texts are wrapped, and may hold newlines.
 */
#ifndef UI_ISES_FRAME_DIALOG_H
#define UI_ISES_FRAME_DIALOG_H

#include "ui/ises/frame/app.h"
#include "ui/ises/workspace/job.h"

enum { DIALOG_CANCELLED = -1 };

void dialog_message(App *app, const char *title, const char *format, ...) PRINTF_LIKE(3, 4);
/* `buttons` ends with NULL, and "&" marks the letter of each. Returns the one picked. */
int dialog_choice(App *app, const char *title, const char *text, const char *const *buttons);
/* NULL if cancelled. The caller frees it. */
char *dialog_prompt(App *app, const char *title, const char *label, const char *initial);

typedef enum {
    FIELD_TEXT,
    FIELD_NUMBER,
    FIELD_WHOLE_NUMBER,
    FIELD_OPTIONS,
    FIELD_TOGGLE
} FormFieldKind;

/* The member for its kind holds the first value, and the answer afterwards. */
typedef struct {
    FormFieldKind kind;
    const char *label;
    const char *hint; /* shown while the field has the focus; may be NULL */
    char *text;       /* on the heap, or NULL; the caller frees it, after a cancel too */
    double number;
    const Clock *clock;         /* or NULL; with it a number may be typed as a time of day */
    double least, most;         /* other numbers are refused */
    const char *const *options; /* ends with NULL */
    int option;
    bool on;
} FormField;

/* `text` may be NULL. False if cancelled. */
bool dialog_form(App *app, const char *title, const char *text, FormField *fields, size_t count);

typedef struct {
    const char *label;
    const char *detail; /* may be NULL */
} ListItem;

/* Typing narrows the list. Returns the index of the item picked. */
int dialog_list(App *app, const char *title, const ListItem *items, size_t count, size_t initial);

/* Embed it at the start of a struct to give it state. */
typedef struct Task Task;
struct Task {
    /* As an area's `work`, with WAIT_FOR_INPUT for finished. It updates the members below. */
    int (*step)(Task *task);
    double fraction;
    char text[160];
};

/* True if it finished, false if cancelled. */
bool dialog_progress(App *app, const char *title, Task *task);
/* For work that cannot be done in steps: shows that window, and waits so long for an event. */
bool dialog_progress_once(App *app, const char *title, const Task *task, int timeout);
/* As dialog_progress, for work on a thread of its own, which has returned when this does. */
bool dialog_job(App *app, const char *title, JobWork *work, void *context);

/* Lets the user browse to a file or type its name, and asks before one is replaced. NULL if
   cancelled. The caller frees it. */
char *dialog_save_path(App *app, const char *title, const char *suggested_path);
char *dialog_open_path(App *app, const char *title);

#endif
