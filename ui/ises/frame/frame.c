#include "ui/ises/frame/frame.h"

#include "ui/ises/frame/bars.h"
#include "ui/ises/frame/menu.h"
#include "ui/ises/milliseconds.h"
#include "ui/ises/screen/draw_text.h"

enum { FRAME_INTERVAL = 50, MOST_MESSAGE_ROWS = 4 };
/* The least heights at which each bar is worth its row. */
enum { HEIGHT_FOR_STATUS = 2, HEIGHT_FOR_MENUS = 4, HEIGHT_FOR_KEYS = 6 };

static int message_rows(const Frame *frame)
{
    if (!frame->message)
        return 0;
    int rows = text_height(frame->message, frame->body.width - 2);
    return clamp(rows, 0, clamp(frame->body.height, 0, MOST_MESSAGE_ROWS));
}

static void draw_message(const Frame *frame, Surface body)
{
    static const Style styles[] = {[TONE_PLAIN] = STYLE_STRONG,
                                   [TONE_GOOD] = STYLE_GOOD,
                                   [TONE_WARNING] = STYLE_WARNING,
                                   [TONE_ERROR] = STYLE_ERROR};
    int rows = message_rows(frame);
    if (rows == 0)
        return;
    draw_fill(body, (Rect){0, body.height - rows, body.width, rows}, STYLE_PLAIN, ' ');
    draw_wrapped(body, (Rect){1, body.height - rows, body.width - 2, rows}, styles[frame->tone],
                 frame->message);
}

static void draw_body(App *app, Surface body)
{
    const View *view = app_find_view(app, app->view);
    app->frame->message_rows = message_rows(app->frame);
    Surface part =
        surface_part(body, (Rect){0, 0, body.width, body.height - app->frame->message_rows});
    for (const Area *const *area = app->areas; *area; area++)
        if ((*area)->dock)
            part = surface_part(part, (*area)->dock(app, part));
    app->frame->view = (Rect){part.origin.x, part.origin.y, part.width, part.height};
    view->draw(app, part);
    body.canvas->cursor_shown &= !app->frame->dock_has_focus;
    draw_message(app->frame, body);
}

static void draw_frame(App *app, Overlay *overlay)
{
    Frame *frame = app->frame;
    int width = app->console->width;
    int height = app->console->height;
    Surface screen = surface_begin(&frame->canvas, width, height);
    frame->canvas.ascii = app->console->ascii;
    frame->canvas.monochrome = app->console->monochrome;
    int menus = height >= HEIGHT_FOR_MENUS;
    int status = height >= HEIGHT_FOR_STATUS;
    int keys = height >= HEIGHT_FOR_KEYS;
    frame->body = (Rect){0, menus, width, height - menus - status - keys};
    frame->status_line = (Rect){0, height - keys - 1, width, 1};
    draw_body(app, surface_part(screen, frame->body));
    bars_draw_menus(app, surface_part(screen, (Rect){0, 0, width, menus}));
    if (status)
        bars_draw_status(app, surface_part(screen, frame->status_line));
    bars_draw_keys(app, surface_part(screen, (Rect){0, height - keys, width, keys}));
    if (overlay) {
        frame->canvas.cursor_shown = false;
        overlay->draw(overlay, screen);
    }
}

static void show_frame(App *app)
{
    app->console->show(app->console, &app->frame->canvas);
    app->frame->shown_time = milliseconds_now();
    app->frame->awaits_answer = false;
}

static int let_areas_work(App *app, int timeout)
{
    for (const Area *const *area = app->areas; *area && !app->quitting; area++) {
        int wait = (*area)->work ? (*area)->work(app) : WAIT_FOR_INPUT;
        if (timeout == WAIT_FOR_INPUT || (wait != WAIT_FOR_INPUT && wait < timeout))
            timeout = wait;
    }
    return timeout;
}

static bool is_due(const Frame *frame)
{
    return milliseconds_now() - frame->shown_time >= FRAME_INTERVAL;
}

static InputEvent wait_for_event(App *app, Overlay *overlay, int timeout)
{
    InputEvent event = app->console->read(app->console, 0);
    if (event.kind != EVENT_NONE) {
        /* Typed ahead: skip the terminal, but lay things out, since the event may point at them. */
        bool is_typing = !overlay && app->view == VIEW_EDITOR && key_is_text(event.key);
        bool shows = is_due(app->frame);
        if (shows || !is_typing)
            draw_frame(app, overlay);
        if (shows)
            show_frame(app);
        return event;
    }
    if (!overlay || overlay->lets_areas_work)
        timeout = let_areas_work(app, timeout);
    if (app->quitting)
        return event;
    if (timeout != 0 || app->frame->awaits_answer || is_due(app->frame)) {
        draw_frame(app, overlay);
        show_frame(app);
    }
    return app->console->read(app->console, timeout);
}

InputEvent frame_next_event(App *app, Overlay *overlay, int timeout)
{
    Frame *frame = app->frame;
    if (app->quitting)
        return (InputEvent){.kind = EVENT_CLOSED};
    InputEvent event = wait_for_event(app, overlay, timeout);
    if (event.kind == EVENT_CLOSED)
        app->quitting = frame->closed = true;
    if (event.kind == EVENT_KEY || event.kind == EVENT_PRESS || event.kind == EVENT_PASTE) {
        free(frame->message);
        frame->message = NULL;
    }
    frame->awaits_answer |= event.kind != EVENT_NONE;
    if (overlay && event_is_key(&event, K_CTRL('Z')) && app->console->suspend) {
        app->console->suspend(app->console);
        return (InputEvent){.kind = EVENT_RESIZE};
    }
    return event;
}

static InputEvent relative_to(InputEvent event, Rect rect)
{
    event.at = (Point){event.at.x - rect.x, event.at.y - rect.y};
    return event;
}

static void press_bar(App *app, Point at)
{
    const Frame *frame = app->frame;
    MenuId menu = menu_title_at(app, at);
    if (menu != MENU_COUNT) {
        menu_open(app, menu);
        return;
    }
    for (size_t i = 0; i < frame->key_buttons.count; i++) {
        if (rect_contains(frame->key_buttons.items[i].place, at)) {
            command_run(app, frame->key_buttons.items[i].command);
            return;
        }
    }
}

/* A drag belongs to where its press was. */
static bool is_for_body(Frame *frame, const InputEvent *event)
{
    if (event->kind == EVENT_PRESS) {
        frame->dragging = rect_contains(frame->body, event->at);
        return frame->dragging;
    }
    if (event->kind != EVENT_DRAG && event->kind != EVENT_RELEASE)
        return true;
    bool dragging = frame->dragging;
    frame->dragging = dragging && event->kind == EVENT_DRAG;
    return dragging;
}

static bool is_intercepted(App *app, InputEvent event)
{
    for (const Area *const *area = app->areas; *area; area++)
        if ((*area)->intercept && (*area)->intercept(app, &event))
            return true;
    return false;
}

void frame_dispatch(App *app, InputEvent event)
{
    Frame *frame = app->frame;
    if (event.kind == EVENT_NONE || event.kind == EVENT_CLOSED)
        return;
    if (!is_for_body(frame, &event)) {
        if (event.kind == EVENT_PRESS)
            press_bar(app, event.at);
        return;
    }
    if (is_intercepted(app, relative_to(event, frame->body)))
        return;
    const Command *command = event.kind == EVENT_KEY ? command_for_key(app, event.key) : NULL;
    InputEvent in_view = relative_to(event, frame->view);
    if (command)
        command_run(app, command);
    else if (!app_find_view(app, app->view)->handle(app, &in_view) &&
             event_is_key(&event, K_ESCAPE))
        menu_open_bar(app);
}

Surface frame_cover_body(const App *app, Surface screen)
{
    Surface body = surface_part(screen, app->frame->body);
    draw_fill(body, (Rect){0, 0, body.width, body.height}, STYLE_PLAIN, ' ');
    return body;
}
