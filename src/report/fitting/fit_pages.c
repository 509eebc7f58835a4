#include "src/report/fitting/fit_pages.h"

#include "lang/base/string_builder.h"
#include "src/files/number_text.h"
#include "src/fitting/columns/samples.h"
#include "src/fitting/columns/spelling.h"
#include "src/fitting/families/family.h"
#include "src/report/fitting/fit_charts.h"
#include "src/report/page/digits.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { FEWEST_DIGITS = 4, MOST_DETAILED = 12, MOST_PERIODS_LISTED = 200 };

const char *fit_page_p_value(Arena *arena, double p_value)
{
    return p_value < 0.001 ? "<0.001" : arena_format(arena, "%.3f", p_value);
}

/* With enough digits to tell it from the others, where they vary little beside their size. */
static Digits figure(const Analysis *analysis, double value)
{
    double more = floor(log10(fmax(fabs(value) / analysis->sd, 1)));
    return digits_of_setting(number_rounded(value, FEWEST_DIGITS + (int)fmin(more, DBL_DIG)));
}

const char *fit_page_description(Arena *arena, const ColumnSample *sample, ClockUnit unit)
{
    const Analysis *analysis = &sample->analysis;
    const char *text = arena_format(
        arena, "%zu value%s%s%s", analysis->count, analysis->count > 1 ? "s" : "",
        sample->are_lengths ? " in " : "", sample->are_lengths ? clock_unit_name(unit) : "");
    if (analysis->least < analysis->greatest)
        text = arena_format(
            arena, "%s, from %s to %s, with mean %s and sd %s", text,
            figure(analysis, analysis->least).text, figure(analysis, analysis->greatest).text,
            figure(analysis, analysis->mean).text, digits_of_result(analysis->sd).text);
    if (analysis->step > 0)
        text = arena_format(arena, "%s, in steps of %.4g", text, analysis->step);
    if (analysis->censored_count)
        text = arena_format(arena, "%s. Of these %zu are censored, so the true mean is greater",
                            text, analysis->censored_count);
    return arena_format(arena, "%s.", text);
}

static const char *title_of(Arena *arena, const ColumnSample *sample)
{
    const char *column = sample->column;
    if (strspn(column, "0123456789") == strlen(column))
        column = arena_format(arena, "Column %s", column);
    return sample->group ? arena_format(arena, "%s: %s", column, sample->group) : column;
}

static void add_columns(ReportTable *table, const TableColumn *columns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        table_add_column(table, columns[i]);
}

static void show_overview(Page *page, const ColumnFits *fits)
{
    static const TableColumn COLUMNS[] = {{.heading = "Sample", .holds_words = true},
                                          {.heading = "n"},
                                          {.heading = "mean"},
                                          {.heading = "sd"},
                                          {.heading = "to paste", .holds_words = true}};
    ReportTable table = {0};
    add_columns(&table, COLUMNS, COUNT_OF(COLUMNS));
    for (size_t i = 0; i < fits->samples.count; i++) {
        const ColumnSample *sample = &fits->samples.items[i];
        char *recommended = sample_recommended(sample);
        table_add_text(&table, "%s", title_of(&table.arena, sample));
        table_add_text(&table, "%zu", sample->analysis.count);
        table_add_text(&table, "%s", digits_of_result(sample->analysis.mean).text);
        table_add_text(&table, "%s", digits_of_result(sample->analysis.sd).text);
        table_add_text(&table, "%s", recommended ? recommended : "-");
        free(recommended);
    }
    page->table(page, &table);
    table_free(&table);
}

static void show_ranking(Page *page, const FitRanking *ranking)
{
    static const TableColumn COLUMNS[] = {{.heading = "Fit", .holds_words = true},
                                          {.heading = "mean"},
                                          {.heading = "sd"},
                                          {.heading = "BIC"},
                                          {.heading = "p-value"},
                                          {.heading = "test", .holds_words = true}};
    ReportTable table = {0};
    add_columns(&table, COLUMNS, COUNT_OF(COLUMNS));
    for (size_t i = 0; i < ranking->fits.count; i++) {
        const Fit *fit = &ranking->fits.items[i];
        table_add_text(&table, "%s", fitted_text(&fit->fitted).text);
        table_add_text(&table, "%s", digits_of_result(fitted_mean(&fit->fitted)).text);
        table_add_text(&table, "%s", digits_of_result(fitted_sd(&fit->fitted)).text);
        table_add_text(&table, fit->bic < 1e12 ? "%.1f" : "%.4g", fit->bic);
        table_add_text(&table, "%s", fit_page_p_value(&table.arena, fit->p_value));
        table_add_text(&table, "%s", fit->p_value < FIT_LEVEL ? "fails" : "passes");
    }
    page->table(page, &table);
    table_free(&table);
}

static bool has_reason(const FitRanking *ranking, size_t index, const char *reason)
{
    return strcmp(ranking->refusals.items[index].reason, reason) == 0;
}

/* Each reason once, after all the families that it holds for. */
static void show_refusals(Page *page, const FitRanking *ranking)
{
    StringBuilder text = {0};
    for (size_t i = 0; i < ranking->refusals.count; i++) {
        const char *reason = ranking->refusals.items[i].reason, *joint = text.length ? "; " : "";
        size_t first = 0;
        while (!has_reason(ranking, first, reason))
            first++;
        if (first < i)
            continue;
        for (size_t k = i; k < ranking->refusals.count; k++) {
            const FitRefusal *refusal = &ranking->refusals.items[k];
            if (!has_reason(ranking, k, reason))
                continue;
            string_format(&text, "%s%s%s", joint, refusal->is_shifted ? "shifted " : "",
                          refusal->family);
            joint = ", ";
        }
        string_format(&text, " (%s)", reason);
    }
    if (text.length)
        page_say(page, EMPHASIS_NONE, "Not fitted: %s.", text.text);
    string_free(&text);
}

static void show_advice(Page *page, Arena *arena, const ColumnSample *sample, ClockUnit unit)
{
    const Fit *choice = analysis_choice(&sample->analysis);
    if (choice) {
        const FitFamily *family = family_for(&choice->fitted);
        page_say(page, EMPHASIS_NONE, "The best fit is %s %s distribution. To paste:",
                 family->is_scaled           ? "a scaled"
                 : choice->fitted.shift != 0 ? "a shifted"
                                             : "the",
                 family->title);
        page_say(page, EMPHASIS_CODE, "%s", fitted_text(&choice->fitted).text);
    } else if (sample->sample) {
        page_say(page, EMPHASIS_NONE, "To draw the values themselves, from the model's folder:");
        page_say(page, EMPHASIS_CODE, "%s", sample->sample);
        if (sample->files || sample->are_lengths) {
            page_say(page, EMPHASIS_NONE, "That needs, before $BEGIN:");
            page_say(page, EMPHASIS_CODE, "%s%s%s",
                     sample->are_lengths ? spelling_of_clock(arena, unit) : "",
                     sample->are_lengths && sample->files ? "\n" : "",
                     sample->files ? sample->files : "");
        }
    }
}

static void show_remarks(Page *page, const Remarks *remarks)
{
    for (size_t i = 0; i < remarks->count; i++)
        page->paragraph(page, EMPHASIS_NONE, remarks->items[i]);
}

static void show_details(Page *page, Arena *arena, const Analysis *analysis)
{
    const FitRanking *ranking = &analysis->ranking;
    const Fitted *best = ranking->fits.count ? &ranking->fits.items[0].fitted : NULL;
    const Chart charts[] = {
        fit_chart_of_density(arena, &analysis->outline, best, page->is_graphical),
        fit_chart_of_quantiles(arena, &analysis->outline, best)};
    for (size_t i = 0; i < COUNT_OF(charts); i++)
        if (charts[i].series_count)
            page->chart(page, &charts[i]);
    if (best) {
        show_ranking(page, ranking);
        show_refusals(page, ranking);
    }
}

static void show_passed_columns(Page *page, const ColumnFits *fits, bool is_full)
{
    size_t count = fits->passed_over.count;
    StringBuilder list = {0};
    for (size_t i = 0; i < count && (i < MOST_DETAILED || is_full); i++)
        string_format(&list, "%s'%s' (%s)", i ? ", " : "", fits->passed_over.items[i].column,
                      fits->passed_over.items[i].holds);
    if (count > MOST_DETAILED && !is_full)
        string_format(&list, " and %zu more", count - MOST_DETAILED);
    if (count)
        page_say(page, EMPHASIS_NONE,
                 "Only amounts and lengths of time are fitted. Passed over: %s.", list.text);
    string_free(&list);
}

void fit_page_of_samples(Page *page, const ColumnFits *fits, bool is_full)
{
    bool has_fits = false;
    if (fits->samples.count > 1)
        show_overview(page, fits);
    show_passed_columns(page, fits, is_full);
    if (fits->samples.count > MOST_DETAILED && !is_full)
        page_say(page, EMPHASIS_NONE, "Only the first %d have plots and tables; --full gives all.",
                 MOST_DETAILED);
    for (size_t i = 0; i < fits->samples.count; i++) {
        const ColumnSample *sample = &fits->samples.items[i];
        Arena arena = {0};
        page->heading(page, HEADING_PART, title_of(&arena, sample));
        page->paragraph(page, EMPHASIS_NONE, fit_page_description(&arena, sample, fits->unit));
        show_advice(page, &arena, sample, fits->unit);
        show_remarks(page, &sample->analysis.remarks);
        if (i < MOST_DETAILED || is_full)
            show_details(page, &arena, &sample->analysis);
        has_fits = has_fits || sample->analysis.ranking.fits.count;
        arena_free(&arena);
    }
    if (has_fits)
        page_say(page, EMPHASIS_NONE,
                 "The lower the BIC, the better the fit for its number of parameters. The p-value "
                 "is how often data from that family would look as unlike it; below %g it fails.",
                 FIT_LEVEL);
}

static void show_periods(Page *page, const ColumnArrivals *arrivals, ClockUnit unit)
{
    static const TableColumn COLUMNS[] = {{.heading = "From", .holds_words = true},
                                          {.heading = "arrivals"},
                                          {.heading = "rate"},
                                          {.group = "95% interval", .heading = "low"},
                                          {.group = "95% interval", .heading = "high"}};
    const Arrivals *rates = &arrivals->rates;
    ReportTable table = {0};
    add_columns(&table, COLUMNS, COUNT_OF(COLUMNS));
    for (size_t i = 0; i < rates->period_count; i++) {
        const ArrivalPeriod *period = &rates->periods[i];
        if (period->count == 0)
            continue;
        table_add_text(&table, "%s", spelling_of_period(arrivals, unit, i).text);
        const double numbers[] = {period->count, period->rate, period->low, period->high};
        for (size_t k = 0; k < COUNT_OF(numbers); k++)
            table_add_text(&table, "%s", digits_of_result(numbers[k]).text);
    }
    if (table_row_count(&table) <= MOST_PERIODS_LISTED)
        page->table(page, &table);
    table_free(&table);
}

const char *fit_page_arrivals_description(Arena *arena, const ColumnArrivals *arrivals,
                                          ClockUnit unit)
{
    const Arrivals *rates = &arrivals->rates;
    const char *name = clock_unit_name(unit);
    return arena_format(
        arena, "%.15g arrival%s, in %zu %s%s with any. Rates are per %.*s, in periods of %s.",
        rates->total, rates->total == 1 ? "" : "s", rates->cycles, arrivals->cycle_name,
        rates->cycles > 1 ? "s" : "", (int)strlen(name) - 1, name,
        digits_of_setting(rates->every).text);
}

void fit_page_of_arrivals(Page *page, const ColumnFits *fits)
{
    const ColumnArrivals *arrivals = fits->arrivals;
    Arena arena = {0};
    page_say(page, EMPHASIS_NONE,
             "The column '%s' has %s To paste, before $BEGIN%s:", arrivals->column,
             fit_page_arrivals_description(&arena, arrivals, fits->unit),
             arrivals->has_clock ? "" : " of a model whose time 0 starts a cycle");
    page_say(page, EMPHASIS_CODE, "%s\n$SCHEDULES: %s", spelling_of_clock(&arena, fits->unit),
             arrivals->schedule);
    page_say(page, EMPHASIS_NONE, "A source then makes them:");
    page_say(page, EMPHASIS_CODE, "DOOR *S; RATE=%s:", arrivals->name);
    show_remarks(page, &arrivals->rates.remarks);
    Chart chart = fit_chart_of_rates(&arena, arrivals, fits->unit);
    page->chart(page, &chart);
    show_periods(page, arrivals, fits->unit);
    arena_free(&arena);
}
