#include "src/report/uncertainty/uncertainty_report.h"

#include "src/files/csv.h"
#include "src/files/number_text.h"
#include "src/report/uncertainty/uncertainty_page.h"

#include <math.h>

/* They are estimates, of which more digits would say nothing. */
static double rounded_share(float share)
{
    return round(1000 * (double)share) / 1000;
}

static void compose(const ReportPreface *preface, Page *page)
{
    const UncertaintyReport *report = (const UncertaintyReport *)preface;
    if (report->uncertainty->input_count)
        uncertainty_page_compose(page, report->results, report->uncertainty, report->is_full);
}

static void put_shares(JsonWriter *json, const UncertaintyReport *report, size_t scenario)
{
    const MeasureLayout *layout = report->results->scenarios[scenario].variant->layout;
    size_t inputs = report->uncertainty->input_count;
    json_open_object(json, NULL);
    for (int32_t slot = 0; slot < layout->slot_count; slot++) {
        const float *shares = uncertainty_shares(report->uncertainty, scenario, slot);
        char *name = measure_name(layout, slot);
        json_new_line(json);
        json_open_object(json, name);
        json_open_array(json, "inputs");
        for (size_t i = 0; i < inputs; i++)
            json_put_number(json, NULL, rounded_share(shares[i]));
        json_close(json);
        json_put_number(json, "simulation", rounded_share(shares[inputs]));
        json_close(json);
        free(name);
    }
    json_close(json);
}

static void put_differences(JsonWriter *json, const UncertaintyReport *report, size_t index)
{
    const Comparison *comparison = &report->results->comparisons[index];
    char *name = results_measure_name(report->results, comparison->slot);
    for (size_t i = 0; i < comparison->differences.count; i++) {
        const Difference *difference = &comparison->differences.items[i];
        json_new_line(json);
        json_open_object(json, NULL);
        json_put_string(json, "measure", name);
        json_put_unsigned(json, "lower", comparison->ranking[difference->lower] + 1);
        json_put_unsigned(json, "higher", comparison->ranking[difference->higher] + 1);
        json_put_number(json, "low", report->uncertainty->differences[index][i].low);
        json_put_number(json, "high", report->uncertainty->differences[index][i].high);
        json_close(json);
    }
    free(name);
}

static void put_members(const ReportPreface *preface, JsonWriter *json)
{
    const UncertaintyReport *report = (const UncertaintyReport *)preface;
    const Uncertainty *uncertainty = report->uncertainty;
    json_open_object(json, "uncertainty");
    json_put_integer(json, "resamples", uncertainty->resamples);
    json_put_integer(json, "runs", uncertainty->runs);
    json_open_array(json, "inputs");
    for (size_t i = 0; i < uncertainty->input_count; i++) {
        json_new_line(json);
        json_open_object(json, NULL);
        json_put_string(json, "input", uncertainty->inputs[i].title);
        json_put_unsigned(json, "n", uncertainty->inputs[i].count);
        json_close(json);
    }
    json_close(json);
    json_open_array(json, "shares");
    for (size_t i = 0; i < report->results->scenario_count; i++)
        put_shares(json, report, i);
    json_close(json);
    json_open_array(json, "differences");
    for (size_t i = 0; i < report->results->comparison_count; i++)
        put_differences(json, report, i);
    json_close(json);
    json_close(json);
    json_new_line(json);
}

static void write_row(FILE *out, const UncertaintyReport *report, size_t index, int32_t slot,
                      const char *label)
{
    const Scenario *scenario = &report->results->scenarios[index];
    const Summary *summary = &scenario->summaries[slot];
    const float *shares = uncertainty_shares(report->uncertainty, index, slot);
    char *name = measure_name(scenario->variant->layout, slot);
    StringBuilder line = {0};
    string_format(&line, "%zu,", index + 1);
    csv_add_text(&line, label);
    string_add(&line, ",");
    csv_add_text(&line, name);
    const double figures[] = {(double)summary->n, summary->mean, summary->half_width,
                              scenario->uncertain[slot].low, scenario->uncertain[slot].high};
    for (size_t i = 0; i <= COUNT_OF(figures) + report->uncertainty->input_count; i++) {
        double value =
            i < COUNT_OF(figures) ? figures[i] : rounded_share(shares[i - COUNT_OF(figures)]);
        string_format(&line, ",%s", isfinite(value) ? number_text(value).text : "");
    }
    (void)fprintf(out, "%s\n", line.text);
    string_free(&line);
    free(name);
}

/* The ordinary CSV has a row for each observation, and so no place for an interval. */
static void put_csv(const ReportPreface *preface, FILE *out)
{
    const UncertaintyReport *report = (const UncertaintyReport *)preface;
    const Results *results = report->results;
    Arena arena = {0};
    StringBuilder line = {0};
    string_add(&line, "scenario,label,measure,n,mean,half_width,low,high,");
    for (size_t i = 0; i < report->uncertainty->input_count; i++) {
        csv_add_text(&line, arena_format(&arena, "share.%s", report->uncertainty->inputs[i].title));
        string_add(&line, ",");
    }
    (void)fprintf(out, "%sshare.simulation\n", line.text);
    string_free(&line);
    for (size_t i = 0; i < results->scenario_count; i++) {
        const char *label = results_scenario_label(&arena, results, i);
        for (int32_t slot = 0; slot < results->scenarios[i].variant->layout->slot_count; slot++)
            write_row(out, report, i, slot, label);
    }
    arena_free(&arena);
}

UncertaintyReport uncertainty_report_of(const Results *results, const Uncertainty *uncertainty,
                                        bool is_full)
{
    return (UncertaintyReport){{.compose = compose, .put_members = put_members, .put_csv = put_csv},
                               results,
                               uncertainty,
                               is_full};
}
