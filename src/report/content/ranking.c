#include "lang/base/string_builder.h"
#include "src/experiment/planning/measure_names.h"
#include "src/report/content/content.h"
#include "src/report/page/digits.h"

#include <math.h>

enum { MOST_WITH_ALL_PAIRS = 6, MOST_RIVALS_NAMED = 10 };

static void add_estimate(ReportTable *table, const Summary *summary)
{
    table_add_estimate(table, summary->mean, summary->half_width, "");
}

static void compose_order(Page *page, const Results *results, const Comparison *comparison)
{
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){NULL, "Scenario", true});
    table_add_column(&table, (TableColumn){NULL, "Rank", false});
    table_add_column(&table, (TableColumn){NULL, "Mean", false});
    for (size_t i = 0; i < comparison->ranked; i++) {
        size_t scenario = comparison->ranking[i];
        table_add_text(&table, "%s", results_scenario_label(&table.arena, results, scenario));
        table_add_text(&table, "%zu", i + 1);
        add_estimate(&table, &results->scenarios[scenario].summaries[comparison->slot]);
    }
    page->table(page, &table);
    table_free(&table);
}

static const char *verdict(const Difference *difference)
{
    const Summary *summary = &difference->summary;
    if (isnan(summary->half_width))
        return "too few pairs to tell";
    if (difference->is_real)
        return "real";
    return summary->min == 0 && summary->max == 0 ? "no difference seen" : "may be chance";
}

static void compose_differences(Page *page, const Comparison *comparison, const char *measure)
{
    VECTOR(ChartRow) bars = {0};
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){NULL, "Scenarios", true});
    table_add_column(&table, (TableColumn){NULL, "Difference", false});
    table_add_column(&table, (TableColumn){NULL, "Verdict", true});
    for (size_t i = 0; i < comparison->differences.count; i++) {
        const Difference *difference = &comparison->differences.items[i];
        if (comparison->ranked > MOST_WITH_ALL_PAIRS && difference->lower > 0 &&
            difference->higher > difference->lower + 1)
            continue;
        table_add_text(&table, "%zu minus %zu", comparison->ranking[difference->higher] + 1,
                       comparison->ranking[difference->lower] + 1);
        const Summary *summary = &difference->summary;
        VECTOR_PUSH(&bars, (ChartRow){table.cells.items[table.cells.count - 1].text, summary->mean,
                                      summary->mean - summary->half_width,
                                      summary->mean + summary->half_width, !difference->is_real});
        add_estimate(&table, &difference->summary);
        table_add_text(&table, "%s", verdict(difference));
    }
    page->table(page, &table);
    if (page->is_graphical)
        page->row_chart(
            page,
            &(RowChart){.title = arena_format(&table.arena, "Differences in %s", measure),
                        .x_title = "a difference is real, and drawn solid, if its bar leaves out 0",
                        .rows = bars.items,
                        .count = bars.count});
    VECTOR_FREE(&bars);
    table_free(&table);
}

/* `place` is the first or the last of the ranking. */
static void compose_extreme(Page *page, const Results *results, const Comparison *comparison,
                            size_t place)
{
    Arena arena = {0};
    StringBuilder text = {0};
    string_format(&text, "The %s is scenario %s", place ? "highest" : "lowest",
                  results_scenario_label(&arena, results, comparison->ranking[place]));
    size_t rivals = 0;
    for (size_t i = 0; i < comparison->differences.count; i++) {
        const Difference *difference = &comparison->differences.items[i];
        if (difference->is_real || (place ? difference->higher : difference->lower) != place ||
            rivals++ >= MOST_RIVALS_NAMED)
            continue;
        string_format(&text, "%s %zu", rivals > 1 ? " or" : ", but these runs cannot tell it from",
                      comparison->ranking[place ? difference->lower : difference->higher] + 1);
    }
    if (rivals > MOST_RIVALS_NAMED)
        string_format(&text, " or %zu more", rivals - MOST_RIVALS_NAMED);
    if (!rivals)
        string_format(&text, ". It is really %s than %s", place ? "higher" : "lower",
                      comparison->ranked > 2 ? "every other" : "the other");
    else if (rivals + 1 < comparison->ranked)
        string_add(&text, ". Its differences from the rest are real");
    page_say(page, EMPHASIS_NONE, "%s.", text.text);
    string_free(&text);
    arena_free(&arena);
}

static void compose_reading(Page *page, const Results *results, const Comparison *comparison)
{
    size_t unproven = 0, unpaired = 0;
    for (size_t i = 0; i < comparison->differences.count; i++) {
        unproven += !comparison->differences.items[i].is_real;
        unpaired += isnan(comparison->differences.items[i].summary.half_width) != 0;
    }
    size_t pairs =
        results->comparison_count * results->scenario_count * (results->scenario_count - 1) / 2;
    StringBuilder text = {0};
    string_add(&text,
               "Differences are taken between runs with the same random numbers. One is real "
               "if its interval leaves out 0.");
    if (pairs > 1)
        string_format(
            &text,
            " The intervals are widened for %zu comparisons (Bonferroni), so that all hold "
            "together with %s%% confidence.",
            pairs, digits_of_setting(100 * results->confidence).text);
    if (unpaired)
        string_add(&text, " An interval needs two replications or more of both scenarios; use "
                          "--replications.");
    else if (unproven)
        string_add(&text, " More replications may show up a difference that these do not.");
    page->paragraph(page, EMPHASIS_NONE, text.text);
    string_free(&text);
}

void content_ranking(Page *page, const Results *results, const Comparison *comparison)
{
    char *name = measure_full_name(results->layout, comparison->slot);
    char *title = memory_format("Ranking by %s, lowest first", name);
    page->heading(page, HEADING_SECTION, title);
    if (comparison->ranked)
        compose_order(page, results, comparison);
    if (comparison->ranked < results->scenario_count)
        page_say(page, EMPHASIS_ALERT,
                 "%s is undefined in %zu of the %zu scenarios, which %s left out.", name,
                 results->scenario_count - comparison->ranked, results->scenario_count,
                 results->scenario_count - comparison->ranked > 1 ? "are" : "is");
    if (comparison->ranked > 1) {
        compose_differences(page, comparison, name);
        compose_extreme(page, results, comparison, 0);
        if (comparison->ranked > 2)
            compose_extreme(page, results, comparison, comparison->ranked - 1);
        compose_reading(page, results, comparison);
    }
    free(title);
    free(name);
}
