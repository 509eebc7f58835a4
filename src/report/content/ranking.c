#include "lang/base/string_builder.h"
#include "src/report/content/overview.h"
#include "src/report/page/digits.h"

#include <math.h>

enum { MOST_WITH_ALL_PAIRS = 6, MOST_RIVALS_NAMED = 10, MOST_LISTED = 30 };

typedef struct {
    Overview *overview;
    const Comparison *comparison;
    const MainMeasure *measure;
    size_t end; /* so many at each end are listed; 0 for all */
} Ranking;

static bool is_listed(const Ranking *ranking, size_t place)
{
    return !ranking->end || place < ranking->end ||
           place + ranking->end >= ranking->comparison->ranked;
}

static void add_estimate(ReportTable *table, const Ranking *ranking, const Summary *summary)
{
    MeasureUnit unit = ranking->measure->unit;
    table_add_estimate(table, unit.scale * summary->mean, unit.scale * summary->half_width,
                       unit.sign);
}

static void compose_order(const Ranking *ranking)
{
    Overview *overview = ranking->overview;
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){NULL, "Scenario", true});
    table_add_column(&table, (TableColumn){NULL, "Rank", false});
    table_add_column(
        &table, (TableColumn){NULL, columns_with_unit(&table.arena, "Mean", ranking->measure->unit),
                              false});
    for (size_t i = 0; i < ranking->comparison->ranked; i++) {
        size_t scenario = ranking->comparison->ranking[i];
        if (!is_listed(ranking, i) && i == ranking->end)
            table_add_gap(&table);
        if (!is_listed(ranking, i))
            continue;
        table_add_text(&table, "%s", overview_label(overview, scenario));
        table_add_text(&table, "%zu", i + 1);
        add_estimate(&table, ranking, overview_summary(overview, scenario, ranking->measure));
    }
    overview->page->table(overview->page, &table);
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

/* Its name if that alone tells it from the others, or else its number. */
static const char *short_name(Overview *overview, size_t index)
{
    const char *name = overview->results->scenarios[index].name;
    if (name && !overview->swept->count && overview->results->model->data_set_count == 1)
        return name;
    return arena_format(&overview->arena, "%zu", index + 1);
}

static bool is_worth_listing(const Ranking *ranking, const Difference *difference)
{
    size_t last = ranking->comparison->ranked - 1;
    if (ranking->end)
        return (difference->lower == 0 && difference->higher < ranking->end) ||
               (difference->higher == last && difference->lower + ranking->end > last);
    return last < MOST_WITH_ALL_PAIRS || difference->lower == 0 ||
           difference->higher == difference->lower + 1;
}

static void compose_differences(const Ranking *ranking)
{
    const Comparison *comparison = ranking->comparison;
    const MainMeasure *measure = ranking->measure;
    Page *page = ranking->overview->page;
    VECTOR(ChartRow) rows = {0};
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){NULL, "Scenarios", true});
    table_add_column(&table, (TableColumn){NULL, "Difference", false});
    table_add_column(&table, (TableColumn){NULL, "Verdict", true});
    for (size_t i = 0; i < comparison->differences.count; i++) {
        const Difference *difference = &comparison->differences.items[i];
        if (!is_worth_listing(ranking, difference))
            continue;
        const char *label =
            arena_format(&table.arena, "%s minus %s",
                         short_name(ranking->overview, comparison->ranking[difference->higher]),
                         short_name(ranking->overview, comparison->ranking[difference->lower]));
        ChartPoint point = columns_point(&difference->summary, measure->unit);
        VECTOR_PUSH(&rows, (ChartRow){label, point.y, point.low, point.high, !difference->is_real});
        table_add_cell(&table, (TableCell){.text = label});
        add_estimate(&table, ranking, &difference->summary);
        table_add_text(&table, "%s", verdict(difference));
    }
    page->table(page, &table);
    if (page->is_graphical)
        page->row_chart(
            page,
            &(RowChart){.title = arena_format(&table.arena, "Differences in %s", measure->name),
                        .x_title = "real, and drawn solid, if its whiskers leave out 0",
                        .unit = measure->unit.sign,
                        .rows = rows.items,
                        .count = rows.count});
    VECTOR_FREE(&rows);
    table_free(&table);
}

/* `place` is the first or the last of the ranking. */
static void compose_extreme(Overview *overview, const Comparison *comparison, size_t place)
{
    StringBuilder text = {0};
    string_format(
        &text, "The %s is scenario %s", place ? "highest" : "lowest",
        results_scenario_label(&overview->arena, overview->results, comparison->ranking[place]));
    size_t rivals = 0;
    for (size_t i = 0; i < comparison->differences.count; i++) {
        const Difference *difference = &comparison->differences.items[i];
        if (difference->is_real || (place ? difference->higher : difference->lower) != place ||
            rivals++ >= MOST_RIVALS_NAMED)
            continue;
        string_format(
            &text, "%s %s", rivals > 1 ? " or" : ", but these runs cannot tell it from",
            short_name(overview,
                       comparison->ranking[place ? difference->lower : difference->higher]));
    }
    if (rivals > MOST_RIVALS_NAMED)
        string_format(&text, " or %zu more", rivals - MOST_RIVALS_NAMED);
    if (!rivals)
        string_format(&text, ". It is really %s than %s", place ? "higher" : "lower",
                      comparison->ranked > 2 ? "every other" : "the other");
    else if (rivals + 1 < comparison->ranked)
        string_add(&text, ". Its differences from the rest are real");
    page_say(overview->page, EMPHASIS_NONE, "%s.", text.text);
    string_free(&text);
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

void overview_ranking(Overview *overview, size_t index)
{
    Page *page = overview->page;
    const Results *results = overview->results;
    const Comparison *comparison = &results->comparisons[index];
    bool is_whole = overview->most_rows == SIZE_MAX || (comparison->ranked <= MOST_LISTED &&
                                                        comparison->ranked <= overview->most_rows);
    Ranking ranking = {overview, comparison, &overview->measures.items[index],
                       is_whole ? 0 : overview_rows_at_each_end(overview)};
    const char *name = ranking.measure->name;
    page->heading(page, HEADING_SECTION,
                  arena_format(&overview->arena, "Ranking by %s, lowest first", name));
    if (comparison->ranked)
        compose_order(&ranking);
    if (comparison->ranked < results->scenario_count)
        page_say(page, EMPHASIS_ALERT,
                 "%s is undefined in %zu of the %zu scenarios, which %s left out.", name,
                 results->scenario_count - comparison->ranked, results->scenario_count,
                 results->scenario_count - comparison->ranked > 1 ? "are" : "is");
    if (comparison->ranked > 1) {
        compose_differences(&ranking);
        compose_extreme(overview, comparison, 0);
        if (comparison->ranked > 2)
            compose_extreme(overview, comparison, comparison->ranked - 1);
        compose_reading(page, results, comparison);
    }
}
