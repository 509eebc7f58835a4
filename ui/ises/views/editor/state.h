/* The editor's state, shared by the files of this folder. */
#ifndef UI_ISES_VIEWS_EDITOR_STATE_H
#define UI_ISES_VIEWS_EDITOR_STATE_H

#include "ui/ises/frame/app.h"

typedef struct {
    char *wanted, *replacement; /* NULL until first given */
    bool same_case;
    bool highlighted;
} Search;

typedef struct {
    Build *checked;          /* whose diagnostics are marked in the text; may be NULL */
    Diagnostics hints;       /* about that build */
    const Diagnostic *shown; /* in the panel: one of those, `fault` or NULL */
    Diagnostic fault;        /* of a run; its spans are in the text of `fault_revision` */
    Revision fault_revision;
    Arena fault_texts;
    Revision seen_revision; /* with its time, tells when typing has paused */
    int64_t seen_time;
} Problems;

typedef enum { TYPED_NOTHING, TYPED_TEXT, TYPED_DELETION } Typing;

typedef struct {
    const Document *document;
    TextBuffer *text;        /* the document's */
    uint32_t cursor, anchor; /* the selection lies between them */
    Revision revision;       /* that those two are offsets in */
    bool marking;            /* plain moves extend the selection */
    int goal_column;         /* kept while moving up and down; NO_GOAL otherwise */
    Typing typing;           /* more of the same is undone together */

    int top_line, left_column;
    bool reveals_cursor; /* the next drawing scrolls to it */
    bool dragging;
    Rect page; /* where the text was last drawn */

    char *clipboard;
    bool clipboard_is_line;
    Search search;
    Problems problems;
} Editor;

enum { NO_GOAL = -1 };

Editor *editor_state(const App *app);
/* With its cursor brought up to date with edits made by others. */
Editor *editor_of(App *app);

Span editor_selection(const Editor *editor);
uint32_t editor_line(const Editor *editor);
void editor_select(Editor *editor, Span span);
void editor_move(Editor *editor, uint32_t offset, bool extending);
/* Selects a span that may be far off, and brings it to the middle of the page if it is off it. */
void editor_jump(Editor *editor, Span span);

/* As app_cursor and app_go_to. */
uint32_t editor_cursor(const App *app);
void editor_go_to(App *app, const Build *build, Span span);

#endif
