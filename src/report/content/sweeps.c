/* A measure across scenarios: which parameter runs along the axis, and which make separate lines.
 */
#include "lang/base/string_builder.h"
#include "src/report/content/content.h"
#include "src/report/page/digits.h"

#include <math.h>
#include <string.h>

static int compare_numbers(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

static size_t count_values(const Results *results, size_t parameter)
{
    double *values = memory_zeroed(results->scenario_count, sizeof *values);
    for (size_t i = 0; i < results->scenario_count; i++)
        values[i] = results->scenarios[i].parameters[parameter].value;
    qsort(values, results->scenario_count, sizeof *values, compare_numbers);
    size_t count = 1;
    for (size_t i = 1; i < results->scenario_count; i++)
        count += values[i] != values[i - 1];
    free(values);
    return count;
}

/* What tells a scenario from the others, but for the parameter on the axis. */
static const char *series_name(Arena *arena, const Results *results, const Scenario *scenario,
                               const bool *names_series)
{
    StringBuilder text = {0};
    string_add(&text, "");
    if (results->model->data_set_count > 1)
        string_format(&text, "data of run %d", scenario->data->runs->first);
    for (size_t i = 0; i < scenario->parameter_count; i++)
        if (names_series[i])
            string_format(&text, "%s%s=%s", text.length ? ", " : "", scenario->parameters[i].name,
                          digits_of_setting(scenario->parameters[i].value).text);
    const char *name = arena_format(arena, "%s", text.text);
    string_free(&text);
    return name;
}

/* False if there would be too many lines to tell apart. */
static bool join_series(SweepFigure *figure, SweepPoint *point, const char *name)
{
    size_t series = 0;
    while (series < figure->series_count && strcmp(figure->series_names[series], name) != 0)
        series++;
    if (series == CHART_MOST_SERIES)
        return false;
    if (series == figure->series_count)
        figure->series_names[figure->series_count++] = name;
    point->series = series;
    return true;
}

static int compare_points(const void *first, const void *second)
{
    const SweepPoint *a = first, *b = second;
    if (a->series != b->series)
        return a->series > b->series ? 1 : -1;
    return a->x != b->x ? compare_numbers(&a->x, &b->x) : a->scenario > b->scenario ? 1 : -1;
}

/* The parameter with the most values takes the axis. */
static bool arrange_by_parameter(Arena *arena, const Results *results, SweepFigure *figure)
{
    size_t count = results->scenarios->parameter_count, across = 0, most = 1;
    bool *names_series = ARENA_NEW(arena, bool, count);
    for (size_t i = 0; i < count; i++) {
        size_t values = count_values(results, i);
        names_series[i] = values > 1;
        if (values >= most) {
            most = values;
            across = i;
        }
    }
    if (most == 1)
        return false;
    names_series[across] = false;
    for (size_t i = 0; i < figure->point_count; i++) {
        const Scenario *scenario = &results->scenarios[i];
        figure->points[i].x = scenario->parameters[across].value;
        if (isinf(figure->points[i].x) ||
            !join_series(figure, &figure->points[i],
                         series_name(arena, results, scenario, names_series)))
            return false;
    }
    qsort(figure->points, figure->point_count, sizeof *figure->points, compare_points);
    figure->x_title = results->scenarios->parameters[across].name;
    figure->is_continuous = true;
    return true;
}

SweepFigure content_arrange_sweep(Arena *arena, const Results *results)
{
    SweepFigure figure = {.x_title = "scenario",
                          .points = ARENA_NEW(arena, SweepPoint, results->scenario_count),
                          .point_count = results->scenario_count};
    for (size_t i = 0; i < figure.point_count; i++)
        figure.points[i] =
            (SweepPoint){.scenario = i, .label = results_scenario_label(arena, results, i)};
    if (arrange_by_parameter(arena, results, &figure))
        return figure;
    figure.series_count = 1;
    for (size_t i = 0; i < figure.point_count; i++) {
        figure.points[i].x = (double)(i + 1);
        figure.points[i].series = 0;
    }
    return figure;
}
