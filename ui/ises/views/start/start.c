#include "ui/ises/views/start/start.h"

#include "ui/ises/actions/file.h"
#include "ui/ises/frame/label.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/workspace/document/folders.h"

enum { LIST_WIDTH = 44, LOGO_ROWS = 3, HEADING_ROWS = 2, MOST_MODELS = 9 };

static const struct {
    const char *label;
    void (*run)(App *app);
} actions[] = {
    {"&New model from a template", file_new},
    {"&Open a model", file_open},
    {"Open a &sample", file_open_sample},
    {"&Quit", file_quit},
};

enum { ACTION_COUNT = COUNT_OF(actions) };

/* The choices are the actions, then the models in the working folder. */
typedef struct {
    Arena arena;
    Names models;
    int selected;
    int shown_count;
    Rect places[ACTION_COUNT + MOST_MODELS];
} StartScreen;

static StartScreen *start_state(const App *app)
{
    return app_state(app, &start_area);
}

static void open_start(App *app)
{
    StartScreen *start = start_state(app);
    Names names = folder_names(&start->arena, ".");
    for (size_t i = 0; i < names.count && start->models.count < MOST_MODELS; i++)
        if (folder_entry_kind(".", names.items[i]) == ENTRY_MODEL)
            VECTOR_PUSH(&start->models, names.items[i]);
    VECTOR_FREE(&names);
}

static void close_start(App *app)
{
    VECTOR_FREE(&start_state(app)->models);
    arena_free(&start_state(app)->arena);
}

/* The name, spelt as a network of three nodes. */
static void draw_logo(Surface surface)
{
    static const struct {
        const char *text;
        Stroke stroke;
        Style style;
    } nodes[] = {{"SIM", STROKE_ROUNDED, STYLE_GREEN},
                 {"NET", STROKE_LIGHT, STYLE_ORANGE},
                 {"II", STROKE_DOUBLE, STYLE_BLUE}};
    enum { NODE_WIDTH = 9, LINK_WIDTH = 6, PITCH = NODE_WIDTH + LINK_WIDTH };
    int x = (surface.width - (int)COUNT_OF(nodes) * PITCH + LINK_WIDTH) / 2;
    for (size_t i = 0; i < COUNT_OF(nodes); i++, x += PITCH) {
        draw_box(surface, (Rect){x, 0, NODE_WIDTH, LOGO_ROWS}, nodes[i].stroke, nodes[i].style);
        draw_fitted(surface, (Rect){x, 1, NODE_WIDTH, 1}, ALIGN_CENTRE, STYLE_STRONG,
                    nodes[i].text);
        if (i + 1 == COUNT_OF(nodes))
            break;
        draw_arms(surface, (Point){x + NODE_WIDTH - 1, 1}, ARM_RIGHT, STROKE_LIGHT, nodes[i].style);
        draw_text(surface, x + NODE_WIDTH, 1, STYLE_FAINT, "──•──▶");
    }
}

static void draw_choice(StartScreen *start, Surface surface, int index, Rect place)
{
    Rect text = {place.x + 2, place.y, place.width - 4, 1};
    if (index < ACTION_COUNT)
        label_draw(surface, (Point){text.x, text.y}, STYLE_PLAIN, STYLE_KEY, actions[index].label);
    else
        draw_fitted(surface, text, ALIGN_LEFT, STYLE_PLAIN,
                    start->models.items[index - ACTION_COUNT]);
    if (index == start->selected)
        draw_restyle(surface, place, STYLE_SELECTED);
    start->places[index] = place;
}

static void draw(App *app, Surface surface)
{
    enum { BANNER_ROWS = LOGO_ROWS + 2 };
    StartScreen *start = start_state(app);
    int banner = surface.height >= BANNER_ROWS + ACTION_COUNT ? BANNER_ROWS : 0;
    int models =
        clamp(surface.height - banner - ACTION_COUNT - HEADING_ROWS, 0, (int)start->models.count);
    int rows = banner + ACTION_COUNT + (models ? HEADING_ROWS + models : 0);
    int y = clamp((surface.height - rows) / 2, 0, surface.height);
    if (banner) {
        draw_logo(surface_part(surface, (Rect){0, y, surface.width, LOGO_ROWS}));
        draw_fitted(surface, (Rect){0, y + LOGO_ROWS, surface.width, 1}, ALIGN_CENTRE, STYLE_FAINT,
                    "Write a network of queues, and watch it run");
    }
    int width = clamp(LIST_WIDTH, 0, surface.width);
    Rect place = {(surface.width - width) / 2, y + banner, width, 1};
    start->shown_count = ACTION_COUNT + models;
    start->selected = clamp(start->selected, 0, start->shown_count - 1);
    for (int i = 0; i < start->shown_count; i++, place.y++) {
        if (i == ACTION_COUNT) {
            place.y += HEADING_ROWS;
            draw_heading(surface_part(surface, (Rect){place.x, place.y - 1, width, 1}), 0,
                         "In this folder");
        }
        draw_choice(start, surface, i, place);
    }
}

static bool is_picked(const StartScreen *start, const InputEvent *event, int index)
{
    if (event->kind == EVENT_PRESS)
        return rect_contains(start->places[index], event->at);
    if (event_is_key(event, K_ENTER))
        return index == start->selected;
    return event->kind == EVENT_KEY && index < ACTION_COUNT &&
           label_has_letter(actions[index].label, event->key);
}

static bool handle(App *app, const InputEvent *event)
{
    StartScreen *start = start_state(app);
    for (int i = 0; i < start->shown_count; i++) {
        if (!is_picked(start, event, i))
            continue;
        start->selected = i;
        if (i < ACTION_COUNT)
            actions[i].run(app);
        else
            file_open_path(app, start->models.items[i - ACTION_COUNT]);
        return true;
    }
    return event_scrolls(event, &start->selected, start->shown_count - 1, ACTION_COUNT);
}

static void describe(App *app, StringBuilder *status)
{
    (void)app;
    string_add(status, "Choose with the arrows and Enter, a letter or the mouse");
}

static const View view = {
    .id = VIEW_START,
    .name = "Start screen",
    .draw = draw,
    .handle = handle,
    .describe = describe,
};

const Area start_area = {
    .view = &view, .state_size = sizeof(StartScreen), .open = open_start, .close = close_start};
