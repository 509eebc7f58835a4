#include "src/experiment/results.h"

#include <math.h>

enum { MOST_RANGES_NAMED = 4 };

void results_free(Results *results)
{
    if (!results)
        return;
    for (size_t i = 0; i < results->scenario_count; i++)
        VECTOR_FREE(&results->scenarios[i].observations);
    for (size_t i = 0; i < results->comparison_count; i++)
        VECTOR_FREE(&results->comparisons[i].differences);
    variant_set_let_go(results->variants);
    VECTOR_FREE(&results->notes);
    diagnostics_free(&results->warnings);
    arena_free(&results->arena);
    free(results);
}

int32_t results_measure_count(const Results *results)
{
    return results->variants ? variant_set_measure_count(results->variants)
                             : results->layout->slot_count;
}

VariantMeasure results_measure(const Results *results, int32_t measure)
{
    if (measure < results->layout->slot_count)
        return (VariantMeasure){results->scenarios[0].variant, measure};
    return variant_set_measure(results->variants, measure);
}

char *results_measure_name(const Results *results, int32_t measure)
{
    VariantMeasure held = results_measure(results, measure);
    return measure_name(held.variant->layout, held.slot);
}

int32_t results_slot(const Results *results, const Scenario *scenario, int32_t measure)
{
    return variant_slot(scenario->variant, results_measure(results, measure));
}

const Summary *results_summary(const Results *results, const Scenario *scenario, int32_t measure)
{
    static const Summary LACKING = {0, NAN, NAN, NAN, NAN, NAN};
    int32_t slot = results_slot(results, scenario, measure);
    return slot == NO_INDEX ? &LACKING : &scenario->summaries[slot];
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
    variant_add_parameters(text, scenario->parameters, scenario->parameter_count);
}

const char *results_scenario_label(Arena *arena, const Results *results, size_t index)
{
    const Scenario *scenario = &results->scenarios[index];
    StringBuilder label = {0};
    string_format(&label, "%zu:", index + 1);
    if (results->model->data_set_count > 1)
        string_format(&label, " %s%s", results_data_set_label(arena, scenario->data),
                      scenario->name || scenario->parameter_count ? "," : "");
    if (scenario->name)
        string_format(&label, " %s%s", scenario->name, scenario->parameter_count ? "," : "");
    results_add_parameters(&label, scenario);
    const char *kept = arena_format(arena, "%s", label.text);
    string_free(&label);
    return kept;
}
