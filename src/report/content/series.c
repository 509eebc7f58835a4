/* What the model asked to have drawn. */
#include "src/report/content/parts.h"

static void compose_histogram(ScenarioView *view, const Subject *subject)
{
    const Scenario *scenario = view->scenario;
    HistogramFigure figure = {
        arena_format(&view->arena, "Histogram of %s%s", subject->name,
                     scenario->observations.count > 1 ? ", over all observations" : ""),
        view->model->variables[subject->index].histogram, &scenario->cells[subject->first_cell],
        subject->kind == SUBJECT_TIME_BASED};
    if (page_histogram_totals(&figure).total > 0)
        view->page->histogram(view->page, &figure);
    else
        page_say(view->page, EMPHASIS_NONE, "The histogram of %s is empty.", subject->name);
}

static void compose_plot(ScenarioView *view, int32_t item)
{
    const Model *model = view->model;
    const PlotSeries *series = &view->scenario->plot;
    ChartPoint *points = memory_zeroed(series->count, sizeof *points);
    for (size_t i = 0; i < series->count; i++)
        points[i] = (ChartPoint){.x = series->times[i],
                                 .y = series->values[i * (size_t)model->plot_count + (size_t)item]};
    view->page->chart(
        view->page,
        &(Chart){.title = arena_format(
                     &view->arena, "Plot of %s%s", model->plots[item].label,
                     view->scenario->replications > 1 ? ", in the first replication" : ""),
                 .x_title = "time",
                 .series = &(ChartSeries){NULL, CHART_LINE, points, series->count},
                 .series_count = 1,
                 .clock = view_clock(model),
                 .transient = view->scenario->control.transient});
    free(points);
}

void content_series(ScenarioView *view)
{
    for (int32_t i = 0; i < view->layout->subject_count; i++)
        if (view->layout->subjects[i].first_cell != NO_INDEX)
            compose_histogram(view, &view->layout->subjects[i]);
    for (int32_t i = 0; view->scenario->plot.count && i < view->model->plot_count; i++)
        compose_plot(view, i);
}
