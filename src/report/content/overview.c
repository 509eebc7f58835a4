#include "src/report/content/overview.h"

#include "src/report/content/fates.h"
#include "src/report/page/digits.h"

#include <math.h>
#include <string.h>

enum {
    MOST_LEADING_VARIABLES = 3,
    MOST_HEADLINES = 8,
    MOST_ROWS_AT_EACH_END = 10,
    MOST_QUOTED = 3
};

/* Beside the variables, the opening speaks of the greatest of each of these. */
static const struct {
    MeasureKind kind;
    const char *topic;
} LEADING[] = {{MEASURE_RENEGED, "Gave up at"},
               {MEASURE_LOST, "Lost at"},
               {MEASURE_ENDED, "Turned away at"},
               {MEASURE_MEAN_WAIT, "Mean wait in"},
               {MEASURE_UTILIZATION, "Utilization of"}};

const Summary *overview_summary(const Overview *overview, size_t scenario,
                                const MainMeasure *measure)
{
    return results_summary(overview->results, &overview->results->scenarios[scenario],
                           measure->number);
}

const char *overview_data_name(const Overview *overview, const Scenario *scenario)
{
    const Model *model = scenario->variant->model;
    return model->data_set_count > 1 ? overview->data_names[scenario->data - model->data_sets]
                                     : NULL;
}

const char *overview_label(Overview *overview, size_t index)
{
    const Scenario *scenario = &overview->results->scenarios[index];
    const char *data = overview_data_name(overview, scenario);
    StringBuilder text = {0};
    string_add(&text, "");
    if (data)
        string_format(&text, ", %s", data);
    if (scenario->name)
        string_format(&text, ", %s", scenario->name);
    for (size_t i = 0; i < scenario->parameter_count; i++)
        for (const SweptValues *swept = overview->swept; swept->count; swept++)
            if (strcmp(swept->name, scenario->parameters[i].name) == 0)
                string_format(&text, ", %s=%s", swept->name,
                              digits_of_setting(scenario->parameters[i].value).text);
    const char *label = text.length
                            ? arena_format(&overview->arena, "%zu:%s", index + 1, text.text + 1)
                            : results_scenario_label(&overview->arena, overview->results, index);
    string_free(&text);
    return label;
}

static MainMeasure describe(Overview *overview, int32_t number)
{
    VariantMeasure held = results_measure(overview->results, number);
    const Model *model = held.variant->model;
    const MeasureLayout *layout = held.variant->layout;
    int32_t slot = held.slot;
    char *name = measure_name(layout, slot);
    MainMeasure measure = {number,
                           layout->slots[slot].kind,
                           layout->subjects[layout->slots[slot].subject].name,
                           arena_format(&overview->arena, "%s", name),
                           columns_unit(model, layout, slot),
                           columns_style(layout, slot),
                           false};
    if (measure.unit.is_time)
        measure.style |= SHOWN_BEST_LOWEST;
    free(name);
    return measure;
}

static double greatest_mean(const Overview *overview, const MainMeasure *measure)
{
    double greatest = NAN;
    for (size_t i = 0; i < overview->results->scenario_count; i++)
        greatest = fmax(greatest, overview_summary(overview, i, measure)->mean);
    return greatest;
}

static bool is_compared(const Results *results, int32_t number)
{
    for (size_t i = 0; i < results->comparison_count; i++)
        if (results->comparisons[i].slot == number)
            return true;
    return false;
}

static bool is_main_anywhere(const Results *results, int32_t number)
{
    for (size_t i = 0; i < results->scenario_count; i++) {
        int32_t slot = results_slot(results, &results->scenarios[i], number);
        if (slot != NO_INDEX && columns_style_in(&results->scenarios[i], slot) & SHOWN_COMPARED)
            return true;
    }
    return false;
}

static void add_main_measures(Overview *overview, bool of_variables)
{
    const Results *results = overview->results;
    size_t first = overview->measures.count;
    const Variant *variant = NULL;
    const uint8_t *fates = NULL;
    for (int32_t number = 0; number < results_measure_count(results); number++) {
        VariantMeasure held = results_measure(results, number);
        const MeasureLayout *layout = held.variant->layout;
        const Slot *slot = &layout->slots[held.slot];
        bool is_variable =
            !((OF_NODES | OF_RESOURCES) >> layout->subjects[slot->subject].kind & 1U);
        if (slot->period || slot->class_number || is_variable != of_variables ||
            is_compared(results, number))
            continue;
        if (slot->kind == MEASURE_ENDED && held.variant != variant) {
            variant = held.variant;
            fates = fates_of_nodes(&overview->arena, variant->model);
        }
        bool turns_away = slot->kind == MEASURE_ENDED && fates[slot->subject] == FATE_TURNED_AWAY;
        if (!turns_away && !is_main_anywhere(results, number))
            continue;
        MainMeasure measure = describe(overview, number);
        measure.is_leading =
            of_variables && overview->measures.count - first < MOST_LEADING_VARIABLES;
        if (!(measure.style & SHOWN_UNLESS_ZERO) || greatest_mean(overview, &measure) > 0)
            VECTOR_PUSH(&overview->measures, measure);
    }
}

/* The longest wait, the greatest loss and so on, in any scenario. */
static void lead_with_the_greatest(Overview *overview, MeasureKind kind)
{
    MainMeasure *chosen = NULL;
    double most = 0;
    for (size_t i = 0; i < overview->measures.count; i++) {
        MainMeasure *measure = &overview->measures.items[i];
        if (measure->kind == kind && greatest_mean(overview, measure) > most) {
            most = greatest_mean(overview, measure);
            chosen = measure;
        }
    }
    if (chosen)
        chosen->is_leading = true;
}

static void put_leading_first(Overview *overview)
{
    MainMeasure *measures = overview->measures.items;
    for (size_t i = 0, leading = 0; i < overview->measures.count; i++) {
        MainMeasure measure = measures[i];
        if (!measure.is_leading)
            continue;
        memmove(&measures[leading + 1], &measures[leading], (i - leading) * sizeof measure);
        measures[leading++] = measure;
    }
}

typedef struct {
    double mean;
    size_t scenario;
} Ranked;

static int compare_ranked(const void *left, const void *right)
{
    const Ranked *a = left, *b = right;
    if (a->mean != b->mean)
        return a->mean > b->mean ? 1 : -1;
    return (a->scenario > b->scenario) - (a->scenario < b->scenario);
}

static void order_scenarios(Overview *overview)
{
    size_t count = 0;
    Ranked *ranked = memory_zeroed(overview->results->scenario_count, sizeof *ranked);
    for (size_t i = 0; overview->measures.count && i < overview->results->scenario_count; i++) {
        double mean = overview_summary(overview, i, overview->measures.items)->mean;
        if (!isnan(mean))
            ranked[count++] = (Ranked){mean, i};
    }
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    for (size_t i = 0; i < count; i++)
        VECTOR_PUSH(&overview->order, ranked[i].scenario);
    free(ranked);
}

Overview overview_of_report(Page *page, const Report *report)
{
    const Results *results = report->results;
    Overview overview = {.page = page, .results = results, .most_rows = SIZE_MAX};
    for (size_t i = 0; i < results->comparison_count; i++) {
        MainMeasure measure = describe(&overview, results->comparisons[i].slot);
        measure.is_leading = true;
        VECTOR_PUSH(&overview.measures, measure);
    }
    overview.swept = overview_find_swept(&overview.arena, results);
    overview.data_names = overview_name_data_sets(&overview.arena, results);
    add_main_measures(&overview, true);
    add_main_measures(&overview, false);
    for (size_t i = 0; i < COUNT_OF(LEADING); i++)
        lead_with_the_greatest(&overview, LEADING[i].kind);
    put_leading_first(&overview);
    order_scenarios(&overview);
    return overview;
}

void overview_free(Overview *overview)
{
    VECTOR_FREE(&overview->measures);
    VECTOR_FREE(&overview->order);
    arena_free(&overview->arena);
}

/* `place` is the first or the last of the ranking. */
static const char *verdict_on(Overview *overview, const Comparison *comparison, size_t place)
{
    size_t rivals = 0;
    for (size_t i = 0; i < comparison->differences.count; i++) {
        const Difference *difference = &comparison->differences.items[i];
        rivals += !difference->is_real && (place ? difference->higher : difference->lower) == place;
    }
    if (comparison->ranked == 2)
        return rivals ? " The difference may be chance." : " The difference is real.";
    const char *end = place ? "highest" : "lowest";
    if (!rivals)
        return arena_format(&overview->arena, " The %s differs from the rest by more than chance.",
                            end);
    return arena_format(&overview->arena, " The %s cannot be told from %zu other%s.", end, rivals,
                        rivals > 1 ? "s" : "");
}

static const char *each_in_words(Overview *overview, const MainMeasure *measure)
{
    const char *words = "";
    for (size_t i = 0; i < overview->results->scenario_count; i++)
        words =
            arena_format(&overview->arena, "%s%s%s (%s%s)", words, i ? "; " : "",
                         columns_in_words(&overview->arena, overview_summary(overview, i, measure),
                                          measure->unit),
                         i ? "" : "scenario ", overview_label(overview, i));
    return words;
}

static const char *range_in_words(Overview *overview, const MainMeasure *measure)
{
    const Results *results = overview->results;
    Arena *arena = &overview->arena;
    size_t lowest = 0, highest = 0, defined = 0;
    for (size_t i = 0; i < results->scenario_count; i++) {
        double mean = overview_summary(overview, i, measure)->mean;
        if (isnan(mean))
            continue;
        if (!defined || mean < overview_summary(overview, lowest, measure)->mean)
            lowest = i;
        if (!defined++ || mean > overview_summary(overview, highest, measure)->mean)
            highest = i;
    }
    const char *low =
        columns_in_words(arena, overview_summary(overview, lowest, measure), measure->unit);
    if (lowest == highest)
        return arena_format(arena, "%s in every scenario%s", low,
                            defined && defined < results->scenario_count ? " that has it" : "");
    if (results->scenario_count <= MOST_QUOTED)
        return each_in_words(overview, measure);
    return arena_format(
        arena, "Lowest %s (scenario %s); highest %s (%s)", low, overview_label(overview, lowest),
        columns_in_words(arena, overview_summary(overview, highest, measure), measure->unit),
        overview_label(overview, highest));
}

/* A measure that --compare names keeps that name. */
static Headline headline_of(Overview *overview, size_t index)
{
    const MainMeasure *measure = &overview->measures.items[index];
    Headline headline = {measure->subject,
                         arena_format(&overview->arena, "%s.", range_in_words(overview, measure)),
                         false};
    for (size_t i = 0; i < COUNT_OF(LEADING); i++)
        if (LEADING[i].kind == measure->kind)
            headline.topic =
                arena_format(&overview->arena, "%s %s", LEADING[i].topic, measure->subject);
    if (index >= overview->results->comparison_count)
        return headline;
    const Comparison *comparison = &overview->results->comparisons[index];
    bool has_two_ends = comparison->ranked > 2 && !(measure->style & SHOWN_BEST_LOWEST);
    headline.topic = measure->name;
    if (comparison->ranked > 1)
        headline.text = arena_format(
            &overview->arena, "%s%s%s", headline.text, verdict_on(overview, comparison, 0),
            has_two_ends ? verdict_on(overview, comparison, comparison->ranked - 1) : "");
    return headline;
}

void overview_headlines(Overview *overview)
{
    Headline headlines[MOST_HEADLINES + 1];
    size_t count = 0;
    for (; count < MOST_HEADLINES && count < overview->measures.count &&
           overview->measures.items[count].is_leading;
         count++)
        headlines[count] = headline_of(overview, count);
    if (!count)
        return;
    if (!overview->results->comparison_count && overview->results->scenarios->variant->is_random)
        headlines[count++] = (Headline){
            "Doubt", "Some differences may be chance; --compare tells which are real.", false};
    overview->page->headlines(overview->page, headlines, count);
}

size_t overview_rows_at_each_end(const Overview *overview)
{
    return overview->most_rows / 2 < MOST_ROWS_AT_EACH_END ? overview->most_rows / 2
                                                           : MOST_ROWS_AT_EACH_END;
}

static void add_row(Overview *overview, MeasureSheet *sheet, size_t index, size_t count,
                    bool has_runs)
{
    const Scenario *scenario = &overview->results->scenarios[index];
    table_add_text(&sheet->table, "%s", overview_label(overview, index));
    if (has_runs)
        table_add_text(&sheet->table, "%d", scenario->replications);
    for (const MainMeasure *measure = overview->measures.items; count--; measure++)
        columns_add_figure(sheet, scenario, overview_summary(overview, index, measure),
                           measure->unit, true);
}

bool overview_table(Overview *overview)
{
    const Results *results = overview->results;
    size_t all = overview->measures.count,
           count = all < MOST_MAIN_MEASURES ? all : MOST_MAIN_MEASURES;
    MeasureSheet sheet = {0};
    table_add_column(&sheet.table, (TableColumn){NULL, "Scenario", true});
    bool runs_differ = false;
    for (size_t i = 1; i < results->scenario_count; i++)
        runs_differ |= results->scenarios[i].replications != results->scenarios->replications;
    if (runs_differ)
        table_add_column(&sheet.table, (TableColumn){NULL, "Runs", false});
    for (const MainMeasure *measure = overview->measures.items;
         sheet.table.columns.count - runs_differ <= count; measure++)
        table_add_column(
            &sheet.table,
            (TableColumn){measure->subject,
                          columns_with_unit(&overview->arena,
                                            measure->name + strlen(measure->subject) + 1,
                                            measure->unit),
                          false});
    bool is_whole = results->scenario_count <= overview->most_rows;
    for (size_t i = 0; is_whole && i < results->scenario_count; i++)
        add_row(overview, &sheet, i, count, runs_differ);
    size_t end = overview_rows_at_each_end(overview), ranked = overview->order.count;
    for (size_t i = 0; !is_whole && i < ranked; i++) {
        if (i < end || i + end >= ranked)
            add_row(overview, &sheet, overview->order.items[i], count, runs_differ);
        else if (i == end)
            table_add_gap(&sheet.table);
    }
    columns_show_sheet(overview->page, "Scenarios side by side", &sheet);
    if (!is_whole && ranked)
        page_say(overview->page, EMPHASIS_NONE,
                 "Of %zu scenarios, these have the lowest and the highest %s.",
                 results->scenario_count, overview->measures.items->name);
    if (count < all)
        page_say(overview->page, EMPHASIS_NONE,
                 "These are %zu of %zu main measures; a scenario's own tables have all.", count,
                 all);
    return is_whole;
}
