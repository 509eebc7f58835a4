#include "lang/check/sections/schedules.h"

#include "lang/base/fingerprint.h"
#include "lang/check/code/constants.h"
#include "lang/check/code/data_functions.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/quoted_times.h"
#include "lang/check/code/ranges.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/sections/declarations.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/emit/emitter.h"
#include "lang/model/arrays.h"
#include "lang/syntax/grammar.h"

#include <math.h>

enum { WHEN = 2, VALUES, CYCLE };

typedef VECTOR(ScheduleStep) Steps;

static void add_schedule(Checker *checker, const char *name, Span span, Cell cell)
{
    ARENA_PUSH(checker->arena, &checker->draft->schedules,
               (StepSchedule){.name = name, .span = span, .cell = cell});
}

void schedule_declare(Checker *checker, const void *statement)
{
    Fields fields = fields_sort(checker, statement, &FORM_OF_SCHEDULE);
    const Tree *name = declaration_name(checker, statement, &fields);
    if (!fields.at[WHEN] || !fields.at[VALUES])
        check_fail(checker, ((const Statement *)statement)->span,
                   "a schedule has its times and then its values, as in ROTA;0,480;4,6 or "
                   "ROTA;EVERY=60;4,6");
    if (name->kind != TOKEN_CALL) {
        Symbol *symbol = symbol_declare(checker, name, SYMBOL_SCHEDULE,
                                        (int32_t)checker->draft->schedules.count);
        add_schedule(checker, symbol->name, name->span, emit_cell(checker->emitter, 0));
        return;
    }
    Family members = declaration_members(checker, name, checker->draft->schedules.count);
    declaration_add_array(
        checker, name, (Array){.low = members.low, .rows = members.count, .is_schedule = true}, 0);
    Symbol *symbol = symbol_named(checker, name->left);
    const Array *array = &checker->draft->arrays.items[symbol->index];
    symbol->is_used = true;
    for (int32_t i = 0; i < members.count; i++)
        add_schedule(checker, arena_format(checker->arena, "%s(%d)", symbol->name, members.low + i),
                     name->span, array->first + i);
}

static void add_step(Checker *checker, Steps *steps, Span span, ScheduleStep step)
{
    if (++checker->draft->schedule_steps > MAX_SCHEDULE_STEPS)
        check_fail_at_limit(checker, span, MAX_SCHEDULE_STEPS, "steps of schedules");
    ARENA_PUSH(checker->arena, steps, step);
}

/* `T(1-3)` or `T(INDX,1-3)`, spelt out; anything else as it is. */
static const Tree *cells_meant(Checker *checker, const Tree *item)
{
    const Tree *row =
        item->kind == TOKEN_CALL && symbol_is_array(checker, item->left) ? item->body : NULL;
    if (!row || tree_count(row) != 2)
        return row ? range_expand(checker, tree_copy(checker, *item), SUFFIX_OF_LIST)
                   : tree_copy(checker, *item);
    Tree *columns = tree_copy(checker, *item);
    columns->body = row->next;
    TreeList cells = {0};
    for (const Tree *column = range_expand(checker, columns, SUFFIX_OF_LIST); column;
         column = column->next) {
        Tree *cell = tree_copy(checker, *column);
        cell->body = tree_copy(checker, *row);
        cell->body->next = column->body;
        cells = tree_list_with(cells, cell);
    }
    return cells.first;
}

static void add_values(Checker *checker, Steps *steps, const Tree *item)
{
    ColumnValues column;
    if (data_column_values(checker, item, false, &column)) {
        for (size_t i = 0; i < column.count; i++)
            add_step(checker, steps, item->span, (ScheduleStep){.constant = column.values[i]});
    } else if (symbol_is_array(checker, item) &&
               !checker->draft->arrays.items[symbol_named(checker, item)->index].is_schedule) {
        const Array *array =
            &checker->draft->arrays.items[lookup_array_to_read(checker, item)->index];
        if (array->columns && !isnan(checker->scope.member))
            check_warn(checker, item->span,
                       "every member gets all the cells of %s; to give each its own row, write "
                       "%s(INDX,1-%d)",
                       array->name, array->name, array->columns);
        for (int32_t i = 0; i < array_size(array); i++)
            add_step(checker, steps, item->span,
                     (ScheduleStep){.value = piece_keep(checker, piece_of_cell(checker, item->span,
                                                                               array->first + i))});
    } else {
        Code code = piece_of_expression(checker, item, USES_TRANSACTION | USES_MEASURES);
        if (code.uses & (USES_SCHEDULES | USES_NOW | USES_STATES))
            check_fail(
                checker, item->span,
                "a schedule's values are worked out once, as the run starts, so they cannot use %s",
                code.uses & USES_NOW      ? "the clock"
                : code.uses & USES_STATES ? "a state"
                                          : "a schedule");
        add_step(checker, steps, item->span,
                 (ScheduleStep){.constant = code.constant,
                                .value = code.is_constant ? NULL : piece_keep(checker, code)});
    }
}

/* Three steps of .1 come to .3, as delays do. */
static double multiple(double count, double length)
{
    const double scale = 1e6;
    return round(length * scale) / scale == length ? count * round(length * scale) / scale
                                                   : count * length;
}

static double length_in(Checker *checker, const Tree *tree, const char *what)
{
    quoted_refuse_as_length(checker, tree);
    double length = constant_value(checker, tree);
    if (length <= 0 || isinf(length))
        check_fail(checker, tree->span, "%s must be above 0, and not INF", what);
    return length;
}

/* Gives the cycle. */
static double space_evenly(Checker *checker, const Tree *every, Steps *steps)
{
    if (!tree_is_word(every->left, "every"))
        check_fail_fixing(checker, every->left->span, (Fix){every->left->span, "EVERY"},
                          "a schedule's field 2 is EVERY=length, or a list of times");
    double length = length_in(checker, every->right, "the time between steps");
    for (size_t i = 0; i < steps->count; i++)
        steps->items[i].time = multiple((double)i, length);
    return multiple((double)steps->count, length);
}

/* A schedule's times as they are read. */
typedef struct {
    VECTOR(double) times;
    double cycle; /* a day or a week, for times of those */
    bool is_quoted;
    size_t turn; /* the one that comes first after time 0, if that is not the first */
} Timetable;

static const char *time_in_words(Checker *checker, const Timetable *table, double time)
{
    const Clock *clock = &checker->model->clock;
    bool is_daily = table->cycle * clock_unit_seconds(clock->unit) == SECONDS_IN_DAY;
    if (!table->is_quoted)
        return arena_format(checker->scratch, "%.15g", time);
    return arena_format(checker->scratch, "%s",
                        clock_text(clock, time,
                                   is_daily           ? MOMENT_OF_DAY
                                   : table->cycle > 0 ? MOMENT_OF_WEEK
                                                      : MOMENT_DATED)
                            .text);
}

/* Times of the day or week may pass time 0 once, and must stop short of where they began. */
static void add_time(Checker *checker, Timetable *table, Span span, double time)
{
    size_t count = table->times.count;
    time = table->cycle > 0 && isfinite(time) ? time - table->cycle * floor(time / table->cycle)
                                              : time;
    double before = count ? table->times.items[count - 1] : -INFINITY;
    bool turns = table->cycle > 0 && time < before && !table->turn;
    table->turn = turns ? count : table->turn;
    if (table->turn && time == table->times.items[0])
        check_fail(checker, span,
                   "a schedule's times must rise, and this is its first time again; leave it out, "
                   "since the schedule repeats");
    if ((time <= before && !turns) || (table->turn && time >= table->times.items[0]))
        check_fail(checker, span, "a schedule's times must rise, and %s follows %s",
                   time_in_words(checker, table, time), time_in_words(checker, table, before));
    if ((time < 0 && !table->is_quoted) || isinf(time))
        check_fail(checker, span, "a schedule's time cannot be %s",
                   isinf(time) ? "INF" : "negative");
    ARENA_PUSH(checker->scratch, &table->times, time);
}

static void set_kind(Checker *checker, Timetable *table, Span span, bool is_quoted, double cycle)
{
    if (table->times.count && (table->is_quoted != is_quoted || table->cycle != cycle))
        check_fail(checker, span,
                   "a schedule's times are all of one kind: numbers, times of day, times of the "
                   "week or dates");
    table->is_quoted = is_quoted;
    table->cycle = cycle;
}

static void add_times(Checker *checker, Timetable *table, const Tree *item)
{
    ColumnValues column;
    if (data_column_values(checker, item, true, &column)) {
        ClockMomentKind kind = column.kind == DATA_TIMES_OF_DAY    ? MOMENT_OF_DAY
                               : column.kind == DATA_TIMES_OF_WEEK ? MOMENT_OF_WEEK
                                                                   : MOMENT_DATED;
        set_kind(checker, table, item->span, kind != MOMENT_DATED || column.kind == DATA_MOMENTS,
                 quoted_cycle(checker, kind));
        for (size_t i = 0; i < column.count; i++)
            add_time(checker, table, item->span, column.values[i]);
        return;
    }
    if (item->kind == TOKEN_MINUS && item->left->kind == TOKEN_STRING &&
        item->right->kind == TOKEN_STRING)
        check_fail(checker, item->span,
                   "a schedule lists the times at which it steps, each with a value, as in "
                   "\"08:00\",\"12:00\";2,0");
    if (symbol_is_array(checker, item))
        check_fail(checker, item->span,
                   "a schedule's times must be known before the run, so they cannot be an array's; "
                   "list them, or use $CONSTANTS");
    double time = constant_value(checker, item);
    ClockMomentKind kind = MOMENT_DATED;
    bool is_quoted = quoted_kind_of(checker, item, &kind);
    set_kind(checker, table, item->span, is_quoted, is_quoted ? quoted_cycle(checker, kind) : 0);
    add_time(checker, table, item->span, time);
}

/* The steps then start from time 0. Of those that are dated before it, the last is in force then.
 */
static void place_steps(Checker *checker, const Timetable *table, Steps *steps)
{
    const ScheduleStep *written = ARENA_KEEP(checker->scratch, steps);
    size_t count = steps->count;
    steps->count = 0;
    for (size_t i = 0; i < count; i++) {
        size_t from = (table->turn + i) % count;
        if (from + 1 < count && table->times.items[from] < 0 && table->times.items[from + 1] <= 0)
            continue;
        steps->items[steps->count] = written[from];
        steps->items[steps->count++].time = fmax(table->times.items[from], 0);
    }
}

/* Gives the cycle. */
static double follow_times(Checker *checker, const Fields *fields, Steps *steps)
{
    Timetable table = {0};
    for (const Tree *item = fields->at[WHEN]->body; item; item = item->next)
        add_times(checker, &table, item);
    size_t count = table.times.count;
    if (count != steps->count || !count)
        check_fail(checker, fields->at[VALUES]->span,
                   "this schedule has %zu time%s and %zu value%s; each time needs one value", count,
                   count == 1 ? "" : "s", steps->count, steps->count == 1 ? "" : "s");
    const Tree *cycle = tree_only_item(checker, fields->at[CYCLE]);
    if (cycle && table.is_quoted)
        check_fail(checker, cycle->span,
                   "CYCLE= does not go with quoted times, which repeat by the day or the week if "
                   "they have no date");
    table.cycle = cycle ? length_in(checker, cycle, "a cycle") : table.cycle;
    if (cycle && table.cycle <= table.times.items[count - 1])
        check_fail(checker, cycle->span, "the cycle must be longer than the last time, %.15g",
                   table.times.items[count - 1]);
    place_steps(checker, &table, steps);
    return table.cycle;
}

static void define_member(Checker *checker, StepSchedule *schedule, const Fields *fields)
{
    const Tree *when = fields->at[WHEN]->body;
    Steps steps = {0};
    for (const Tree *item = fields->at[VALUES]->body; item; item = item->next)
        for (const Tree *value = cells_meant(checker, item); value; value = value->next)
            add_values(checker, &steps, value);
    if (!steps.count)
        check_fail(checker, fields->at[VALUES]->span, "this gives the schedule no values");
    if (when->kind == TOKEN_EQUAL && fields->at[CYCLE])
        check_fail(checker, fields->at[CYCLE]->span,
                   "CYCLE= does not go with EVERY=, which repeats after its last value");
    schedule->cycle = when->kind == TOKEN_EQUAL
                          ? space_evenly(checker, tree_only_item(checker, fields->at[WHEN]), &steps)
                          : follow_times(checker, fields, &steps);
    schedule->steps = steps.items;
    schedule->step_count = (int32_t)steps.count;
}

void schedule_define(Checker *checker, const void *statement)
{
    Fields fields = fields_sort(checker, statement, &FORM_OF_SCHEDULE);
    const Tree *name = tree_head(declaration_name(checker, statement, &fields));
    const Symbol *symbol = symbol_named(checker, name);
    if (!symbol || symbol->span.start != name->span.start || symbol->kind == SYMBOL_SCALAR)
        return;
    const Array *family =
        symbol->kind == SYMBOL_ARRAY ? &checker->draft->arrays.items[symbol->index] : NULL;
    StepSchedule *first = family ? draft_schedule_in(checker, family->first)
                                 : &checker->draft->schedules.items[symbol->index];
    for (int32_t i = 0; i < (family ? family->rows : 1); i++) {
        checker->scope.member = family ? (double)(family->low + i) : NAN;
        piece_enter_field(checker, fingerprint_of_text(symbol->word), (uint64_t)i);
        define_member(checker, first + i, &fields);
    }
}
