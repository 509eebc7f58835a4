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
    int32_t run = scenario->observations.items[page.first].run;
    StringBuilder detail = {0};
    string_add(&detail, "");
    if (scenario->name)
        string_format(&detail, " %s%s", scenario->name, scenario->parameter_count ? ":" : "");
    results_add_parameters(&detail, scenario);
    const char *title = detail.length ? arena_format(arena, "Run %d (%s)", run, detail.text + 1)
                                      : arena_format(arena, "Run %d", run);
    string_free(&detail);
    return title;
}

/* A scenario has its histograms only for all its runs together. */
static const Variant *without_histograms(Arena *arena, const Variant *variant)
{
    const MeasureLayout *layout = variant->layout;
    MeasureLayout *copy = arena_copy(arena, layout, 1, sizeof *layout);
    copy->subjects =
        arena_copy(arena, layout->subjects, (size_t)layout->subject_count, sizeof(Subject));
    for (int32_t i = 0; i < copy->subject_count; i++)
        copy->subjects[i].first_cell = NO_INDEX;
    Variant *part = arena_copy(arena, variant, 1, sizeof *variant);
    part->layout = copy;
    return part;
}

const Results *page_results(Arena *arena, const Results *results, RunPage page)
{
    const Scenario *whole = &results->scenarios[page.scenario];
    Scenario *scenario = arena_copy(arena, whole, 1, sizeof *whole);
    scenario->replications = 1;
    scenario->observations.items += page.first;
    scenario->observations.count = page.count;
    scenario->precision_count = 0;
    scenario->uncertain = NULL;
    if (whole->replications > 1)
        scenario->variant = without_histograms(arena, whole->variant);
    if (scenario->observations.items->replication != 1)
        scenario->plot.count = 0;
    scenario->summaries = ARENA_NEW(arena, Summary, (size_t)whole->variant->layout->slot_count);
    for (int32_t slot = 0; slot < whole->variant->layout->slot_count; slot++)
        scenario->summaries[slot] = summary_of_slot(scenario, slot, results->confidence);

    Results *part = ARENA_NEW(arena, Results, 1);
    *part = (Results){.model = scenario->variant->model,
                      .layout = scenario->variant->layout,
                      .variants = results->variants,
                      .seed = results->seed,
                      .confidence = results->confidence,
                      .scenarios = scenario,
                      .scenario_count = 1,
                      .is_altered = results->is_altered,
                      .runs_finished = 1,
                      .runs_planned = 1};
    return part;
}

void page_add_report(StringBuilder *out, const Results *results, bool is_full)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (!stream ||
        !report_put(stream, &(Report){.results = results, .is_full = is_full}, REPORT_TEXT) ||
        fclose(stream) != 0)
        memory_exhausted();
    string_add_bytes(out, text, length);
    free(text);
}
