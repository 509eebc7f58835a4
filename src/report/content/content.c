#include "src/report/content/content.h"

#include "lang/base/string_builder.h"
#include "src/experiment/planning/measure_names.h"
#include "src/report/page/digits.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_LOSSES_NAMED = 8 };

static void say_and_free(Page *page, Emphasis emphasis, StringBuilder *text)
{
    page->paragraph(page, emphasis, text->text);
    string_free(text);
}

const char *content_title(const Report *report)
{
    if (!report->results)
        return report->preface->title;
    const Model *model = report->results->model;
    return *model->title ? model->title : model->listing->name;
}

static void compose_origin(Page *page, const Results *results)
{
    const Model *model = results->model;
    StringBuilder text = {0};
    string_format(&text, "Model %s", model->listing->name);
    if (*model->author)
        string_format(&text, ", by %s", model->author);
    if (*model->date)
        string_format(&text, ", %s", model->date);
    string_format(&text, ". Seed %" PRIu64 ".", results->seed);
    if (results->scenario_count == 1 && results->scenarios->parameter_count) {
        string_add(&text, " With");
        results_add_parameters(&text, results->scenarios);
        string_add(&text, ".");
    }
    say_and_free(page, EMPHASIS_NONE, &text);
}

static void compose_caveats(Page *page, const Results *results)
{
    if (results->is_partial)
        page_say(page, EMPHASIS_ALERT,
                 "PARTIAL RESULTS: %" PRId64 " of %" PRId64 " %s had finished when this was made.",
                 results->runs_finished, results->runs_planned,
                 results->runs_planned == 1 ? "run" : "runs");
    if (results->is_altered)
        page_say(
            page, EMPHASIS_ALERT,
            "ALTERED: a run was changed in the debugger, so the model alone does not give these "
            "figures.");
}

static void compose_warnings(Page *page, const Results *results)
{
    for (size_t i = 0; i < results->warnings.list.count; i++) {
        const Diagnostic *warning = &results->warnings.list.items[i];
        if (warning->span.start == NO_SPAN.start)
            page_say(page, EMPHASIS_ALERT, "Warning: %s", warning->message);
        else
            page_say(page, EMPHASIS_ALERT, "Warning, line %" PRIu32 ": %s",
                     listing_position(results->model->listing, warning->span.start).line,
                     warning->message);
    }
}

static void compose_method(Page *page, const Results *results, const Scenario *scenario)
{
    ValueRange times = chart_range_empty();
    for (size_t i = 0; i < scenario->observations.count; i++) {
        chart_range_take(&times, scenario->observations.items[i].observation.start);
        chart_range_take(&times, scenario->observations.items[i].observation.end);
    }
    StringBuilder text = {0};
    bool replicated = scenario->replications > 1;
    bool subdivided = scenario->observations.count > (size_t)scenario->replications;
    if (replicated)
        string_format(&text, "%d replications", scenario->replications);
    else
        string_add(&text, "One run");
    string_format(&text, ", observed from time %s to %s", digits_of_result(times.low).text,
                  digits_of_result(times.high).text);
    if (subdivided)
        string_format(&text, ", in %zu subintervals%s", scenario->observations.count,
                      replicated ? " altogether" : "");
    if (scenario->observations.count > 1)
        string_format(&text,
                      ". Every figure, counts and maxima too, is a mean per %s. After +/- stands "
                      "the half-width of its %s%% confidence interval: how far chance alone may "
                      "have put it from the true mean.",
                      subdivided ? "subinterval" : "replication",
                      digits_of_setting(100 * results->confidence).text);
    else
        string_add(&text, ".");
    say_and_free(page, EMPHASIS_NONE, &text);
}

static void compose_warm_up(Page *page, const Results *results, const Scenario *scenario)
{
    const WarmUp *warm_up = &scenario->warm_up;
    StringBuilder text = {0};
    string_format(&text, "The transient period of %s was found from %d pilot runs%s (MSER-5). ",
                  digits_of_result(scenario->control.transient).text, warm_up->pilots,
                  results->scenario_count > 1 ? " of each scenario" : "");
    if (warm_up->is_settled && warm_up->transient < scenario->control.transient)
        string_format(&text, "This one needs only %s. ", digits_of_result(warm_up->transient).text);
    if (warm_up->slot == NO_INDEX) {
        string_add(&text, "No measure showed a warm-up.");
    } else {
        char *name = measure_full_name(results->layout, warm_up->slot);
        string_format(&text, "%s %s.", name,
                      warm_up->is_settled ? "took longest to settle"
                                          : "did not settle: the run is too short");
        free(name);
    }
    say_and_free(page, warm_up->is_settled ? EMPHASIS_NONE : EMPHASIS_ALERT, &text);
}

static void compose_precision(Page *page, const Results *results, const Scenario *scenario,
                              const PrecisionOutcome *outcome)
{
    const Summary *summary = &scenario->summaries[outcome->slot];
    EstimateDigits digits = digits_of_estimate(summary->mean, summary->half_width);
    char *name = measure_full_name(results->layout, outcome->slot);
    page_say(page, outcome->is_reached ? EMPHASIS_NONE : EMPHASIS_ALERT,
             "%s is %s%s%s: the precision of %s%s was %s.", name,
             isnan(summary->mean) ? "undefined" : digits.mean.text,
             *digits.half_width.text ? " +/- " : "", digits.half_width.text,
             digits_of_setting(outcome->width * (outcome->is_relative ? 100 : 1)).text,
             outcome->is_relative ? "%" : "", outcome->is_reached ? "reached" : "not reached");
    free(name);
}

static void compose_losses(Page *page, const Results *results, const Scenario *scenario)
{
    StringBuilder text = {0};
    int32_t places = 0;
    for (int32_t node = 0; node < results->model->node_count; node++) {
        const Subject *subject = &results->layout->subjects[node];
        double lost = scenario->summaries[measure_slot(subject, MEASURE_LOST)].mean;
        if (lost > 0 && places++ < MOST_LOSSES_NAMED)
            string_format(&text, "%s %s at %s",
                          places > 1 ? "," : "Transactions were lost, having nowhere to go:",
                          digits_of_result(lost).text, subject->name);
    }
    if (places > MOST_LOSSES_NAMED)
        string_format(&text, " and more, at %d nodes in all", places);
    string_add(&text, places ? "." : "No transactions were lost.");
    say_and_free(page, places ? EMPHASIS_ALERT : EMPHASIS_NONE, &text);
}

static void compose_histogram(Page *page, const Model *model, const Subject *subject,
                              const Scenario *scenario)
{
    char *title = memory_format("Histogram of %s%s", subject->name,
                                scenario->observations.count > 1 ? ", over all observations" : "");
    HistogramFigure figure = {title, model->variables[subject->index].histogram,
                              &scenario->cells[subject->first_cell],
                              subject->kind == SUBJECT_TIME_BASED};
    if (page_histogram_totals(&figure).total > 0)
        page->histogram(page, &figure);
    else
        page_say(page, EMPHASIS_NONE, "The histogram of %s is empty.", subject->name);
    free(title);
}

static void compose_plot(Page *page, const Model *model, int32_t item, const Scenario *scenario)
{
    const PlotSeries *series = &scenario->plot;
    char *title = memory_format("Plot of %s%s", model->plots[item].label,
                                scenario->replications > 1 ? ", in the first replication" : "");
    ChartPoint *points = memory_zeroed(series->count, sizeof *points);
    for (size_t i = 0; i < series->count; i++)
        points[i] = (ChartPoint){.x = series->times[i],
                                 .y = series->values[i * (size_t)model->plot_count + (size_t)item]};
    ChartSeries line = {.mark = CHART_LINE, .points = points, .count = series->count};
    page->chart(page, &(Chart){.title = title,
                               .x_title = "time",
                               .series = &line,
                               .series_count = 1,
                               .transient = scenario->control.transient});
    free(points);
    free(title);
}

static void compose_scenario(Page *page, const Results *results, const Scenario *scenario)
{
    if (!scenario->observations.count) {
        page_say(page, EMPHASIS_ALERT,
                 scenario->replications ? "Nothing was observed." : "No run had finished.");
        return;
    }
    compose_method(page, results, scenario);
    if (scenario->warm_up.pilots)
        compose_warm_up(page, results, scenario);
    for (size_t i = 0; i < scenario->precision_count; i++)
        compose_precision(page, results, scenario, &scenario->precisions[i]);
    compose_losses(page, results, scenario);
    content_measures(page, results, scenario);
    for (int32_t i = 0; i < results->layout->subject_count; i++)
        if (results->layout->subjects[i].first_cell != NO_INDEX)
            compose_histogram(page, results->model, &results->layout->subjects[i], scenario);
    for (int32_t i = 0; scenario->plot.count && i < results->model->plot_count; i++)
        compose_plot(page, results->model, i, scenario);
}

void content_compose(Page *page, const Report *report)
{
    const Results *results = report->results;
    page->heading(page, HEADING_TITLE, content_title(report));
    if (results) {
        compose_origin(page, results);
        compose_caveats(page, results);
    }
    if (report->preface)
        report->preface->compose(report->preface, page);
    if (!results)
        return;
    compose_warnings(page, results);
    if (page->is_graphical)
        page->network(page, results->model);
    if (results->scenario_count > 1)
        content_comparison(page, results);
    for (size_t i = 0; i < results->comparison_count; i++)
        content_ranking(page, results, &results->comparisons[i]);
    for (size_t i = 0; i < results->scenario_count; i++) {
        if (results->scenario_count > 1) {
            Arena arena = {0};
            page->heading(
                page, HEADING_PART,
                arena_format(&arena, "Scenario %s", results_scenario_label(&arena, results, i)));
            arena_free(&arena);
        }
        compose_scenario(page, results, &results->scenarios[i]);
    }
}
