/* The order of a report's parts, and which of them a large experiment leaves out. */
#include "src/report/content/content.h"

#include "src/report/content/length.h"
#include "src/report/content/overview.h"
#include "src/report/content/parts.h"
#include "src/report/page/digits.h"
#include "src/report/parameters.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_LINES = 1100, /* of several scenarios */
    MOST_OVERVIEW_LINES = 800,
    MOST_WARNINGS = 20,
    LONGEST_OPENING_WARNINGS = 560, /* in bytes, of which a line has 80 */
    AROUND_A_WARNING = 130,
    BEST_FEW = 3,
    FEWEST_MAPPED = 16,
    MOST_TEXT_CHARTS = 2,
    MOST_HEAT_MAPS = 6,
};

const char *content_title(const Report *report)
{
    if (!report->results)
        return report->preface->title;
    const Model *model = report->results->model;
    return *model->title ? model->title : model->listing->name;
}

const char *content_data_caveat(const Results *results)
{
    if (!results->model->data.input_count || results->scenarios->uncertain)
        return NULL;
    return "The intervals leave out the error of the data; --uncertainty takes it in.";
}

/* The labels of several scenarios leave these out. */
static void add_common_parameters(StringBuilder *text, const Results *results)
{
    size_t count = 0;
    for (size_t i = 0; i < results->scenarios->parameter_count; i++) {
        const Parameter *parameter = &results->scenarios->parameters[i];
        bool is_common = true;
        for (size_t k = 1; is_common && k < results->scenario_count; k++)
            is_common =
                parameters_value(&results->scenarios[k], parameter->name) == parameter->value;
        if (is_common)
            string_format(text, "%s %s=%s", count++ ? "," : " All have", parameter->name,
                          digits_of_setting(parameter->value).text);
    }
    string_add(text, count ? "." : "");
}

static void compose_origin(Page *page, const Report *report)
{
    const Results *results = report->results;
    const Model *model = results->model;
    StringBuilder text = {0};
    string_format(&text, "Model %s", model->listing->name);
    if (*model->author)
        string_format(&text, ", by %s", model->author);
    if (*model->date)
        string_format(&text, ", %s", model->date);
    string_format(&text, ". Seed %" PRIu64 ".", results->seed);
    if (results->scenario_count > 1)
        string_format(&text, " %zu scenarios.", results->scenario_count);
    if (results->scenario_count > 1)
        add_common_parameters(&text, results);
    if (results->scenario_count == 1 && results->scenarios->name)
        string_format(&text, " Scenario %s.", results->scenarios->name);
    if (results->scenario_count == 1 && results->scenarios->parameter_count && !report->preface) {
        string_add(&text, " With");
        results_add_parameters(&text, results->scenarios);
        string_add(&text, ".");
    }
    page->paragraph(page, EMPHASIS_NONE, text.text);
    string_free(&text);
}

static void compose_caveats(Page *page, const Results *results)
{
    if (results->is_partial)
        page_say(page, EMPHASIS_ALERT,
                 "PARTIAL RESULTS: %" PRId64 " of %" PRId64 " %s had finished when this was made.",
                 results->runs_finished, results->runs_planned,
                 results->runs_planned == 1 ? "run" : "runs");
    if (results->is_altered)
        page_say(
            page, EMPHASIS_ALERT,
            "ALTERED: a run was changed in the debugger, so the model alone does not give these "
            "figures.");
}

static void compose_warning(Page *page, const Results *results, size_t index)
{
    const Diagnostic *warning = &results->warnings.list.items[index];
    if (warning->span.start == NO_SPAN.start)
        page_say(page, EMPHASIS_ALERT, "Warning: %s", warning->message);
    else
        page_say(page, EMPHASIS_ALERT, "Warning, line %" PRIu32 ": %s",
                 listing_position(results->model->listing, warning->span.start).line,
                 warning->message);
}

/* Too many would push the answer off the screen. The last are the runs' own, which matter most. */
static size_t count_deferred_warnings(const Results *results)
{
    size_t count = results->warnings.list.count, deferred = count;
    for (size_t length = 0; deferred; deferred--) {
        length += strlen(results->warnings.list.items[deferred - 1].message) + AROUND_A_WARNING;
        if (length > LONGEST_OPENING_WARNINGS && deferred < count)
            break;
    }
    return deferred;
}

static void compose_before_the_answer(Page *page, const Results *results)
{
    size_t deferred = count_deferred_warnings(results);
    for (size_t i = deferred; i < results->warnings.list.count; i++)
        compose_warning(page, results, i);
    if (deferred)
        page_say(page, EMPHASIS_ALERT, "%zu more %s below.", deferred,
                 deferred > 1 ? "warnings are" : "warning is");
}

static void compose_after_the_answer(Page *page, const Report *report)
{
    const Results *results = report->results;
    if (content_data_caveat(results))
        page->paragraph(page, EMPHASIS_NONE, content_data_caveat(results));
    for (size_t i = 0; i < results->notes.count; i++)
        page->paragraph(page, EMPHASIS_NONE, results->notes.items[i]);
    size_t deferred = count_deferred_warnings(results), shown = 0;
    for (size_t i = 0; i < deferred; i++) {
        if (report->is_full || results->scenario_count == 1 || i < MOST_WARNINGS) {
            compose_warning(page, results, i);
            shown++;
        }
    }
    if (shown < deferred)
        page_say(page, EMPHASIS_ALERT, "There are %zu more warnings; --full gives them.",
                 deferred - shown);
}

static void compose_answer(ScenarioView *view)
{
    if (!view->scenario->observations.count) {
        page_say(view->page, EMPHASIS_ALERT,
                 view->scenario->replications ? "Nothing was observed." : "No run had finished.");
        return;
    }
    view->page->paragraph(view->page, EMPHASIS_NONE, content_runs_in_words(view));
    content_headlines(view);
}

static void compose_details(ScenarioView *view)
{
    if (!view->scenario->observations.count)
        return;
    content_method(view);
    if (view->page->is_graphical)
        content_pictures(view);
    content_periods(view);
    content_classes(view);
    content_measures(view);
    content_series(view);
}

static void compose_only_scenario(Page *page, const Report *report)
{
    ScenarioView view = view_of_scenario(page, report, 0);
    compose_answer(&view);
    compose_after_the_answer(page, report);
    compose_details(&view);
    arena_free(&view.arena);
}

static void compose_scenario(Page *page, const Report *report, size_t index, bool has_details)
{
    ScenarioView view = view_of_scenario(page, report, index);
    page->heading(page, HEADING_PART,
                  arena_format(&view.arena, "Scenario %s",
                               results_scenario_label(&view.arena, report->results, index)));
    compose_answer(&view);
    if (has_details)
        compose_details(&view);
    arena_free(&view.arena);
}

static size_t at_most(size_t count, size_t most)
{
    return count < most ? count : most;
}

/* Text has charts only of what a table shows badly, or not at all. */
static void compose_charts(Overview *overview, bool table_is_whole)
{
    Page *page = overview->page;
    const Results *results = overview->results;
    size_t count = at_most(overview->measures.count,
                           page->is_graphical ? MOST_MAIN_MEASURES : MOST_TEXT_CHARTS);
    bool is_mapped = results->scenario_count >= FEWEST_MAPPED &&
                     overview_heat_maps(overview, at_most(count, MOST_HEAT_MAPS));
    if (!page->is_graphical && (is_mapped || table_is_whole))
        return;
    if (!overview_sweeps(overview, count)) {
        if (is_mapped)
            return;
        overview_scatter(overview, count);
    }
    if (page->is_graphical && count && results->scenarios->observations.count > 1)
        page_say(page, EMPHASIS_NONE,
                 "The charts show means, and their whiskers %s%% confidence intervals.",
                 digits_of_setting(100 * results->confidence).text);
}

static void compose_overview(Overview *overview, const Report *report)
{
    overview_headlines(overview);
    compose_after_the_answer(overview->page, report);
    bool table_is_whole = overview_table(overview);
    overview_data_sets(overview);
    compose_charts(overview, table_is_whole);
    if (overview->page->is_graphical)
        overview_periods(overview, report);
    for (size_t i = 0; i < report->results->comparison_count; i++)
        overview_ranking(overview, i);
}

/* How many of these scenarios, or of all if that is NULL, fit after the lines already counted. */
static size_t count_fitting(const Report *report, LengthPage length, const size_t *scenarios,
                            size_t count)
{
    for (size_t i = 0; i < count; i++) {
        compose_scenario(&length.page, report, scenarios ? scenarios[i] : i, true);
        if (length.lines > MOST_LINES)
            return i;
    }
    return count;
}

/* Only the user knows whether a variable should be high or low, so both ends are given. */
static void compose_best_few(const Overview *overview, const Report *report, LengthPage length)
{
    size_t ranked = overview->order.count, chosen[BEST_FEW + 1], count = 0;
    const MainMeasure *measure = overview->measures.items;
    bool has_two_ends = ranked && !(measure->style & SHOWN_BEST_LOWEST);
    for (; count < at_most(ranked, BEST_FEW + has_two_ends); count++)
        chosen[count] = overview->order.items[!has_two_ends ? count
                                              : count % 2   ? ranked - 1 - count / 2
                                                            : count / 2];
    page_say(overview->page, EMPHASIS_NONE,
             "To give each of the %zu scenarios would make this long%s%s%s. --full gives them all, "
             "and so do CSV and JSON.",
             report->results->scenario_count,
             count ? ", so only those follow that have the lowest " : "",
             has_two_ends ? "and the highest " : "", count ? measure->name : "");
    size_t detailed = count_fitting(report, length, chosen, count);
    for (size_t i = 0; i < count; i++)
        compose_scenario(overview->page, report, chosen[i], i < detailed);
}

/* Cuts its tables down until it leaves room for some scenarios. */
static LengthPage fit_overview(Overview *overview, const Report *report)
{
    static const size_t MOST_ROWS[] = {100, 30, 10, 4};
    Page *page = overview->page;
    LengthPage length = length_page();
    overview->page = &length.page;
    for (size_t i = 0; i < COUNT_OF(MOST_ROWS) && (i == 0 || length.lines > MOST_OVERVIEW_LINES);
         i++) {
        length.lines = 0;
        overview->most_rows = MOST_ROWS[i];
        compose_overview(overview, report);
    }
    overview->page = page;
    return length;
}

static void compose_scenarios(Page *page, const Report *report)
{
    size_t count = report->results->scenario_count;
    Overview overview = overview_of_report(page, report);
    LengthPage length = report->is_full ? length_page() : fit_overview(&overview, report);
    compose_overview(&overview, report);
    if (report->is_full || count_fitting(report, length, NULL, count) == count)
        for (size_t i = 0; i < count; i++)
            compose_scenario(page, report, i, true);
    else
        compose_best_few(&overview, report, length);
    overview_free(&overview);
}

void content_compose(Page *page, const Report *report)
{
    const Results *results = report->results;
    page->heading(page, HEADING_TITLE, content_title(report));
    if (results) {
        compose_origin(page, report);
        compose_caveats(page, results);
    }
    if (report->preface)
        report->preface->compose(report->preface, page);
    if (!results)
        return;
    compose_before_the_answer(page, results);
    if (results->scenario_count == 1)
        compose_only_scenario(page, report);
    else
        compose_scenarios(page, report);
}
