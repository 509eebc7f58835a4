#include "ui/ises/views/network/figures/supplies.h"

#include "src/report/axis.h"
#include "src/report/page/digits.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/views/network/figures/gauges.h"
#include "ui/ises/workspace/moments.h"

#include <math.h>

enum {
    GAUGE_WIDTH = 5,
    SINGLE_WIDTH = 14,
    RESOURCE_WIDTH = 23,
    SWITCH_WIDTH = 5,
    SCHEDULE_WIDTH = 19,
    STATE_WIDTH = 30,
    STATE_BAR_WIDTH = 10,
    GAP = 2,
    LONGEST_NAME = 24
};
enum { MOST_DRAWN = 200, ROOM_FOR_REST = 22 };

typedef struct {
    const char *name;
    int32_t resource; /* or NO_INDEX */
    Cell cell;
    int width;                    /* for its state */
    const StepSchedule *schedule; /* or NULL */
    bool is_state;
} Supply;

typedef struct {
    VECTOR(Supply) first;
    size_t total, most;
    Arena arena;
} Supplies;

/* Before a run the level is NaN unless the text gives a number. */
static ResourceView resource_state(const Model *model, const Run *run, int32_t resource)
{
    if (run)
        return inspect_resource(run, resource);
    const Code *level = &model->resources[resource].level;
    return (ResourceView){.level = !code_present(level) ? 1
                                   : level->is_constant ? level->constant
                                                        : NAN};
}

static bool wants_another(Supplies *supplies)
{
    return supplies->total++ < supplies->most;
}

static Supplies supplies_of(const Model *model, size_t most)
{
    Supplies supplies = {.most = most};
    for (const ContinuousState *each = model->states; each < model->states + model->state_count;
         each++)
        if (wants_another(&supplies))
            VECTOR_PUSH(&supplies.first,
                        (Supply){each->name, NO_INDEX, each->cell, STATE_WIDTH, NULL, true});
    for (int32_t i = 0; i < model->resource_count; i++)
        if (wants_another(&supplies))
            VECTOR_PUSH(&supplies.first, (Supply){model->resources[i].name, .resource = i,
                                                  .width = resource_state(model, NULL, i).level == 1
                                                               ? SINGLE_WIDTH
                                                               : RESOURCE_WIDTH});
    for (const StepSchedule *each = model->schedules;
         each < model->schedules + model->schedule_count; each++)
        if (wants_another(&supplies))
            VECTOR_PUSH(&supplies.first,
                        (Supply){each->name, NO_INDEX, each->cell, SCHEDULE_WIDTH, each, false});
    for (int32_t i = 0; i < model->scalar_count; i++)
        if (model->scalars[i].is_switch && wants_another(&supplies))
            VECTOR_PUSH(&supplies.first,
                        (Supply){model->scalars[i].name, NO_INDEX, model->scalars[i].cell,
                                 SWITCH_WIDTH, NULL, false});
    for (int32_t i = 0; i < model->array_count; i++) {
        const Array *array = &model->arrays[i];
        for (int32_t row = 0; array->is_switch && row < array->rows; row++)
            if (wants_another(&supplies))
                VECTOR_PUSH(
                    &supplies.first,
                    (Supply){arena_format(&supplies.arena, "%s(%d)", array->name, array->low + row),
                             NO_INDEX, array->first + row, SWITCH_WIDTH, NULL, false});
    }
    return supplies;
}

static void supplies_free(Supplies *supplies)
{
    VECTOR_FREE(&supplies->first);
    arena_free(&supplies->arena);
}

static bool is_on(const Model *model, const Run *run, const Supply *supply)
{
    return (run ? inspect_cell(run, supply->cell) : model->cells[supply->cell]) != 0;
}

static const char *state_text(Arena *arena, const Model *model, const Run *run,
                              const Supply *supply, bool in_full)
{
    if (supply->is_state)
        return run ? arena_format(arena, "%s",
                                  digits_of_result(inspect_cell(run, supply->cell)).text)
                   : "state";
    if (supply->schedule)
        return run ? moment_schedule_text(arena, run, supply->schedule) : "schedule";
    if (supply->resource == NO_INDEX)
        return is_on(model, run, supply) ? "ON" : "OFF";
    ResourceView state = resource_state(model, run, supply->resource);
    /* A schedule can take away units that are still in use. */
    Digits level = digits_of_result(fmax(state.level, 0));
    CountText waiting = reading_count_text(state.requests);
    if (isnan(state.level))
        return "resource";
    if (in_full)
        return arena_format(arena, "%s in use, %s free, %s waiting",
                            digits_of_result(state.in_use).text, level.text, waiting.text);
    if (!state.requests)
        return arena_format(arena, "%s free", level.text);
    return state.level <= 0 ? arena_format(arena, "%s waiting", waiting.text)
                            : arena_format(arena, "%s free, %s wait", level.text, waiting.text);
}

static int name_width(const Supply *supply)
{
    return least(text_width(supply->name), LONGEST_NAME);
}

static Rect place_after(Rect previous, const Supply *supply, int room)
{
    int width = name_width(supply) + 1 + supply->width;
    int x = previous.width ? previous.x + previous.width + GAP : 1;
    return previous.width && x + width > room ? (Rect){1, previous.y + 1, width, 1}
                                              : (Rect){x, previous.y, width, 1};
}

int supplies_height(const Model *model, int width, int most)
{
    Supplies supplies = supplies_of(model, MOST_DRAWN);
    Rect place = {0};
    for (size_t i = 0; i < supplies.first.count; i++)
        place = place_after(place, &supplies.first.items[i], width);
    supplies_free(&supplies);
    return least(place.y + place.height, most);
}

/* Returns the columns taken. */
static int draw_units(Surface row, int x, ResourceView state)
{
    double used = ceil(fmin(state.in_use, 1e9)),
           units = used + floor(fmin(fmax(state.level, 0), 1e9));
    NodeView view = {.length = (int64_t)used, .busy = (int64_t)used, .size = units};
    int width = (int)fmin(units, GAUGE_WIDTH);
    gauge_draw_servers(surface_part(row, (Rect){x, 0, width, 1}), &view);
    return width + (width > 0);
}

/* A bar between round ends that take in 0 and all that the state has been. Returns the columns
 * taken. */
static int draw_level(Surface row, Recording *recording, const char *name, double value)
{
    enum { MOST_STEPS = 5 };
    ReadingRange range = {fmin(value, 0), fmax(value, 0)};
    const Channel *channel =
        recording ? channel_labelled(recording_channels(recording), name) : NULL;
    if (channel) {
        Series series = recording_series(recording, channel);
        range = channel_join_ranges(range, series_range(&series, 0, series.clock));
    }
    Axis scale = axis_covering(range.low, range.low == range.high ? 1 : range.high, MOST_STEPS);
    Rect bar = {draw_text(row, 0, 0, STYLE_FAINT, digits_of_setting(scale.low).text), 0,
                STATE_BAR_WIDTH, 1};
    draw_fill(row, bar, STYLE_FAINT, U'·');
    draw_bar(row, bar, axis_fraction(&scale, value), STYLE_BLUE);
    int x = bar.x + bar.width;
    return x + draw_format(row, x, 0, STYLE_FAINT, "%s  ", digits_of_setting(scale.high).text);
}

static void draw_supply(Surface row, const Model *model, const Run *run, Recording *recording,
                        const Supply *supply, const char *text)
{
    int x = name_width(supply);
    draw_fitted(row, (Rect){0, 0, x++, 1}, ALIGN_LEFT, STYLE_STRONG, supply->name);
    Style style = STYLE_PLAIN;
    if (supply->is_state) {
        x += run ? draw_level(surface_part(row, (Rect){x, 0, row.width - x, 1}), recording,
                              supply->name, inspect_cell(run, supply->cell))
                 : 0;
    } else if (supply->resource == NO_INDEX && !supply->schedule) {
        bool on = is_on(model, run, supply);
        style = on ? STYLE_GREEN : STYLE_RED;
        x += draw_text(row, x, 0, style, on ? "● " : "○ ");
    } else if (!supply->schedule) {
        x += draw_units(row, x, resource_state(model, run, supply->resource));
    }
    draw_fitted(row, (Rect){x, 0, row.width - x, 1}, ALIGN_LEFT, style, text);
}

void supplies_draw(Surface surface, const Model *model, const Run *run, Recording *recording)
{
    Supplies supplies = supplies_of(model, MOST_DRAWN);
    bool all_fit = supplies.total <= MOST_DRAWN &&
                   supplies_height(model, surface.width, INT32_MAX) <= surface.height;
    int last_row = surface.height - 1;
    Rect place = {0};
    size_t drawn = 0;
    for (; drawn < supplies.first.count; drawn++) {
        const Supply *supply = &supplies.first.items[drawn];
        place = place_after(place, supply, surface.width);
        if (!all_fit &&
            (place.y > last_row ||
             (place.y == last_row && place.x + place.width > surface.width - ROOM_FOR_REST)))
            break;
        draw_supply(surface_part(surface, place), model, run, recording, supply,
                    state_text(&supplies.arena, model, run, supply, false));
    }
    if (!all_fit)
        draw_fitted(surface, (Rect){0, last_row, surface.width - 1, 1}, ALIGN_RIGHT, STYLE_FAINT,
                    arena_format(&supplies.arena, "%zu more: r lists all", supplies.total - drawn));
    supplies_free(&supplies);
}

void supplies_list(App *app, const Model *model, const Run *run)
{
    Supplies supplies = supplies_of(model, SIZE_MAX);
    ListItem *items = ARENA_NEW(&supplies.arena, ListItem, supplies.total);
    for (size_t i = 0; i < supplies.first.count; i++) {
        const Supply *supply = &supplies.first.items[i];
        items[i] = (ListItem){supply->name, state_text(&supplies.arena, model, run, supply, true)};
    }
    if (supplies.total)
        dialog_list(app, "States, resources, schedules and switches", items, supplies.total, 0);
    else
        app_say(app, TONE_PLAIN, "This model has no states, resources, schedules or switches.");
    supplies_free(&supplies);
}
