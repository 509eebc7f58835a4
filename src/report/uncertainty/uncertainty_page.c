#include "src/report/uncertainty/uncertainty_page.h"

#include "src/report/content/overview.h"
#include "src/report/page/digits.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_ROWS = 40, MOST_ADVISED = 3 };

typedef struct {
    Overview overview;
    const Uncertainty *uncertainty;
    bool is_full;
} Composer;

static void show_inputs(const Composer *composer)
{
    const Uncertainty *uncertainty = composer->uncertainty;
    Page *page = composer->overview.page;
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){.heading = "Input", .holds_words = true});
    table_add_column(&table, (TableColumn){.heading = "values"});
    for (size_t i = 0; i < uncertainty->input_count; i++) {
        table_add_text(&table, "#%zu %s", i + 1, uncertainty->inputs[i].title);
        table_add_text(&table, "%zu", uncertainty->inputs[i].count);
    }
    page->table(page, &table);
    table_free(&table);
}

/* Each end has the digits that the interval's width warrants. */
static void add_interval(ReportTable *table, double mean, UncertainInterval interval,
                         MeasureUnit unit)
{
    const double figures[] = {mean, interval.low, interval.high};
    double reach = unit.scale * fmin(mean - interval.low, interval.high - mean);
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        table_add_text(table, "%s%s", digits_of_estimate(unit.scale * figures[i], reach).mean.text,
                       isnan(figures[i]) ? "" : unit.sign);
}

static void add_interval_columns(ReportTable *table, const char *first, const char *second)
{
    table_add_column(table, (TableColumn){.heading = first, .holds_words = true});
    table_add_column(table, (TableColumn){.heading = second});
    table_add_column(table, (TableColumn){.group = "Interval", .heading = "low"});
    table_add_column(table, (TableColumn){.group = "Interval", .heading = "high"});
}

static void add_row(ReportTable *table, const Composer *composer, const char *label, size_t index,
                    const MainMeasure *measure)
{
    const Results *results = composer->overview.results;
    const Scenario *scenario = &results->scenarios[index];
    int32_t slot = results_slot(results, scenario, measure->number);
    if (slot == NO_INDEX || isnan(scenario->summaries[slot].mean))
        return;
    table_add_text(table, "%s", label);
    add_interval(table, scenario->summaries[slot].mean, scenario->uncertain[slot], measure->unit);
    const float *shares = uncertainty_shares(composer->uncertainty, index, slot);
    for (size_t i = 0; i <= composer->uncertainty->input_count; i++)
        table_add_text(table, isnan(shares[i]) ? "-" : "%.0f%%", 100 * (double)shares[i]);
}

static ReportTable table_of_shares(const Composer *composer, const char *first, const char *second)
{
    static const char GROUP[] = "Share of the variance";
    ReportTable table = {0};
    add_interval_columns(&table, first, second);
    for (size_t i = 0; i < composer->uncertainty->input_count; i++)
        table_add_column(&table,
                         (TableColumn){GROUP, arena_format(&table.arena, "#%zu", i + 1), false});
    table_add_column(&table, (TableColumn){GROUP, "simulation", false});
    return table;
}

static void show_table(Page *page, ReportTable *table)
{
    if (table_row_count(table))
        page->table(page, table);
    table_free(table);
}

static void show_one_scenario(const Composer *composer)
{
    const Overview *overview = &composer->overview;
    ReportTable table = table_of_shares(composer, "Measure", "mean");
    for (size_t i = 0; i < overview->measures.count; i++)
        add_row(&table, composer, overview->measures.items[i].name, 0,
                &overview->measures.items[i]);
    show_table(overview->page, &table);
}

static void say_what_is_left_out(const Composer *composer, size_t count, const char *what)
{
    if (count > MOST_ROWS && !composer->is_full)
        page_say(composer->overview.page, EMPHASIS_NONE,
                 "These are the first %d of %zu %s; --full gives them all.", MOST_ROWS, count,
                 what);
}

static void show_scenarios(Composer *composer, const MainMeasure *measure)
{
    Overview *overview = &composer->overview;
    size_t count = overview->results->scenario_count;
    ReportTable table = table_of_shares(composer, "Scenario", measure->name);
    for (size_t i = 0; i < count && (i < MOST_ROWS || composer->is_full); i++)
        add_row(&table, composer, overview_label(overview, i), i, measure);
    show_table(overview->page, &table);
    say_what_is_left_out(composer, count, "scenarios");
}

static void show_differences(Composer *composer, size_t index)
{
    Overview *overview = &composer->overview;
    const Results *results = overview->results;
    const Comparison *comparison = &results->comparisons[index];
    VariantMeasure measure = results_measure(results, comparison->slot);
    char *name = results_measure_name(results, comparison->slot);
    size_t count = comparison->differences.count;
    ReportTable table = {0};
    add_interval_columns(&table, "Scenarios", name);
    table_add_column(&table, (TableColumn){.heading = "real", .holds_words = true});
    for (size_t i = 0; i < count && (i < MOST_ROWS || composer->is_full); i++) {
        const Difference *difference = &comparison->differences.items[i];
        table_add_text(&table, "%zu minus %zu", comparison->ranking[difference->higher] + 1,
                       comparison->ranking[difference->lower] + 1);
        add_interval(&table, difference->summary.mean, composer->uncertainty->differences[index][i],
                     columns_unit(measure.variant->model, measure.variant->layout, measure.slot));
        table_add_text(&table, "%s", difference->is_real ? "yes" : "no");
    }
    show_table(overview->page, &table);
    say_what_is_left_out(composer, count, "differences");
    free(name);
}

/* The mean over the scenarios, of each input's and then of the simulation's. NULL if it never
 * varies. */
static ChartRow *mean_shares(Composer *composer, const MainMeasure *measure)
{
    const Results *results = composer->overview.results;
    const Uncertainty *uncertainty = composer->uncertainty;
    size_t inputs = uncertainty->input_count, counted = 0;
    ChartRow *rows = ARENA_NEW(&composer->overview.arena, ChartRow, inputs + 1);
    for (size_t scenario = 0; scenario < results->scenario_count; scenario++) {
        int32_t slot = results_slot(results, &results->scenarios[scenario], measure->number);
        if (slot == NO_INDEX || isnan(*uncertainty_shares(uncertainty, scenario, slot)))
            continue;
        counted++;
        for (size_t i = 0; i <= inputs; i++)
            rows[i].value += 100 * (double)uncertainty_shares(uncertainty, scenario, slot)[i];
    }
    for (size_t i = 0; i <= inputs && counted; i++) {
        rows[i].label = i < inputs ? uncertainty->inputs[i].title : "the simulation";
        rows[i].value /= (double)counted;
    }
    return counted ? rows : NULL;
}

static const char *advice_on(Composer *composer, const ChartRow *shares)
{
    Arena *arena = &composer->overview.arena;
    size_t inputs = composer->uncertainty->input_count, greatest = 0;
    for (size_t i = 1; i <= inputs; i++)
        if (shares[i].value > shares[greatest].value)
            greatest = i;
    /* Four times as much of anything leaves a quarter of its variance. */
    double narrowing = 100 * (1 - sqrt(1 - 0.75 * shares[greatest].value / 100));
    if (greatest == inputs)
        return arena_format(
            arena,
            "Run more replications first. The simulation causes %.0f%% of the variance, so four "
            "times as many would narrow the interval by about %.0f%%.",
            shares[inputs].value, narrowing);
    return arena_format(
        arena,
        "Collect more data for %s first. It causes %.0f%% of the variance, and the simulation "
        "%.0f%%. Four times the values would narrow the interval by about %.0f%%.",
        shares[greatest].label, shares[greatest].value, shares[inputs].value, narrowing);
}

static bool is_advised(const Overview *overview, size_t index)
{
    return index == 0 || overview->measures.items[index].is_leading;
}

static void show_advice(Composer *composer)
{
    Overview *overview = &composer->overview;
    Page *page = overview->page;
    Headline headlines[MOST_ADVISED];
    RowChart chart = {
        .unit = "%", .count = composer->uncertainty->input_count + 1, .has_bars = true};
    size_t count = 0;
    for (size_t i = 0; i < overview->measures.count && count < MOST_ADVISED; i++) {
        const MainMeasure *measure = &overview->measures.items[i];
        const ChartRow *shares = is_advised(overview, i) ? mean_shares(composer, measure) : NULL;
        if (!shares)
            continue;
        if (!count) {
            chart.title =
                arena_format(&overview->arena, "Share of the variance of %s", measure->name);
            chart.rows = shares;
        }
        headlines[count++] = (Headline){measure->name, advice_on(composer, shares), false};
    }
    if (count)
        page->headlines(page, headlines, count);
    if (count && page->is_graphical)
        page->row_chart(page, &chart);
}

void uncertainty_page_compose(Page *page, const Results *results, const Uncertainty *uncertainty,
                              bool is_full)
{
    Composer composer = {overview_of_report(page, &(Report){.results = results}), uncertainty,
                         is_full};
    const Overview *overview = &composer.overview;
    page->heading(page, HEADING_PART, "The error that comes from the data");
    if (results->warnings.list.count)
        page_say(page, EMPHASIS_ALERT, "Read the warning%s under Results before you rely on this.",
                 results->warnings.list.count > 1 ? "s" : "");
    show_advice(&composer);
    page_say(
        page, EMPHASIS_NONE,
        "These %s%% intervals take in the error of both the data and the simulation. They come "
        "from %" PRId64 " more runs, on %d resamples of the rows behind each input.",
        digits_of_setting(100 * results->confidence).text, uncertainty->runs,
        uncertainty->resamples);
    show_inputs(&composer);
    if (results->scenario_count == 1)
        show_one_scenario(&composer);
    for (size_t i = 0; i < overview->measures.count && results->scenario_count > 1; i++)
        if (is_full || is_advised(overview, i))
            show_scenarios(&composer, &overview->measures.items[i]);
    for (size_t i = 0; i < results->comparison_count; i++)
        show_differences(&composer, i);
    page->heading(page, HEADING_PART, "Results");
    page_say(page, EMPHASIS_NONE,
             "From here on, a figure after +/- is the simulation's error alone.%s",
             results->comparison_count ? " Whether a difference is real goes by both errors." : "");
    overview_free(&composer.overview);
}
