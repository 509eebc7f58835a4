#include "src/files/csv.h"
#include "src/files/number_text.h"
#include "src/report/formats.h"
#include "src/report/parameters.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    FILE *out;
    const Results *results;
    ParameterNames parameters;
    char **measures;             /* each one's name, as a cell */
    StringBuilder caveat;        /* with its comma; in every row, so that no filter can lose it */
    StringBuilder data_warnings; /* likewise; in full in the first row, and then a pointer to it */
} Writer;

static void add_number(StringBuilder *line, double value)
{
    string_format(line, ",%s", isfinite(value) ? number_text(value).text : "");
}

static StringBuilder caveat_of(const Results *results)
{
    StringBuilder caveat = {0};
    string_add(&caveat, "");
    if (results->is_partial)
        string_add(&caveat, ",partial");
    if (results->is_altered)
        string_add(&caveat, caveat.length ? " and altered" : ",altered");
    return caveat;
}

static StringBuilder data_warnings_of(const Results *results)
{
    StringBuilder all = {0}, cell = {0};
    for (size_t i = 0; i < results->warnings.list.count; i++)
        if (results->warnings.list.items[i].is_about_data)
            string_format(&all, "%s%s", all.length ? " | " : "",
                          results->warnings.list.items[i].message);
    string_add(&cell, all.length ? "," : "");
    if (all.length)
        csv_add_text(&cell, all.text);
    string_free(&all);
    return cell;
}

/* The prefix keeps a scalar called `run` or `value` apart from the fixed columns. */
static void write_header(const Writer *writer)
{
    StringBuilder line = {0};
    string_add(&line, writer->results->scenarios->name ? "scenario,name," : "scenario,");
    for (size_t i = 0; i < writer->parameters.count; i++) {
        char *heading = memory_format("parameter.%s", writer->parameters.items[i]);
        csv_add_text(&line, heading);
        string_add(&line, ",");
        free(heading);
    }
    (void)fprintf(writer->out, "%srun,replication,interval,start,end,measure,value%s%s\n",
                  line.text, writer->caveat.length ? ",caveat" : "",
                  writer->data_warnings.length ? ",data_warnings" : "");
    string_free(&line);
}

static void add_scenario(StringBuilder *line, const Writer *writer, const Scenario *scenario)
{
    string_format(line, "%td", scenario - writer->results->scenarios + 1);
    if (scenario->name) {
        string_add(line, ",");
        csv_add_text(line, scenario->name);
    }
    for (size_t i = 0; i < writer->parameters.count; i++) {
        double value = parameters_value(scenario, writer->parameters.items[i]);
        string_format(line, ",%s", isnan(value) ? "" : number_text(value).text);
    }
}

static void write_observation(Writer *writer, const Scenario *scenario, const RunObservation *row)
{
    StringBuilder line = {0};
    add_scenario(&line, writer, scenario);
    string_format(&line, ",%d,%d,%d", row->run, row->replication, row->observation.interval);
    add_number(&line, row->observation.start);
    add_number(&line, row->observation.end);
    string_add(&line, ",");
    size_t shared_length = line.length;
    for (int32_t measure = 0; measure < results_measure_count(writer->results); measure++) {
        int32_t slot = results_slot(writer->results, scenario, measure);
        line.length = shared_length;
        string_add(&line, writer->measures[measure]);
        add_number(&line, slot == NO_INDEX ? (double)NAN : row->observation.values[slot]);
        (void)fprintf(writer->out, "%s%s%s\n", line.text, writer->caveat.text,
                      writer->data_warnings.text);
        if (writer->data_warnings.length) {
            writer->data_warnings.length = 0;
            string_add(&writer->data_warnings, ",see the first row");
        }
    }
    string_free(&line);
}

static char *measure_cell(const Results *results, int32_t measure)
{
    char *name = results_measure_name(results, measure);
    StringBuilder cell = {0};
    csv_add_text(&cell, name);
    free(name);
    return string_take(&cell);
}

void report_write_csv(FILE *out, const Report *report)
{
    const Results *results = report->results;
    if (report->preface && report->preface->put_csv) {
        report->preface->put_csv(report->preface, out);
        return;
    }
    int32_t count = results_measure_count(results);
    Writer writer = {out,
                     results,
                     parameters_of_results(results),
                     memory_zeroed((size_t)count, sizeof(char *)),
                     caveat_of(results),
                     data_warnings_of(results)};
    for (int32_t measure = 0; measure < count; measure++)
        writer.measures[measure] = measure_cell(results, measure);
    write_header(&writer);
    for (const Scenario *scenario = results->scenarios;
         scenario < results->scenarios + results->scenario_count; scenario++)
        for (size_t row = 0; row < scenario->observations.count; row++)
            write_observation(&writer, scenario, &scenario->observations.items[row]);
    for (int32_t measure = 0; measure < count; measure++)
        free(writer.measures[measure]);
    free(writer.measures);
    VECTOR_FREE(&writer.parameters);
    string_free(&writer.caveat);
    string_free(&writer.data_warnings);
}
