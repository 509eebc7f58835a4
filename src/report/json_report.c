#include "src/report/content/content.h"
#include "src/report/formats.h"
#include "src/report/report.h"

#include <math.h>
#include <stdlib.h>

enum { JSON_FORMAT_VERSION = 1 };

typedef struct {
    JsonWriter *json;
    const Results *results;
    int32_t measure_count;
    char **names; /* of each measure */
} Writer;

static void put_measure(const Writer *writer, const char *key, int32_t measure)
{
    json_put_string(writer->json, key, writer->names[measure]);
}

/* An element of an array, on a line of its own. */
static void open_row(JsonWriter *json)
{
    json_new_line(json);
    json_open_object(json, NULL);
}

static void open_list(JsonWriter *json, const char *key)
{
    json_new_line(json);
    json_open_array(json, key);
}

static void put_warnings(JsonWriter *json, const Results *results)
{
    open_list(json, "warnings");
    for (size_t i = 0; i < results->warnings.list.count; i++) {
        const Diagnostic *warning = &results->warnings.list.items[i];
        open_row(json);
        json_put_string(json, "message", warning->message);
        if (warning->span.start == NO_SPAN.start) {
            json_put_null(json, "line");
            json_put_null(json, "column");
        } else {
            ListingPosition position =
                listing_position(results->model->listing, warning->span.start);
            json_put_integer(json, "line", position.line);
            json_put_integer(json, "column", position.column);
        }
        json_close(json);
    }
    json_close(json);
}

/* What a program needs to turn a time, or the number of a period, into a time of day. */
static void put_clock(JsonWriter *json, const Model *model)
{
    if (model->clock.unit != CLOCK_NONE) {
        json_open_object(json, "clock");
        json_put_string(json, "unit", clock_unit_name(model->clock.unit));
        json_put_string(json, "start", clock_text(&model->clock, 0, MOMENT_DATED).text);
        json_close(json);
    }
    if (model->periods.width > 0)
        json_put_number(json, "period_width", model->periods.width);
}

static void put_observations(const Writer *writer, const Scenario *scenario)
{
    JsonWriter *json = writer->json;
    open_list(json, "observations");
    for (size_t i = 0; i < scenario->observations.count; i++) {
        const RunObservation *row = &scenario->observations.items[i];
        open_row(json);
        json_put_integer(json, "run", row->run);
        json_put_integer(json, "replication", row->replication);
        json_put_integer(json, "interval", row->observation.interval);
        json_put_number(json, "start", row->observation.start);
        json_put_number(json, "end", row->observation.end);
        json_open_object(json, "measures");
        for (int32_t measure = 0; measure < writer->measure_count; measure++) {
            int32_t slot = results_slot(writer->results, scenario, measure);
            json_put_number(json, writer->names[measure],
                            slot == NO_INDEX ? (double)NAN : row->observation.values[slot]);
        }
        json_close(json);
        json_close(json);
    }
    json_close(json);
}

void report_put_summary(JsonWriter *json, const Summary *summary)
{
    json_put_integer(json, "n", summary->n);
    json_put_number(json, "mean", summary->mean);
    json_put_number(json, "sd", summary->sd);
    json_put_number(json, "half_width", summary->half_width);
}

static void put_summaries(const Writer *writer, const Scenario *scenario)
{
    JsonWriter *json = writer->json;
    json_new_line(json);
    json_open_object(json, "summary");
    for (int32_t measure = 0; measure < writer->measure_count; measure++) {
        int32_t slot = results_slot(writer->results, scenario, measure);
        json_new_line(json);
        json_open_object(json, writer->names[measure]);
        report_put_summary(json, results_summary(writer->results, scenario, measure));
        if (scenario->uncertain) {
            UncertainInterval interval =
                slot == NO_INDEX ? (UncertainInterval){NAN, NAN} : scenario->uncertain[slot];
            json_put_number(json, "low", interval.low);
            json_put_number(json, "high", interval.high);
        }
        json_close(json);
    }
    json_close(json);
}

static void put_histograms(JsonWriter *json, const Scenario *scenario)
{
    const Variant *variant = scenario->variant;
    json_new_line(json);
    json_open_object(json, "histograms");
    for (int32_t i = 0; i < variant->layout->subject_count; i++) {
        const Subject *subject = &variant->layout->subjects[i];
        if (subject->first_cell == NO_INDEX)
            continue;
        HistogramShape shape = variant->model->variables[subject->index].histogram;
        json_new_line(json);
        json_open_object(json, subject->name);
        json_put_string(json, "of", subject->kind == SUBJECT_TIME_BASED ? "time" : "values");
        json_put_number(json, "upper", shape.upper);
        json_put_number(json, "width", shape.width);
        json_put_numbers(json, "counts", &scenario->cells[subject->first_cell],
                         (size_t)shape.cells + 2, 1);
        json_close(json);
    }
    json_close(json);
}

static void put_plots(JsonWriter *json, const Model *model, const PlotSeries *series)
{
    open_list(json, "plots");
    for (int32_t i = 0; series->count && i < model->plot_count; i++) {
        open_row(json);
        json_put_string(json, "label", model->plots[i].label);
        json_put_numbers(json, "times", series->times, series->count, 1);
        json_put_numbers(json, "values", &series->values[i], series->count,
                         (size_t)model->plot_count);
        json_close(json);
    }
    json_close(json);
}

static void put_warm_up(JsonWriter *json, const Scenario *scenario)
{
    const WarmUp *warm_up = &scenario->warm_up;
    char *slowest =
        warm_up->slot == NO_INDEX ? NULL : measure_name(scenario->variant->layout, warm_up->slot);
    json_new_line(json);
    json_open_object(json, "warm_up");
    json_put_integer(json, "pilots", warm_up->pilots);
    json_put_number(json, "needed", warm_up->transient);
    json_put_truth(json, "settled", warm_up->is_settled);
    json_put_string(json, "slowest", slowest);
    json_put_number(json, "length_to_try",
                    warm_up->length_to_try > 0 ? warm_up->length_to_try : (double)NAN);
    json_close(json);
    free(slowest);
}

static void put_precisions(const Writer *writer, const Scenario *scenario)
{
    JsonWriter *json = writer->json;
    open_list(json, "precisions");
    for (size_t i = 0; i < scenario->precision_count; i++) {
        const PrecisionOutcome *outcome = &scenario->precisions[i];
        json_open_object(json, NULL);
        put_measure(writer, "measure", outcome->slot);
        json_put_number(json, "width", outcome->width);
        json_put_truth(json, "relative", outcome->is_relative);
        json_put_truth(json, "reached", outcome->is_reached);
        json_close(json);
    }
    json_close(json);
}

static void put_comparison(const Writer *writer, const Comparison *comparison)
{
    JsonWriter *json = writer->json;
    open_row(json);
    put_measure(writer, "measure", comparison->slot);
    json_put_number(json, "confidence", comparison->confidence);
    json_open_array(json, "ranking");
    for (size_t i = 0; i < comparison->ranked; i++)
        json_put_unsigned(json, NULL, comparison->ranking[i] + 1);
    json_close(json);
    open_list(json, "differences");
    for (size_t i = 0; i < comparison->differences.count; i++) {
        const Difference *difference = &comparison->differences.items[i];
        open_row(json);
        json_put_unsigned(json, "lower", comparison->ranking[difference->lower] + 1);
        json_put_unsigned(json, "higher", comparison->ranking[difference->higher] + 1);
        report_put_summary(json, &difference->summary);
        json_put_truth(json, "real", difference->is_real);
        json_close(json);
    }
    json_close(json);
    json_close(json);
}

static void put_scenario(const Writer *writer, const Scenario *scenario)
{
    JsonWriter *json = writer->json;
    open_row(json);
    json_put_string(json, "name", scenario->name);
    json_open_object(json, "parameters");
    for (size_t i = 0; i < scenario->parameter_count; i++)
        json_put_number(json, scenario->parameters[i].name, scenario->parameters[i].value);
    json_close(json);
    json_new_line(json);
    json_put_integer(json, "replications", scenario->replications);
    json_put_number(json, "transient", scenario->control.transient);
    if (scenario->warm_up.pilots)
        put_warm_up(json, scenario);
    if (scenario->precision_count)
        put_precisions(writer, scenario);
    put_observations(writer, scenario);
    put_summaries(writer, scenario);
    put_histograms(json, scenario);
    put_plots(json, scenario->variant->model, &scenario->plot);
    json_close(json);
}

static void put_results(JsonWriter *json, const Results *results)
{
    int32_t count = results_measure_count(results);
    Writer writer = {json, results, count, memory_zeroed((size_t)count, sizeof(char *))};
    for (int32_t measure = 0; measure < count; measure++)
        writer.names[measure] = results_measure_name(results, measure);
    json_put_string(json, "project", results->model->title);
    json_put_unsigned(json, "seed", results->seed);
    json_put_number(json, "confidence", results->confidence);
    json_put_truth(json, "partial", results->is_partial);
    json_put_truth(json, "altered", results->is_altered);
    put_clock(json, results->model);
    put_warnings(json, results);
    open_list(json, "notes");
    if (content_data_caveat(results))
        json_put_string(json, NULL, content_data_caveat(results));
    for (size_t i = 0; i < results->notes.count; i++)
        json_put_string(json, NULL, results->notes.items[i]);
    json_close(json);
    open_list(json, "comparisons");
    for (size_t i = 0; i < results->comparison_count; i++)
        put_comparison(&writer, &results->comparisons[i]);
    json_close(json);
    open_list(json, "scenarios");
    for (size_t i = 0; i < results->scenario_count; i++)
        put_scenario(&writer, &results->scenarios[i]);
    json_close(json);
    for (int32_t measure = 0; measure < count; measure++)
        free(writer.names[measure]);
    free(writer.names);
}

void report_write_json(FILE *out, const Report *report)
{
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL);
    json_put_integer(&json, "format", JSON_FORMAT_VERSION);
    if (report->preface) {
        report->preface->put_members(report->preface, &json);
        json_new_line(&json);
    }
    if (report->results)
        put_results(&json, report->results);
    json_close(&json);
}
