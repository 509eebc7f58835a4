/* Written a piece at a time, so that memory does not grow with the size of the report. */
#include "lang/text/display.h"
#include "src/experiment/planning/measure_names.h"
#include "src/files/number_text.h"
#include "src/report/formats.h"

#include <inttypes.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>

enum { JSON_FORMAT_VERSION = 1 };

typedef struct {
    FILE *out;
    const Results *results;
    char **keys; /* each slot's name, already encoded */
} Writer;

static char *encode_string(const char *text)
{
    char *safe = display_safe(text);
    json_t *string = json_string(safe);
    char *encoded = json_dumps(string, JSON_ENCODE_ANY);
    json_decref(string);
    free(safe);
    if (!encoded)
        memory_exhausted();
    return encoded;
}

static void put(const Writer *writer, const char *syntax)
{
    (void)fputs(syntax, writer->out);
}

static void put_string(const Writer *writer, const char *before, const char *text)
{
    char *encoded = encode_string(text);
    put(writer, before);
    put(writer, encoded);
    free(encoded);
}

static void put_number(const Writer *writer, const char *before, double value)
{
    put(writer, before);
    put(writer, isfinite(value) ? number_text(value).text : "null");
}

static void put_integer(const Writer *writer, const char *before, int64_t value)
{
    (void)fprintf(writer->out, "%s%" PRId64, before, value);
}

static void put_truth(const Writer *writer, const char *before, bool value)
{
    put(writer, before);
    put(writer, value ? "true" : "false");
}

static void put_measure(const Writer *writer, const char *before, int32_t slot)
{
    put(writer, before);
    put(writer, slot == NO_INDEX ? "null" : writer->keys[slot]);
}

static void put_numbers(const Writer *writer, const char *before, const double *values,
                        size_t count, size_t stride)
{
    put(writer, before);
    put(writer, "[");
    for (size_t i = 0; i < count; i++)
        put_number(writer, i ? ", " : "", values[i * stride]);
    put(writer, "]");
}

static void put_warnings(const Writer *writer)
{
    const Results *results = writer->results;
    put(writer, ",\n \"warnings\": [");
    for (size_t i = 0; i < results->warnings.list.count; i++) {
        const Diagnostic *warning = &results->warnings.list.items[i];
        put(writer, i ? "," : "");
        put_string(writer, "\n  {\"message\": ", warning->message);
        if (warning->span.start == NO_SPAN.start) {
            put(writer, ", \"line\": null, \"column\": null");
        } else {
            ListingPosition position =
                listing_position(results->model->listing, warning->span.start);
            put_integer(writer, ", \"line\": ", position.line);
            put_integer(writer, ", \"column\": ", position.column);
        }
        put(writer, "}");
    }
    put(writer, "]");
}

static void put_observations(const Writer *writer, const Scenario *scenario)
{
    put(writer, ",\n   \"observations\": [");
    for (size_t i = 0; i < scenario->observations.count; i++) {
        const RunObservation *row = &scenario->observations.items[i];
        put(writer, i ? "," : "");
        put_integer(writer, "\n    {\"run\": ", row->run);
        put_integer(writer, ", \"replication\": ", row->replication);
        put_integer(writer, ", \"interval\": ", row->observation.interval);
        put_number(writer, ", \"start\": ", row->observation.start);
        put_number(writer, ", \"end\": ", row->observation.end);
        put(writer, ", \"measures\": {");
        for (int32_t slot = 0; slot < writer->results->layout->slot_count; slot++) {
            put(writer, slot ? ", " : "");
            put(writer, writer->keys[slot]);
            put_number(writer, ": ", row->observation.values[slot]);
        }
        put(writer, "}}");
    }
    put(writer, "]");
}

static void put_estimate(const Writer *writer, const char *before, const Summary *summary)
{
    put(writer, before);
    put_integer(writer, "\"n\": ", summary->n);
    put_number(writer, ", \"mean\": ", summary->mean);
    put_number(writer, ", \"sd\": ", summary->sd);
    put_number(writer, ", \"half_width\": ", summary->half_width);
}

static void put_summary(const Writer *writer, const Scenario *scenario)
{
    put(writer, ",\n   \"summary\": {");
    for (int32_t slot = 0; slot < writer->results->layout->slot_count; slot++) {
        const Summary *summary = &scenario->summaries[slot];
        put(writer, slot ? ",\n    " : "\n    ");
        put(writer, writer->keys[slot]);
        put_estimate(writer, ": {", summary);
        put(writer, "}");
    }
    put(writer, "}");
}

static void put_histograms(const Writer *writer, const Scenario *scenario)
{
    const MeasureLayout *layout = writer->results->layout;
    const char *separator = "\n    ";
    put(writer, ",\n   \"histograms\": {");
    for (int32_t i = 0; i < layout->subject_count; i++) {
        const Subject *subject = &layout->subjects[i];
        if (subject->first_cell == NO_INDEX)
            continue;
        HistogramShape shape = writer->results->model->variables[subject->index].histogram;
        put_string(writer, separator, subject->name);
        put_string(writer, ": {\"of\": ", subject->kind == SUBJECT_TIME_BASED ? "time" : "values");
        put_number(writer, ", \"upper\": ", shape.upper);
        put_number(writer, ", \"width\": ", shape.width);
        put_numbers(writer, ", \"counts\": ", &scenario->cells[subject->first_cell],
                    (size_t)shape.cells + 2, 1);
        put(writer, "}");
        separator = ",\n    ";
    }
    put(writer, "}");
}

static void put_plots(const Writer *writer, const Scenario *scenario)
{
    const Model *model = writer->results->model;
    put(writer, ",\n   \"plots\": [");
    for (int32_t i = 0; scenario->plot.count && i < model->plot_count; i++) {
        const PlotSeries *series = &scenario->plot;
        put(writer, i ? "," : "");
        put_string(writer, "\n    {\"label\": ", model->plots[i].label);
        put_numbers(writer, ", \"times\": ", series->times, series->count, 1);
        put_numbers(writer, ", \"values\": ", &series->values[i], series->count,
                    (size_t)model->plot_count);
        put(writer, "}");
    }
    put(writer, "]");
}

static void put_method(const Writer *writer, const Scenario *scenario)
{
    const WarmUp *warm_up = &scenario->warm_up;
    put_number(writer, ", \"transient\": ", scenario->control.transient);
    if (warm_up->pilots) {
        put_integer(writer, ",\n   \"warm_up\": {\"pilots\": ", warm_up->pilots);
        put_number(writer, ", \"needed\": ", warm_up->transient);
        put_truth(writer, ", \"settled\": ", warm_up->is_settled);
        put_measure(writer, ", \"slowest\": ", warm_up->slot);
        put(writer, "}");
    }
    for (size_t i = 0; i < scenario->precision_count; i++) {
        const PrecisionOutcome *outcome = &scenario->precisions[i];
        put(writer, i ? ", " : ",\n   \"precisions\": [");
        put_measure(writer, "{\"measure\": ", outcome->slot);
        put_number(writer, ", \"width\": ", outcome->width);
        put_truth(writer, ", \"relative\": ", outcome->is_relative);
        put_truth(writer, ", \"reached\": ", outcome->is_reached);
        put(writer, i + 1 < scenario->precision_count ? "}" : "}]");
    }
}

static void put_comparison(const Writer *writer, const Comparison *comparison)
{
    put_measure(writer, "\n  {\"measure\": ", comparison->slot);
    put_number(writer, ", \"confidence\": ", comparison->confidence);
    put(writer, ", \"ranking\": [");
    for (size_t i = 0; i < comparison->ranked; i++)
        put_integer(writer, i ? ", " : "", (int64_t)comparison->ranking[i] + 1);
    put(writer, "],\n   \"differences\": [");
    for (size_t i = 0; i < comparison->differences.count; i++) {
        const Difference *difference = &comparison->differences.items[i];
        put(writer, i ? "," : "");
        put_integer(writer,
                    "\n    {\"lower\": ", (int64_t)comparison->ranking[difference->lower] + 1);
        put_integer(writer, ", \"higher\": ", (int64_t)comparison->ranking[difference->higher] + 1);
        put_estimate(writer, ", ", &difference->summary);
        put_truth(writer, ", \"real\": ", difference->is_real);
        put(writer, "}");
    }
    put(writer, "]}");
}

static void put_scenario(const Writer *writer, const Scenario *scenario)
{
    put(writer, "\n  {\"parameters\": {");
    for (size_t i = 0; i < scenario->parameter_count; i++) {
        put_string(writer, i ? ", " : "", scenario->parameters[i].name);
        put_number(writer, ": ", scenario->parameters[i].value);
    }
    put_integer(writer, "},\n   \"replications\": ", scenario->replications);
    put_method(writer, scenario);
    put_observations(writer, scenario);
    put_summary(writer, scenario);
    put_histograms(writer, scenario);
    put_plots(writer, scenario);
    put(writer, "}");
}

void report_write_json(FILE *out, const Results *results)
{
    const MeasureLayout *layout = results->layout;
    Writer writer = {out, results, memory_zeroed((size_t)layout->slot_count, sizeof(char *))};
    for (int32_t slot = 0; slot < layout->slot_count; slot++) {
        char *name = measure_full_name(layout, slot);
        writer.keys[slot] = encode_string(name);
        free(name);
    }
    put_integer(&writer, "{\"format\": ", JSON_FORMAT_VERSION);
    put_string(&writer, ", \"project\": ", results->model->title);
    (void)fprintf(out, ", \"seed\": %" PRIu64, results->seed);
    put_number(&writer, ", \"confidence\": ", results->confidence);
    put_truth(&writer, ", \"partial\": ", results->is_partial);
    put_truth(&writer, ", \"altered\": ", results->is_altered);
    put_warnings(&writer);
    put(&writer, ",\n \"comparisons\": [");
    for (size_t i = 0; i < results->comparison_count; i++) {
        put(&writer, i ? "," : "");
        put_comparison(&writer, &results->comparisons[i]);
    }
    put(&writer, "]");
    put(&writer, ",\n \"scenarios\": [");
    for (size_t i = 0; i < results->scenario_count; i++) {
        put(&writer, i ? "," : "");
        put_scenario(&writer, &results->scenarios[i]);
    }
    put(&writer, "]}\n");
    for (int32_t slot = 0; slot < layout->slot_count; slot++)
        free(writer.keys[slot]);
    free(writer.keys);
}
