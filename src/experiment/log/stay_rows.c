#include "src/experiment/log/stay_rows.h"

#include "lang/base/vector.h"
#include "src/files/csv.h"
#include "src/files/number_text.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <time.h>

static const char *const COLUMNS[] = {"scenario", "run",     "transaction", "class", "node",
                                      "server",   "entered", "started",     "left",  "outcome"};
static const char *const DATED_COLUMNS[] = {"entered_at", "left_at"};
static const char *const OUTCOMES[] = {
    [STAY_MOVED] = "moved",     [STAY_ENDED] = "ended",         [STAY_RENEGED] = "reneged",
    [STAY_LOST] = "lost",       [STAY_PREEMPTED] = "preempted", [STAY_MERGED] = "merged",
    [STAY_PRESENT] = "present",
};

/* An attribute, and any names for its values. */
typedef struct {
    int32_t index; /* from 0, or NO_INDEX where the model lacks it */
    const char **names;
    int32_t name_count;
} AttributeColumn;

/* Its texts are ready for CSV. */
struct StayRows {
    const Clock *clock;
    const char **nodes;
    AttributeColumn splitting; /* the first of $CLASSES */
    VECTOR(AttributeColumn) attributes;
    int64_t day; /* that `date` is of */
    char date[32];
    Arena arena;
};

static bool is_dated(const Clock *clock)
{
    return clock->unit != CLOCK_NONE && clock->start.kind == MOMENT_DATED;
}

static const char *keep_as_field(Arena *arena, const char *text)
{
    StringBuilder field = {0};
    csv_add_text(&field, text);
    const char *kept = arena_format(arena, "%s", field.text);
    string_free(&field);
    return kept;
}

static AttributeColumn column_of(StayRows *rows, const Model *model, int32_t index)
{
    AttributeColumn column = {index < model->attribute_count ? index : NO_INDEX, NULL, 0};
    for (int32_t i = 0; i < model->classes_count && !column.names; i++) {
        const Classes *classes = &model->classes[i];
        if (classes->attribute != index + 1)
            continue;
        column.names = ARENA_NEW(&rows->arena, const char *, (size_t)classes->count);
        for (; column.name_count < classes->count; column.name_count++)
            column.names[column.name_count] =
                keep_as_field(&rows->arena, classes->names[column.name_count]);
    }
    return column;
}

StayRows *stay_rows_new(const Model *first, const Model *model)
{
    StayRows *rows = memory_zeroed(1, sizeof *rows);
    rows->clock = &model->clock;
    rows->day = INT64_MIN;
    rows->nodes = ARENA_NEW(&rows->arena, const char *, (size_t)model->node_count);
    for (int32_t i = 0; i < model->node_count; i++)
        rows->nodes[i] = keep_as_field(&rows->arena, model->nodes[i].name);
    rows->splitting =
        column_of(rows, model, model->classes_count ? model->classes->attribute - 1 : NO_INDEX);
    for (int32_t i = 0; i < first->attribute_count; i++)
        if (first->attribute_names[i])
            VECTOR_PUSH(&rows->attributes, column_of(rows, model, i));
    return rows;
}

void stay_rows_free(StayRows *rows)
{
    if (!rows)
        return;
    VECTOR_FREE(&rows->attributes);
    arena_free(&rows->arena);
    free(rows);
}

static bool is_among(const char *name, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcasecmp(name, names[i]) == 0)
            return true;
    return false;
}

void stay_rows_add_header(StringBuilder *out, const Model *first)
{
    for (size_t i = 0; i < COUNT_OF(COLUMNS); i++)
        string_format(out, "%s%s", i ? "," : "", COLUMNS[i]);
    for (int32_t i = 0; i < first->attribute_count; i++) {
        const char *name = first->attribute_names[i];
        if (!name)
            continue;
        bool is_taken = is_among(name, COLUMNS, COUNT_OF(COLUMNS)) ||
                        is_among(name, DATED_COLUMNS, COUNT_OF(DATED_COLUMNS));
        char *heading = memory_format(is_taken ? "A(%s)" : "%s", name);
        string_add(out, ",");
        csv_add_text(out, heading);
        free(heading);
    }
    for (size_t i = 0; is_dated(&first->clock) && i < COUNT_OF(DATED_COLUMNS); i++)
        string_format(out, ",%s", DATED_COLUMNS[i]);
    string_add(out, "\n");
}

/* These add a field with the comma after it. NaN is an empty one. */
static void add_text(StringBuilder *out, const char *text)
{
    string_add(out, text);
    string_add_bytes(out, ",", 1);
}

static void add_number(StringBuilder *out, double value)
{
    add_text(out, isnan(value) ? "" : number_text_quickly(value).text);
}

/* NULL for a value that is no class. */
static const char *name_in(const AttributeColumn *column, const Stay *stay)
{
    double value = column->names ? stay->attributes[column->index] : 0;
    return value >= 1 && value <= column->name_count && value == trunc(value)
               ? column->names[(int32_t)value - 1]
               : NULL;
}

/* Always to the millisecond, since readers of CSV expect one form in a column. */
static void add_timestamp(StayRows *rows, StringBuilder *out, double time)
{
    enum { DAY = 1000 * SECONDS_IN_DAY, LAST_DAY = 2932896 };
    const ClockMoment *start = &rows->clock->start;
    double since = round(1000 * (start->seconds + time * clock_unit_seconds(rows->clock->unit)));
    if (!(since >= 0 && since / DAY + start->day <= LAST_DAY)) {
        add_text(out, "");
        return;
    }
    int64_t day = start->day + (int64_t)since / DAY, rest = (int64_t)since % DAY;
    struct tm parts;
    if (day != rows->day && gmtime_r(&(time_t){(time_t)(day * SECONDS_IN_DAY)}, &parts))
        strftime(rows->date, sizeof rows->date, "%Y-%m-%dT", &parts);
    rows->day = day;
    static const struct {
        int place, base;
    } DIGITS[] = {{11, 10}, {10, 10}, {9, 10}, {7, 10}, {6, 6}, {4, 10}, {3, 6}, {1, 10}, {0, 10}};
    char text[] = "00:00:00.000";
    for (size_t i = 0; i < COUNT_OF(DIGITS); rest /= DIGITS[i++].base)
        text[DIGITS[i].place] = (char)('0' + rest % DIGITS[i].base);
    string_add(out, rows->date);
    add_text(out, text);
}

void stay_rows_add(StayRows *rows, StringBuilder *out, int32_t scenario, int32_t run,
                   const Stay *stay)
{
    const char *class_name = name_in(&rows->splitting, stay);
    add_number(out, scenario);
    add_number(out, run);
    add_number(out, (double)stay->transaction);
    add_text(out, class_name ? class_name : "");
    add_text(out, rows->nodes[stay->node]);
    add_number(out, stay->server ? (double)stay->server : NAN);
    add_number(out, stay->entered);
    add_number(out, stay->started);
    add_number(out, stay->left);
    add_text(out, OUTCOMES[stay->outcome]);
    for (size_t i = 0; i < rows->attributes.count; i++) {
        const AttributeColumn *column = &rows->attributes.items[i];
        if (name_in(column, stay))
            add_text(out, name_in(column, stay));
        else
            add_number(out, column->index == NO_INDEX ? NAN : stay->attributes[column->index]);
    }
    if (is_dated(rows->clock)) {
        add_timestamp(rows, out, stay->entered);
        add_timestamp(rows, out, stay->left);
    }
    out->text[out->length - 1] = '\n';
}
