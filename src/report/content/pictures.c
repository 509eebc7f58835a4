#include "src/report/content/columns.h"
#include "src/report/content/parts.h"
#include "src/report/page/digits.h"

#include <math.h>

enum { MOST_BARS = 16 };

/* The subjects that a box stands for. */
typedef struct {
    const Subject *first, *end;
} Members;

static double total_of(const ScenarioView *view, Members members, MeasureKind kind)
{
    double total = 0;
    for (const Subject *subject = members.first; subject < members.end; subject++)
        total += fmax(view_mean(view, subject, kind), 0);
    return total;
}

/* `73% busy`, or of a family `up to 73% busy`; NULL if it is undefined. */
static const char *greatest_of(ScenarioView *view, Members members, MeasureKind kind,
                               const char *word)
{
    double greatest = NAN;
    for (const Subject *subject = members.first; subject < members.end; subject++)
        greatest = fmax(greatest, view_mean(view, subject, kind));
    if (isnan(greatest))
        return NULL;
    MeasureUnit unit = columns_unit(view->model, view->layout, measure_slot(members.first, kind));
    return arena_format(&view->arena, "%s%s%s %s", members.end - members.first > 1 ? "up to " : "",
                        digits_in_brief(unit.scale * greatest).text, unit.sign, word);
}

static const char *count_of(ScenarioView *view, Members members, MeasureKind kind, const char *word)
{
    double total = total_of(view, members, kind);
    return total > 0 ? arena_format(&view->arena, "%s%s", digits_in_brief(total).text, word) : NULL;
}

/* Its utilization is then 0, however busy it is. */
static BoxNote note_on(ScenarioView *view, const Box *box)
{
    bool is_resource = box->kind == BOX_RESOURCE;
    Members members = {
        .first = &view->layout->subjects[is_resource ? view->model->node_count + box->first_resource
                                                     : box->first_node]};
    members.end = members.first + (is_resource ? box->resource_count : box->node_count);
    BoxNote note = {.mishap = count_of(view, members, MEASURE_LOST, " lost"),
                    .is_bottleneck = view->busiest && view->busiest >= members.first &&
                                     view->busiest < members.end};
    switch (box->kind) {
    case BOX_SOURCE:
        note.figure = count_of(view, members, MEASURE_ENTERED, " made");
        break;
    case BOX_QUEUE:
        note.figure = greatest_of(view, members, MEASURE_MEAN_WAIT, "mean wait");
        if (total_of(view, members, MEASURE_RENEGED) > 0)
            note.mishap = count_of(view, members, MEASURE_RENEGED, " gave up");
        break;
    case BOX_FACILITY:
        note.figure =
            greatest_of(view, members,
                        columns_has_no_limit(view->scenario, members.first) ? MEASURE_MEAN_BUSY
                                                                            : MEASURE_UTILIZATION,
                        "busy");
        break;
    case BOX_RESOURCE:
        note.figure =
            greatest_of(view, members,
                        columns_has_no_limit(view->scenario, members.first) ? MEASURE_MEAN_IN_USE
                                                                            : MEASURE_UTILIZATION,
                        "in use");
        break;
    case BOX_AUXILIARY:
        note.figure = count_of(view, members, MEASURE_ENTERED, " came");
        break;
    case BOX_TERM:
        return (BoxNote){0};
    }
    return note;
}

static void compose_network(ScenarioView *view)
{
    Graph *graph = graph_with_ties(view->model, LARGEST_UNFOLDED_FAMILY, EVERY_TIE);
    BoxNote *notes = ARENA_NEW(&graph->arena, BoxNote, (size_t)graph->box_count);
    for (int32_t box = 0; box < graph->box_count; box++)
        notes[box] = note_on(view, &graph->boxes[box]);
    const char *unit = clock_unit_name(view->model->clock.unit);
    view->page->network(
        view->page, &(NetworkFigure){
                        graph, notes,
                        arena_format(&view->arena, "The figures are means%s%s.%s",
                                     *unit ? ", and waits are in " : "", unit,
                                     view->busiest ? " The bottleneck has a heavy outline." : "")});
    graph_free(graph);
}

static ChartRow row_of(const ScenarioView *view, const char *label, int32_t slot)
{
    ChartPoint point =
        columns_point(view_slot(view, slot), columns_unit(view->model, view->layout, slot));
    return (ChartRow){label, point.y, point.low, point.high, false};
}

/* One measure of all that have it, the greatest first. */
static void compose_bars(ScenarioView *view, MeasureKind kind, const char *title)
{
    ChartRow rows[MOST_BARS + 1];
    size_t count = 0;
    MeasureUnit unit = {0};
    for (int32_t i = 0; i < view->layout->subject_count; i++) {
        const Subject *subject = &view->layout->subjects[i];
        if (!isfinite(view_mean(view, subject, kind)) ||
            (kind == MEASURE_UTILIZATION && columns_has_no_limit(view->scenario, subject)))
            continue;
        ChartRow row = row_of(view, subject->name, measure_slot(subject, kind));
        size_t at = count < MOST_BARS ? count : MOST_BARS;
        for (; at > 0 && row.value > rows[at - 1].value; at--)
            rows[at] = rows[at - 1];
        rows[at] = row;
        count++;
        unit = columns_unit(view->model, view->layout, measure_slot(subject, kind));
    }
    if (count && rows->value > 0)
        view->page->row_chart(
            view->page,
            &(RowChart){.title = columns_with_unit(&view->arena, title, unit),
                        .x_title = count > MOST_BARS
                                       ? arena_format(&view->arena, "the greatest %d of %zu",
                                                      MOST_BARS, count)
                                       : NULL,
                        .unit = unit.sign,
                        .whole = kind == MEASURE_UTILIZATION ? unit.scale : 0,
                        .rows = rows,
                        .count = count < MOST_BARS ? count : MOST_BARS,
                        .has_bars = true});
}

/* For a variable with no histogram, its percentiles are all that is known of its spread. */
static void compose_spread(ScenarioView *view, const Subject *subject)
{
    static const struct {
        const char *label;
        MeasureKind kind;
    } LEVELS[] = {{"least", MEASURE_MIN},         {"half are up to", MEASURE_P50},
                  {"90% are up to", MEASURE_P90}, {"95% are up to", MEASURE_P95},
                  {"99% are up to", MEASURE_P99}, {"greatest", MEASURE_MAX}};
    ChartRow rows[COUNT_OF(LEVELS)];
    for (size_t i = 0; i < COUNT_OF(LEVELS); i++)
        rows[i] = row_of(view, LEVELS[i].label, measure_slot(subject, LEVELS[i].kind));
    view->page->row_chart(
        view->page,
        &(RowChart){
            .title = columns_with_unit(
                &view->arena, arena_format(&view->arena, "Distribution of %s", subject->name),
                columns_unit(view->model, view->layout, measure_slot(subject, MEASURE_MEAN))),
            .rows = rows,
            .count = COUNT_OF(rows),
            .has_bars = true});
}

void content_pictures(ScenarioView *view)
{
    if (view->model->node_count)
        compose_network(view);
    compose_bars(view, MEASURE_UTILIZATION, "Utilization");
    compose_bars(view, MEASURE_MEAN_WAIT, "Mean wait");
    for (int32_t i = 0, charted = 0; i < view->layout->subject_count; i++) {
        const Subject *subject = &view->layout->subjects[i];
        if (subject->kind == SUBJECT_OBSERVED && subject->first_cell == NO_INDEX &&
            view_has_spread(view, subject) && charted++ < MOST_VARIABLES_CHARTED)
            compose_spread(view, subject);
    }
}
