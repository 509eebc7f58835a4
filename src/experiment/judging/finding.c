#include "src/experiment/judging/finding.h"

bool finding_add(Finding *finding, size_t scenario)
{
    if (finding->count < MOST_SCENARIOS_NAMED)
        finding->scenarios[finding->count] = scenario;
    return finding->count++ == 0;
}

void finding_close(Finding *finding, Results *results, Span span)
{
    if (!finding->count)
        return;
    StringBuilder *text = &finding->text;
    if (results->scenario_count > 1) {
        Arena arena = {0};
        string_format(text, " (in scenario %s",
                      results_scenario_label(&arena, results, finding->scenarios[0]));
        arena_free(&arena);
        for (size_t i = 1; i < finding->count && i < MOST_SCENARIOS_NAMED; i++)
            string_format(text, "%s %zu", i > 1 ? "," : "; also in", finding->scenarios[i] + 1);
        if (finding->count > MOST_SCENARIOS_NAMED)
            string_format(text, " and %zu more", finding->count - MOST_SCENARIOS_NAMED);
        string_add(text, ")");
    }
    diagnostics_add(&results->warnings, SEVERITY_WARNING, span, "%s", text->text);
    string_free(text);
}
