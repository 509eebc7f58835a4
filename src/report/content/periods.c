#include "src/report/content/columns.h"
#include "src/report/content/overview.h"
#include "src/report/content/parts.h"

#include <math.h>

enum { MOST_MEASURES = 12, MOST_VARIABLES_FIRST = 4, MOST_ROWS = 200 };

/* A measure that is shown for each period. */
typedef struct {
    int32_t total;   /* its slot for all periods together */
    bool is_leading; /* it is charted in text too */
} Followed;

typedef struct {
    ScenarioView *view;
    VECTOR(Followed) measures;
    int32_t first, last; /* the periods in which anything was seen */
} Periodical;

static const Summary *in_period(const ScenarioView *view, int32_t total, int32_t period)
{
    const Slot *slot = &view->layout->slots[total];
    return view_slot(view, measure_period_slot(view->layout, &view->layout->subjects[slot->subject],
                                               slot->kind, period));
}

static void follow(Periodical *periodical, const Subject *subject, bool is_leading)
{
    const ScenarioView *view = periodical->view;
    for (MeasureKind kind = 0; kind < MEASURE_KINDS; kind++) {
        if (measure_period_slot(view->layout, subject, kind, 1) == NO_INDEX)
            continue;
        int32_t total = measure_slot(subject, kind);
        unsigned style = columns_style_in(view->scenario, total);
        bool is_empty = style & SHOWN_UNLESS_ZERO && !(view_slot(view, total)->mean > 0);
        if (view->is_full || (style & SHOWN_BY_PERIOD && !is_empty))
            VECTOR_PUSH(&periodical->measures,
                        (Followed){total, is_leading && style & SHOWN_COMPARED &&
                                              !(style & SHOWN_UNLESS_ZERO)});
    }
}

/* What the opening speaks of comes first, in case there is no room for the rest. */
static void choose_measures(Periodical *periodical)
{
    const ScenarioView *view = periodical->view;
    const Subject *subjects = view->layout->subjects, *end = subjects + view->layout->subject_count;
    const Subject *variables = subjects + view->model->node_count + view->model->resource_count;
    const Subject *later = variables;
    for (; later < end && periodical->measures.count < MOST_VARIABLES_FIRST; later++)
        follow(periodical, later, periodical->measures.count == 0);
    if (view->longest_wait)
        follow(periodical, view->longest_wait, true);
    if (view->busiest && view->busiest != view->longest_wait)
        follow(periodical, view->busiest, true);
    for (const Subject *subject = subjects; subject < end; subject++)
        if (subject != view->longest_wait && subject != view->busiest &&
            (subject < variables || subject >= later))
            follow(periodical, subject, false);
}

static bool saw_anything(const Periodical *periodical, int32_t period)
{
    for (size_t i = 0; i < periodical->measures.count; i++)
        if (fabs(in_period(periodical->view, periodical->measures.items[i].total, period)->mean) >
            0)
            return true;
    return false;
}

static void compose_table(const Periodical *periodical, size_t count)
{
    ScenarioView *view = periodical->view;
    const Followed *measures = periodical->measures.items;
    MeasureUnit *units = ARENA_NEW(&view->arena, MeasureUnit, count);
    MeasureSheet sheet = {0};
    table_add_column(&sheet.table, (TableColumn){NULL, "Period", true});
    for (size_t i = 0; i < count; i++) {
        const Slot *slot = &view->layout->slots[measures[i].total];
        units[i] = columns_unit(view->model, view->layout, measures[i].total);
        table_add_column(
            &sheet.table,
            (TableColumn){view->layout->subjects[slot->subject].name,
                          columns_with_unit(&view->arena, MEASURES[slot->kind].name, units[i]),
                          false});
    }
    int digits = snprintf(NULL, 0, "%d", periodical->last);
    for (int32_t period = periodical->first; period <= periodical->last; period++) {
        table_add_text(&sheet.table, "%*d: %s", digits, period, view_period_name(view, period));
        for (size_t i = 0; i < count; i++)
            columns_add_figure(&sheet, view->scenario, in_period(view, measures[i].total, period),
                               units[i], true);
    }
    columns_show_sheet(view->page, "By period", &sheet);
}

static ChartSeries series_of(const Periodical *periodical, int32_t total)
{
    ScenarioView *view = periodical->view;
    MeasureUnit unit = columns_unit(view->model, view->layout, total);
    size_t count = (size_t)(periodical->last - periodical->first) + 1;
    ChartPoint *points = ARENA_NEW(&view->arena, ChartPoint, count);
    for (int32_t period = periodical->first; period <= periodical->last; period++) {
        ChartPoint *point = &points[period - periodical->first];
        *point = columns_point(in_period(view, total, period), unit);
        point->x = view->model->periods.width * (period - 1);
        point->x_end = view->model->periods.width * period;
        point->label = count <= MOST_ROWS ? view_period_name(view, period) : NULL;
    }
    return (ChartSeries){NULL, CHART_STEPS, points, count};
}

static void compose_chart(ScenarioView *view, int32_t total, const ChartSeries *series,
                          size_t count)
{
    MeasureUnit unit = columns_unit(view->model, view->layout, total);
    char *name = measure_name(view->layout, total);
    const char *title = arena_format(&view->arena, "%s by period", name);
    view->page->chart(view->page, &(Chart){.title = columns_with_unit(&view->arena, title, unit),
                                           .x_title = "time",
                                           .unit = unit.sign,
                                           .series = series,
                                           .series_count = count,
                                           .clock = view_period_clock(view)});
    free(name);
}

static void compose_periods(const Periodical *periodical)
{
    ScenarioView *view = periodical->view;
    Page *page = view->page;
    size_t all = periodical->measures.count,
           count = view->is_full || all < MOST_MEASURES ? all : MOST_MEASURES;
    int32_t rows = periodical->last - periodical->first + 1;
    for (size_t i = 0; rows > 1 && i < all; i++) {
        const Followed *measure = &periodical->measures.items[i];
        if ((measure->is_leading || (page->is_graphical && i < MOST_MEASURES)) &&
            view_slot(view, measure->total)->n) {
            ChartSeries series = series_of(periodical, measure->total);
            compose_chart(view, measure->total, &series, 1);
        }
    }
    if (view->is_full || rows <= MOST_ROWS) {
        compose_table(periodical, count);
        if (count < all)
            page_say(page, EMPHASIS_NONE, "These are %zu of %zu main measures; --full gives all.",
                     count, all);
    } else {
        page->heading(page, HEADING_SECTION, "By period");
        page_say(page, EMPHASIS_NONE, "The table of %d periods is left out; --full gives it.",
                 rows);
    }
    if (rows < view->layout->period_count)
        page_say(page, EMPHASIS_NONE, "Nothing was seen of these measures in the other periods.");
    if (view->observed.high > view->model->periods.width * view->layout->period_count)
        page_say(page, EMPHASIS_NONE,
                 "The periods go round more than once, and a count is of all the rounds.");
}

static Periodical periodical_of(ScenarioView *view)
{
    Periodical periodical = {.view = view, .first = 1, .last = view->layout->period_count};
    choose_measures(&periodical);
    while (periodical.first < periodical.last && !saw_anything(&periodical, periodical.last))
        periodical.last--;
    while (periodical.first < periodical.last && !saw_anything(&periodical, periodical.first))
        periodical.first++;
    return periodical;
}

void content_periods(ScenarioView *view)
{
    Periodical periodical = periodical_of(view);
    if (periodical.measures.count)
        compose_periods(&periodical);
    VECTOR_FREE(&periodical.measures);
}

static void compare_by_period(Overview *overview, const Periodical *periodicals,
                              const MainMeasure *measure)
{
    ChartSeries series[CHART_MOST_SERIES];
    size_t count = 0;
    ScenarioView *view = NULL;
    int32_t total = NO_INDEX;
    for (size_t i = 0; i < overview->results->scenario_count; i++) {
        const Periodical *periodical = &periodicals[i];
        const MeasureLayout *layout = periodical->view->layout;
        int32_t slot = results_slot(overview->results, periodical->view->scenario, measure->number);
        if (slot == NO_INDEX || layout->slots[slot].period || layout->slots[slot].class_number ||
            periodical->first >= periodical->last ||
            measure_period_slot(layout, &layout->subjects[layout->slots[slot].subject],
                                measure->kind, 1) == NO_INDEX)
            continue;
        series[count] = series_of(periodical, slot);
        series[count++].name = overview_label(overview, i);
        view = periodical->view;
        total = slot;
    }
    if (view)
        compose_chart(view, total, series, count);
}

void overview_periods(Overview *overview, const Report *report)
{
    size_t count = overview->results->scenario_count;
    if (count > CHART_MOST_SERIES || !overview->results->layout->period_count)
        return;
    ScenarioView views[CHART_MOST_SERIES];
    Periodical periodicals[CHART_MOST_SERIES];
    for (size_t i = 0; i < count; i++) {
        views[i] = view_of_scenario(overview->page, report, i);
        periodicals[i] = periodical_of(&views[i]);
    }
    for (size_t i = 0; i < overview->measures.count && overview->measures.items[i].is_leading; i++)
        compare_by_period(overview, periodicals, &overview->measures.items[i]);
    for (size_t i = 0; i < count; i++) {
        VECTOR_FREE(&periodicals[i].measures);
        arena_free(&views[i].arena);
    }
}
