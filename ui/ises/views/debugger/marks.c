#include "ui/ises/views/debugger/marks.h"

#include "src/engine/inspection/trace.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/views/debugger/places.h"

#include <string.h>

enum { MOST_MARKED = 40, MOST_MOVE_ROWS = 2, LEAST_VIEW_ROWS = 6 };

/* The last of the last event's moves, none while the run goes on. */
static const PastMove *recent_moves(const App *app, size_t *count)
{
    *count = 0;
    if (!simulation_timeline(app->simulation) || simulation_is_running(app->simulation))
        return NULL;
    const MoveTrail *trail = timeline_last_moves(simulation_timeline(app->simulation));
    *count = trail->moves.count < MOST_MARKED ? trail->moves.count : MOST_MARKED;
    return *count ? trail->moves.items + trail->moves.count - *count : NULL;
}

/* A branch that was taken says more than the start of service that followed from it. */
static const Move *last_move(const App *app)
{
    size_t count;
    const PastMove *moves = recent_moves(app, &count);
    while (count && moves[count - 1].move.node == NO_INDEX)
        count--;
    if (count > 1 && moves[count - 1].move.kind == MOVE_STARTED &&
        moves[count - 2].move.kind == MOVE_TRAVELLED)
        count--;
    return count ? &moves[count - 1].move : NULL;
}

static Span span_of(const App *app, const Move *move)
{
    return place_span(debugged_model(app), move->node,
                      move->kind == MOVE_TRAVELLED ? move->branch : NO_INDEX);
}

void marks_for_line(App *app, uint32_t line, GutterMark *mark)
{
    size_t count;
    const PastMove *moves = recent_moves(app, &count);
    const Move *last = last_move(app);
    for (size_t i = 0; i < count; i++) {
        const Move *move = &moves[i].move;
        if (move->node == NO_INDEX ||
            place_line_now(app, simulation_build(app->simulation)->revision, span_of(app, move)) !=
                line)
            continue;
        if (move == last || !mark->glyph)
            *mark = (GutterMark){move == last ? U'▶' : U'•', STYLE_GREEN, move == last};
    }
    for (size_t i = 0; i < debugger_state(app)->stops.count; i++) {
        const Stop *stop = &debugger_state(app)->stops.items[i];
        if (stop->span.end && place_line_now(app, stop->revision, stop->span) == line)
            *mark =
                (GutterMark){mark->highlights_line ? U'▶' : U'●', STYLE_RED, mark->highlights_line};
    }
}

void marks_reveal(App *app)
{
    const Move *last = last_move(app);
    if (last && app->view == VIEW_EDITOR)
        app_go_to(app, simulation_build(app->simulation), span_of(app, last));
}

int marks_draw_moves(App *app, Surface surface)
{
    size_t count;
    const PastMove *moves = recent_moves(app, &count);
    if (!count || surface.height < LEAST_VIEW_ROWS + MOST_MOVE_ROWS)
        return 0;
    Rect place = {1, surface.height - MOST_MOVE_ROWS, surface.width - 2, MOST_MOVE_ROWS};
    StringBuilder text = {0};
    /* The earliest are left out until the rest fit. */
    for (size_t first = 0; first < count; first++) {
        string_free(&text);
        string_format(&text, "Event %llu: %s", (unsigned long long)moves->event, first ? "… " : "");
        for (size_t i = first; i < count; i++) {
            string_add(&text, i > first ? "; " : "");
            trace_narrate(&text, debugged_model(app), &moves[i].move);
        }
        if (text_height(text.text, place.width) <= MOST_MOVE_ROWS)
            break;
    }
    draw_wrapped(surface, place, STYLE_GREEN, text.text);
    string_free(&text);
    return MOST_MOVE_ROWS;
}

static NetworkStep last_step(App *app, const Build *build)
{
    const Move *last = build == simulation_build(app->simulation) ? last_move(app) : NULL;
    if (!last)
        return (NetworkStep){NO_INDEX, NO_INDEX};
    return (NetworkStep){last->node, last->kind == MOVE_TRAVELLED ? last->other : NO_INDEX};
}

static bool has_breakpoint(App *app, const Build *build, int32_t index)
{
    const Model *model = build->model;
    const Node *node = &model->nodes[index];
    for (size_t i = 0; i < debugger_state(app)->stops.count; i++) {
        const Stop *stop = &debugger_state(app)->stops.items[i];
        if (stop->span.end &&
            (!strcmp(stop->text, node->name) ||
             (node->family != NO_INDEX && !strcmp(stop->text, model->families[node->family].name))))
            return true;
    }
    return false;
}

const NetworkMarker marks_on_network = {last_step, has_breakpoint};
