#include "src/fitting/columns/spelling.h"

#include "lang/text/display.h"
#include "src/files/number_text.h"
#include "src/files/paths.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { RATE_DIGITS = 4, LINE_WIDTH = 72 };

static const char *kept(Arena *arena, StringBuilder *text)
{
    const char *copy = arena_format(arena, "%s", text->text);
    string_free(text);
    return copy;
}

static bool has_double_quote(const char *text)
{
    return strchr(text, '"') || strstr(text, "\u201C") || strstr(text, "\u201D");
}

static void add_quoted(StringBuilder *out, const char *text)
{
    const char *mark = has_double_quote(text) ? "'" : "\"";
    string_add(out, mark);
    display_add_safe(out, text, strlen(text));
    string_add(out, mark);
}

static void add_column(StringBuilder *out, const DataSurvey *survey, ColumnName name)
{
    /* A heading that no quotes can hold has its number. */
    for (size_t i = 0; name.heading && has_double_quote(name.heading) && i < survey->count; i++)
        if (strcasecmp(survey->columns[i].title, name.heading) == 0)
            name = (ColumnName){.number = i + 1};
    if (name.heading)
        add_quoted(out, name.heading);
    else
        string_format(out, "%zu", name.number);
}

/* A model may name only files in its own folder. */
static void add_path(StringBuilder *out, const char *path)
{
    if (strcmp(path, "-") == 0)
        path = "data.csv";
    add_quoted(out, path[0] == '/' || strstr(path, "../") ? path_base(path) : path);
}

static void add_filter(StringBuilder *out, const DataSurvey *survey, RowFilter filter)
{
    string_add(out, "; ONLY=(");
    add_column(out, survey, filter.column);
    for (size_t i = 0; i < filter.text_count; i++) {
        string_add(out, ",");
        add_quoted(out, filter.texts[i]);
    }
    string_add(out, ")");
}

void spelling_of_sample(ColumnReading *reading, ColumnSample *sample, DataColumn column,
                        ColumnName by, bool skips_missing, size_t unit)
{
    const DataSurvey *survey = &reading->survey;
    StringBuilder fields = {0}, text = {0};
    for (size_t i = 0; i < reading->filters.count; i++)
        add_filter(&fields, survey, reading->filters.items[i]);
    if (sample->group)
        add_filter(&fields, survey, (RowFilter){by, &sample->group, 1});
    if (skips_missing)
        string_add(&fields, "; MISSING=SKIP");
    if (reading->request->dates != DATES_UNSTATED)
        string_add(&fields, reading->request->dates == DATES_DMY ? "; DATES=DMY" : "; DATES=MDY");

    if (fields.length) {
        string_format(&text, "$FILES: %zu=", unit);
        add_path(&text, reading->request->path);
        string_format(&text, "%s:", fields.text);
        sample->files = kept(&reading->fits->arena, &text);
        string_format(&text, "SAMPLE(%zu", unit);
    } else {
        string_add(&text, "SAMPLE(");
        add_path(&text, reading->request->path);
    }
    string_add(&text, ",");
    add_column(&text, survey, column.name);
    if (column_is_named(column.less)) {
        string_add(&text, "-");
        add_column(&text, survey, column.less);
    }
    string_add(&text, ")");
    sample->sample = kept(&reading->fits->arena, &text);
    string_free(&fields);
}

static void add_item(StringBuilder *out, const char *item, bool is_first)
{
    const char *line = strrchr(out->text, '\n');
    if (is_first)
        string_add(out, ";\n  ");
    else
        string_add(out, strlen(line) + strlen(item) > LINE_WIDTH ? ",\n  " : ", ");
    string_add(out, item);
}

ClockText spelling_of_period(const ColumnArrivals *arrivals, ClockUnit unit, size_t period)
{
    const Arrivals *rates = &arrivals->rates;
    double start = rates->every * (double)period;
    double cycle = rates->every * (double)rates->period_count * clock_unit_seconds(unit);
    if (arrivals->has_clock)
        return clock_text(&(Clock){unit, {MOMENT_OF_WEEK, FIRST_MONDAY, 0}}, start,
                          cycle > 2 * SECONDS_IN_DAY ? MOMENT_OF_WEEK : MOMENT_OF_DAY);
    ClockText text;
    snprintf(text.text, sizeof text.text, "%.12g", start);
    return text;
}

/* Quoted times are right whenever the model's clock starts, which EVERY is not. */
const char *spelling_of_schedule(Arena *arena, const ColumnArrivals *arrivals, ClockUnit unit)
{
    const Arrivals *rates = &arrivals->rates;
    const ArrivalPeriod *periods = rates->periods;
    StringBuilder text = {0};
    string_add(&text, arrivals->name);
    for (size_t i = 0; i < rates->period_count && arrivals->has_clock; i++)
        if (!i || periods[i].count != periods[i - 1].count)
            add_item(&text,
                     arena_format(arena, "\"%s\"", spelling_of_period(arrivals, unit, i).text), !i);
    if (!arrivals->has_clock)
        string_format(&text, "; EVERY=%s", number_text(rates->every).text);
    for (size_t i = 0; i < rates->period_count; i++)
        if (!i || !arrivals->has_clock || periods[i].count != periods[i - 1].count)
            add_item(&text, number_text(number_rounded(periods[i].rate, RATE_DIGITS)).text, !i);
    string_add(&text, ":");
    return kept(arena, &text);
}

const char *spelling_of_clock(Arena *arena, ClockUnit unit)
{
    char *name = arena_format(arena, "%s", clock_unit_name(unit));
    for (char *letter = name; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    return arena_format(arena, "$CLOCK: %s:", name);
}
