#include "src/experiment/results.h"

#include "src/files/number_text.h"

enum { MOST_RANGES_NAMED = 4 };

void results_free(Results *results)
{
    if (!results)
        return;
    for (size_t i = 0; i < results->scenario_count; i++)
        VECTOR_FREE(&results->scenarios[i].observations);
    for (size_t i = 0; i < results->comparison_count; i++)
        VECTOR_FREE(&results->comparisons[i].differences);
    measure_layout_free(results->layout);
    diagnostics_free(&results->warnings);
    arena_free(&results->arena);
    free(results);
}

const char *results_data_set_label(Arena *arena, const DataSet *data)
{
    StringBuilder label = {0};
    bool several = data->range_count > 1 || data->runs->first < data->runs->last;
    string_add(&label, several ? "runs" : "run");
    for (int32_t i = 0; i < data->range_count && i < MOST_RANGES_NAMED; i++) {
        string_format(&label, "%s%d", i ? "," : " ", data->runs[i].first);
        if (data->runs[i].last > data->runs[i].first)
            string_format(&label, "-%d", data->runs[i].last);
    }
    if (data->range_count > MOST_RANGES_NAMED)
        string_add(&label, ",...");
    const char *kept = arena_format(arena, "%s", label.text);
    string_free(&label);
    return kept;
}

void results_add_parameters(StringBuilder *text, const Scenario *scenario)
{
    for (size_t i = 0; i < scenario->parameter_count; i++)
        string_format(text, "%s %s=%s", i ? "," : "", scenario->parameters[i].name,
                      number_text(scenario->parameters[i].value).text);
}

const char *results_scenario_label(Arena *arena, const Results *results, size_t index)
{
    const Scenario *scenario = &results->scenarios[index];
    StringBuilder label = {0};
    string_format(&label, "%zu:", index + 1);
    if (results->model->data_set_count > 1)
        string_format(&label, " %s%s", results_data_set_label(arena, scenario->data),
                      scenario->parameter_count ? "," : "");
    results_add_parameters(&label, scenario);
    const char *kept = arena_format(arena, "%s", label.text);
    string_free(&label);
    return kept;
}
