/* A measure across scenarios: which parameter runs along the axis, and which make lines. */
#include "src/report/content/overview.h"
#include "src/report/page/digits.h"
#include "src/report/parameters.h"

#include <math.h>
#include <string.h>

typedef struct {
    size_t scenario, series;
    double x;
} SweepPlace;

/* Where each scenario stands in a chart of any one measure. */
typedef struct {
    const char *x_title;
    ChartMark mark;
    SweepPlace *places; /* by series, then by x */
    size_t series_count;
    const char *series_names[CHART_MOST_SERIES];
} Sweep;

static int compare_numbers(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* What only tells named scenarios apart is not swept, so those of one name are enough. */
static SweptValues values_of(Arena *arena, const Results *results, const char *name)
{
    double *values = ARENA_NEW(arena, double, results->scenario_count);
    size_t all = 0, count = 1;
    const char *first = results->scenarios->name;
    for (size_t i = 0; i < results->scenario_count; i++)
        if (!first || strcmp(results->scenarios[i].name, first) == 0)
            values[all++] = parameters_value(&results->scenarios[i], name);
    qsort(values, all, sizeof *values, compare_numbers);
    for (size_t i = 1; i < all; i++)
        if (values[i] != values[count - 1])
            values[count++] = values[i];
    return (SweptValues){name, values, count};
}

const SweptValues *overview_find_swept(Arena *arena, const Results *results)
{
    const Scenario *first = results->scenarios;
    SweptValues *swept = ARENA_NEW(arena, SweptValues, first->parameter_count + 2);
    for (size_t i = 0, count = 0; i < first->parameter_count; i++) {
        SweptValues found = values_of(arena, results, first->parameters[i].name);
        if (found.count < 2)
            continue;
        size_t at = count++;
        for (; at > 0 && found.count >= swept[at - 1].count; at--)
            swept[at] = swept[at - 1];
        swept[at] = found;
    }
    return swept;
}

/* What tells a scenario from the others, but for the parameter on the axis. */
static const char *series_name(Overview *overview, const Scenario *scenario,
                               const SweptValues *swept)
{
    StringBuilder text = {0};
    string_add(&text, "");
    if (overview_data_name(overview, scenario))
        string_add(&text, overview_data_name(overview, scenario));
    if (scenario->name)
        string_format(&text, "%s%s", text.length ? ", " : "", scenario->name);
    for (const SweptValues *other = swept + 1; other->count; other++)
        string_format(&text, "%s%s=%s", text.length ? ", " : "", other->name,
                      digits_of_setting(parameters_value(scenario, other->name)).text);
    const char *name = arena_format(&overview->arena, "%s", text.text);
    string_free(&text);
    return name;
}

/* False if there would be too many lines to tell apart. */
static bool join_series(Sweep *sweep, SweepPlace *place, const char *name)
{
    size_t series = 0;
    while (series < sweep->series_count && strcmp(sweep->series_names[series], name) != 0)
        series++;
    if (series == CHART_MOST_SERIES)
        return false;
    if (series == sweep->series_count)
        sweep->series_names[sweep->series_count++] = name;
    place->series = series;
    return true;
}

static int compare_places(const void *first, const void *second)
{
    const SweepPlace *a = first, *b = second;
    if (a->series != b->series)
        return a->series > b->series ? 1 : -1;
    return a->x != b->x ? compare_numbers(&a->x, &b->x) : a->scenario > b->scenario ? 1 : -1;
}

static void compose_chart(Overview *overview, const Sweep *sweep, const MainMeasure *measure)
{
    const Results *results = overview->results;
    Arena arena = {0};
    ChartPoint *points = ARENA_NEW(&arena, ChartPoint, results->scenario_count);
    ChartSeries series[CHART_MOST_SERIES] = {0};
    bool is_defined = false;
    for (size_t i = 0; i < results->scenario_count; i++) {
        const SweepPlace *place = &sweep->places[i];
        points[i] =
            columns_point(overview_summary(overview, place->scenario, measure), measure->unit);
        points[i].x = place->x;
        points[i].label = overview_label(overview, place->scenario);
        if (!series[place->series].count)
            series[place->series] =
                (ChartSeries){sweep->series_count > 1 ? sweep->series_names[place->series] : NULL,
                              sweep->mark, &points[i], 0};
        series[place->series].count++;
        is_defined |= isfinite(points[i].y);
    }
    if (is_defined)
        overview->page->chart(overview->page, &(Chart){.title = columns_with_unit(
                                                           &arena, measure->name, measure->unit),
                                                       .x_title = sweep->x_title,
                                                       .unit = measure->unit.sign,
                                                       .series = series,
                                                       .series_count = sweep->series_count});
    arena_free(&arena);
}

bool overview_sweeps(Overview *overview, size_t count)
{
    const Results *results = overview->results;
    const SweptValues *swept = overview->swept;
    if (!swept->count)
        return false;
    Sweep sweep = {.x_title = swept->name,
                   .mark = CHART_JOINED_POINTS,
                   .places = ARENA_NEW(&overview->arena, SweepPlace, results->scenario_count)};
    for (size_t i = 0; i < results->scenario_count; i++) {
        const Scenario *scenario = &results->scenarios[i];
        sweep.places[i] = (SweepPlace){.scenario = i, .x = parameters_value(scenario, swept->name)};
        if (isinf(sweep.places[i].x) ||
            !join_series(&sweep, &sweep.places[i], series_name(overview, scenario, swept)))
            return false;
    }
    qsort(sweep.places, results->scenario_count, sizeof *sweep.places, compare_places);
    for (size_t i = 0; i < count; i++)
        compose_chart(overview, &sweep, &overview->measures.items[i]);
    return true;
}

static void compose_bars(Overview *overview, const MainMeasure *measure)
{
    const Results *results = overview->results;
    ChartRow *rows = ARENA_NEW(&overview->arena, ChartRow, results->scenario_count);
    bool is_defined = false;
    for (size_t i = 0; i < results->scenario_count; i++) {
        ChartPoint point = columns_point(overview_summary(overview, i, measure), measure->unit);
        rows[i] = (ChartRow){overview_label(overview, i), point.y, point.low, point.high, false};
        is_defined |= isfinite(point.y);
    }
    if (is_defined)
        overview->page->row_chart(
            overview->page,
            &(RowChart){.title = columns_with_unit(&overview->arena, measure->name, measure->unit),
                        .unit = measure->unit.sign,
                        .rows = rows,
                        .count = results->scenario_count,
                        .has_bars = true});
}

void overview_scatter(Overview *overview, size_t count)
{
    enum { MOST_BARS = 16 };
    size_t scenarios = overview->results->scenario_count;
    Sweep sweep = {.x_title = "scenario",
                   .mark = CHART_POINTS,
                   .places = ARENA_NEW(&overview->arena, SweepPlace, scenarios),
                   .series_count = 1};
    for (size_t i = 0; i < scenarios; i++)
        sweep.places[i] = (SweepPlace){.scenario = i, .x = (double)(i + 1)};
    for (size_t i = 0; i < count; i++) {
        if (scenarios <= MOST_BARS)
            compose_bars(overview, &overview->measures.items[i]);
        else
            compose_chart(overview, &sweep, &overview->measures.items[i]);
    }
}
