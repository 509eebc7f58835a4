#include "ui/ises/views/output/pages.h"

#include "src/experiment/judging/summary.h"
#include "src/report/page/digits.h"
#include "src/report/report.h"

RunPages pages_of_runs(const Results *results)
{
    RunPages pages = {0};
    for (size_t i = 0; i < results->scenario_count; i++) {
        const Scenario *scenario = &results->scenarios[i];
        const RunObservation *rows = scenario->observations.items;
        for (size_t k = 0; k < scenario->observations.count; k++) {
            if (k == 0 || rows[k].replication != rows[k - 1].replication)
                VECTOR_PUSH(&pages, (RunPage){i, k, 0});
            pages.items[pages.count - 1].count++;
        }
    }
    return pages;
}

const char *page_run_title(Arena *arena, const Results *results, RunPage page)
{
    const Scenario *scenario = &results->scenarios[page.scenario];
    const char *title = arena_format(arena, "Run %d", scenario->observations.items[page.first].run);
    for (size_t i = 0; i < scenario->parameter_count; i++)
        title =
            arena_format(arena, "%s%s%s=%s%s", title, i ? ", " : " (", scenario->parameters[i].name,
                         digits_of_setting(scenario->parameters[i].value).text,
                         i + 1 == scenario->parameter_count ? ")" : "");
    return title;
}

/* A scenario has its histograms only for all its runs together. */
static MeasureLayout *without_histograms(Arena *arena, const MeasureLayout *layout)
{
    MeasureLayout *copy = arena_copy(arena, layout, 1, sizeof *layout);
    copy->subjects =
        arena_copy(arena, layout->subjects, (size_t)layout->subject_count, sizeof(Subject));
    for (int32_t i = 0; i < copy->subject_count; i++)
        copy->subjects[i].first_cell = NO_INDEX;
    return copy;
}

const Results *page_results(Arena *arena, const Results *results, RunPage page)
{
    const Scenario *whole = &results->scenarios[page.scenario];
    Scenario *scenario = arena_copy(arena, whole, 1, sizeof *whole);
    scenario->replications = 1;
    scenario->observations.items += page.first;
    scenario->observations.count = page.count;
    scenario->precision_count = 0;
    if (scenario->observations.items->replication != 1)
        scenario->plot.count = 0;
    scenario->summaries = ARENA_NEW(arena, Summary, (size_t)results->layout->slot_count);
    for (int32_t slot = 0; slot < results->layout->slot_count; slot++)
        scenario->summaries[slot] = summary_of_slot(scenario, slot, results->confidence);

    Results *part = ARENA_NEW(arena, Results, 1);
    *part =
        (Results){.model = results->model,
                  .layout = whole->replications == 1 ? results->layout
                                                     : without_histograms(arena, results->layout),
                  .seed = results->seed,
                  .confidence = results->confidence,
                  .scenarios = scenario,
                  .scenario_count = 1,
                  .is_altered = results->is_altered,
                  .runs_finished = 1,
                  .runs_planned = 1};
    return part;
}

void page_add_report(StringBuilder *out, const Results *results)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (!stream || !report_put(stream, &(Report){.results = results}, REPORT_TEXT) ||
        fclose(stream) != 0)
        memory_exhausted();
    string_add_bytes(out, text, length);
    free(text);
}
