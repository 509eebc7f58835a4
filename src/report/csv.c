#include "src/files/csv.h"
#include "src/experiment/planning/measure_names.h"
#include "src/files/number_text.h"
#include "src/report/formats.h"

#include <math.h>
#include <stdlib.h>

static void add_number(StringBuilder *line, double value)
{
    string_format(line, ",%s", isfinite(value) ? number_text(value).text : "");
}

/* With its comma. It stands in every row, so that no filter or sort can lose it. */
static const char *caveat(const Results *results)
{
    if (results->is_altered)
        return results->is_partial ? ",partial and altered" : ",altered";
    return results->is_partial ? ",partial" : "";
}

/* The prefix keeps a scalar called `run` or `value` apart from the fixed columns. */
static void write_header(FILE *out, const Results *results)
{
    StringBuilder line = {0};
    string_add(&line, "scenario,");
    for (size_t i = 0; results->scenario_count && i < results->scenarios->parameter_count; i++) {
        char *heading = memory_format("parameter.%s", results->scenarios->parameters[i].name);
        csv_add_text(&line, heading);
        string_add(&line, ",");
        free(heading);
    }
    (void)fprintf(out, "%srun,replication,interval,start,end,measure,value%s\n", line.text,
                  *caveat(results) ? ",caveat" : "");
    string_free(&line);
}

static void write_observation(FILE *out, const Results *results, size_t index,
                              const RunObservation *row)
{
    const Scenario *scenario = &results->scenarios[index];
    StringBuilder line = {0};
    string_format(&line, "%zu", index + 1);
    for (size_t i = 0; i < scenario->parameter_count; i++)
        string_format(&line, ",%s", number_text(scenario->parameters[i].value).text);
    string_format(&line, ",%d,%d,%d", row->run, row->replication, row->observation.interval);
    add_number(&line, row->observation.start);
    add_number(&line, row->observation.end);
    string_add(&line, ",");
    size_t shared_length = line.length;
    for (int32_t slot = 0; slot < results->layout->slot_count; slot++) {
        char *name = measure_full_name(results->layout, slot);
        line.length = shared_length;
        csv_add_text(&line, name);
        add_number(&line, row->observation.values[slot]);
        (void)fprintf(out, "%s%s\n", line.text, caveat(results));
        free(name);
    }
    string_free(&line);
}

void report_write_csv(FILE *out, const Report *report)
{
    const Results *results = report->results;
    if (!results) {
        report->preface->put_csv(report->preface, out);
        return;
    }
    write_header(out, results);
    for (size_t scenario = 0; scenario < results->scenario_count; scenario++)
        for (size_t row = 0; row < results->scenarios[scenario].observations.count; row++)
            write_observation(out, results, scenario,
                              &results->scenarios[scenario].observations.items[row]);
}
