/* The dialogs that hold only a text and buttons: choice, message and progress. */
#include "ui/ises/frame/buttons.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/frame/label.h"
#include "ui/ises/frame/window.h"
#include "ui/ises/milliseconds.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/workspace/job.h"

#include <math.h>
#include <poll.h>
#include <stdio.h>

enum { LEAST_WIDTH = 30, TEXT_WIDTH = 72, PROGRESS_WIDTH = 56, PERCENT_WIDTH = 5 };

typedef struct {
    Overlay overlay;
    const char *title, *text;
    Buttons buttons;
    int focused;
    int top_row, hidden_rows;
} Choice;

static void draw_choice(Overlay *overlay, Surface screen)
{
    Choice *choice = (Choice *)overlay;
    int least = clamp(buttons_width(&choice->buttons), LEAST_WIDTH, screen.width);
    int width = window_width(screen, clamp(text_width(choice->text), least, TEXT_WIDTH));
    int rows = text_height(choice->text, width);
    Surface inside = window_draw(screen, choice->title, width, rows + 2);
    choice->hidden_rows = clamp(rows + 1 - inside.height, 0, rows);
    draw_wrapped(inside, (Rect){0, -choice->top_row, width, rows}, STYLE_PLAIN, choice->text);
    buttons_draw(&choice->buttons, inside, choice->focused);
}

/* Returns the button that the key picks. */
static int handle_choice_key(Choice *choice, Key key)
{
    int count = buttons_count(&choice->buttons);
    if (key == K_ENTER || key == ' ')
        return choice->focused;
    if (key == K_RIGHT || key == K_TAB || key == K_DOWN)
        choice->focused = (choice->focused + 1) % count;
    if (key == K_LEFT || key == (K_SHIFT | K_TAB) || key == K_UP)
        choice->focused = (choice->focused + count - 1) % count;
    for (int i = 0; i < count; i++)
        if (label_has_letter(choice->buttons.labels[i], key))
            return i;
    return NO_BUTTON;
}

int dialog_choice(App *app, const char *title, const char *text, const char *const *buttons)
{
    Choice choice = {
        .overlay = {.draw = draw_choice}, .title = title, .text = text, .buttons.labels = buttons};
    int picked = NO_BUTTON;
    while (picked == NO_BUTTON) {
        InputEvent event = frame_next_event(app, &choice.overlay, WAIT_FOR_INPUT);
        if (event_cancels(&event))
            return DIALOG_CANCELLED;
        if (choice.hidden_rows && event_scrolls(&event, &choice.top_row, choice.hidden_rows, 1))
            continue;
        if (event.kind == EVENT_KEY)
            picked = handle_choice_key(&choice, event.key);
        else if (event.kind == EVENT_PRESS)
            picked = button_at(&choice.buttons, event.at);
    }
    return picked;
}

void dialog_message(App *app, const char *title, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = memory_vformat(format, arguments);
    va_end(arguments);
    dialog_choice(app, title, text, (const char *const[]){"&OK", NULL});
    free(text);
}

typedef struct {
    Overlay overlay;
    const char *title;
    const Task *task;
    Buttons buttons;
} ProgressWindow;

static void draw_progress(Overlay *overlay, Surface screen)
{
    ProgressWindow *window = (ProgressWindow *)overlay;
    const Task *task = window->task;
    int width = window_width(screen, PROGRESS_WIDTH);
    int rows = text_height(task->text, width);
    Surface inside = window_draw(screen, window->title, width, rows + 3);
    Rect bar = {0, rows, width - PERCENT_WIDTH, 1};
    draw_wrapped(inside, (Rect){0, 0, width, rows}, STYLE_PLAIN, task->text);
    draw_fill(inside, bar, STYLE_FAINT, U'·');
    draw_bar(inside, bar, task->fraction, STYLE_BLUE);
    draw_format(inside, bar.width, rows, STYLE_STRONG, "%4.0f%%",
                floor(100 * fmin(fmax(task->fraction, 0), 1)));
    buttons_draw(&window->buttons, inside, 0);
}

/* A short task shows no window, and leaves the keys typed ahead to whatever follows it. */
static bool is_done_at_once(Task *task)
{
    enum { GRACE = 50 }; /* in milliseconds */
    for (int64_t start = milliseconds_now(); milliseconds_now() - start < GRACE;) {
        int wait = task->step(task);
        if (wait == WAIT_FOR_INPUT)
            return true;
        poll(NULL, 0, wait > 0);
    }
    return false;
}

bool dialog_progress_once(App *app, const char *title, const Task *task, int timeout)
{
    static const char *const labels[] = {"&Cancel", NULL};
    ProgressWindow window = {{.draw = draw_progress}, title, task, {.labels = labels}};
    InputEvent event = frame_next_event(app, &window.overlay, timeout);
    return !(event_cancels(&event) || event_is_key(&event, K_ENTER) ||
             (event.kind == EVENT_KEY && label_has_letter(labels[0], event.key)) ||
             (event.kind == EVENT_PRESS && button_at(&window.buttons, event.at) == 0));
}

bool dialog_progress(App *app, const char *title, Task *task)
{
    if (is_done_at_once(task))
        return true;
    for (int wait; (wait = task->step(task)) != WAIT_FOR_INPUT;)
        if (!dialog_progress_once(app, title, task, wait))
            return false;
    return true;
}

typedef struct {
    Task task;
    Job *job;
} JobTask;

static int await_job(Task *task)
{
    enum { JOB_POLL = 20 }; /* in milliseconds */
    Job *job = ((JobTask *)task)->job;
    JobProgress progress = job_progress(job);
    task->fraction = progress.fraction;
    snprintf(task->text, sizeof task->text, "%s", progress.text);
    return job_is_done(job) ? WAIT_FOR_INPUT : JOB_POLL;
}

bool dialog_job(App *app, const char *title, JobWork *work, void *context)
{
    JobTask waiting = {{.step = await_job}, job_start(work, context)};
    if (!waiting.job) {
        dialog_message(app, title, "The system has no thread to spare for this.");
        return false;
    }
    bool is_done = dialog_progress(app, title, &waiting.task);
    job_end(waiting.job);
    return is_done;
}
