/* The runs to which each entry of initial data applies, and the scenarios that this makes. */
#include "lang/check/compiler.h"

/* Runs between which no entry starts or stops. */
typedef struct {
    int32_t first_run;
    int32_t datum_count;
    size_t latest_start; /* the last stretch at which one of its entries starts, from 1 */
    int32_t scenario;
    bool opens_scenario;
} Stretch;

typedef struct {
    Stretch *items;
    size_t count;
} Stretches;

/* The number that an entry starts with, if that is followed by `/` and read as a division. */
static const Tree *leading_dividend(const Statement *statement)
{
    const Tree *field = statement->fields;
    if (statement->section == SECTION_ARRAYS && field->next && field->body &&
        field->body->kind == TOKEN_NAME)
        field = field->next;
    for (const Tree *tree = field->third ? NULL : field->body; tree && tree->left;
         tree = tree->left)
        if (tree->kind == TOKEN_SLASH && tree->left->kind == TOKEN_NUMBER)
            return tree->left;
    return NULL;
}

/* `2/EX(3)` is hardly meant as a division if the entry before starts with `1/` or is for run 1. */
static void warn_of_division(Compiler *compiler, const Statement *statement)
{
    const Tree *number = leading_dividend(statement);
    int32_t run = statement->opens_section ? 1 : compiler->last_run_named + 1;
    compiler->last_run_named = number && number->number == run ? run : 0;
    if (number && compiler->last_run_named > 1)
        offer_fix(&compiler->syntax,
                  warn(compiler, number->span,
                       "this `/` divides; a range of runs is written %d-%d/", run, run),
                  insert_after(number->span, arena_format(compiler->syntax.arena, "-%d", run)));
}

static void read_runs(Compiler *compiler, const void *subject)
{
    Datum *datum = *(Datum *const *)subject;
    const Tree *field = datum->statement->fields;
    /* An array's name may come first. */
    const Tree *range = field->right || !field->next ? field->right : field->next->right;
    if (!range) {
        warn_of_division(compiler, datum->statement);
        return;
    }
    int32_t first = constant_count(compiler, number_tree(compiler, range->span, range->number), 1,
                                   MAX_RUNS, "the first run");
    datum->runs =
        (RunRange){first, constant_count(compiler, range->right, first, MAX_RUNS, "the last run")};
    compiler->last_run_named = datum->runs.last;
}

static void list_data(Compiler *compiler)
{
    int32_t highest = 1;
    RunRange runs = {1, INT32_MAX};
    for (size_t i = 0; i < compiler->syntax.statements.count; i++) {
        const Statement *statement = &compiler->syntax.statements.items[i];
        runs = statement->opens_section ? (RunRange){1, INT32_MAX} : runs;
        if (statement->section < SECTION_ENTRIES || statement->is_faulty)
            continue;
        VECTOR_PUSH(&compiler->data, (Datum){.statement = statement, .runs = runs});
        Datum *datum = &compiler->data.items[compiler->data.count - 1];
        compiler->syntax.is_incomplete[statement->section] |= !attempt(compiler, read_runs, &datum);
        runs = datum->runs;
        highest = runs.last != INT32_MAX && runs.last > highest ? runs.last : highest;
    }
    if (!compiler->model->run_count)
        compiler->model->run_count = highest;
}

static int compare_stretches(const void *first, const void *second)
{
    const Stretch *one = first, *other = second;
    return (one->first_run > other->first_run) - (one->first_run < other->first_run);
}

static Stretch *stretch_from(Stretches stretches, int32_t run)
{
    return bsearch(&(Stretch){.first_run = run}, stretches.items, stretches.count, sizeof(Stretch),
                   compare_stretches);
}

static Stretch *stretch_after(Stretches stretches, const Datum *datum)
{
    return datum->runs.last == INT32_MAX ? stretches.items + stretches.count
                                         : stretch_from(stretches, datum->runs.last + 1);
}

static Stretches cut_runs(Compiler *compiler)
{
    Stretch *items = ARENA_NEW(compiler->syntax.arena, Stretch, 2 * compiler->data.count + 1);
    size_t count = 1, distinct = 1;
    items[0].first_run = 1;
    for (size_t i = 0; i < compiler->data.count; i++) {
        RunRange runs = compiler->data.items[i].runs;
        items[count++].first_run = runs.first;
        items[count++].first_run = runs.last == INT32_MAX ? 1 : runs.last + 1;
    }
    qsort(items, count, sizeof *items, compare_stretches);
    for (size_t i = 1; i < count; i++)
        if (items[i].first_run != items[distinct - 1].first_run)
            items[distinct++] = items[i];
    return (Stretches){items, distinct};
}

/* Each scenario holds its own list of all its data. */
static void check_size(Compiler *compiler, Stretches stretches)
{
    size_t total = 0;
    for (size_t i = 0; i < compiler->data.count; i++) {
        const Datum *datum = &compiler->data.items[i];
        size_t covered =
            (size_t)(stretch_after(stretches, datum) - stretch_from(stretches, datum->runs.first));
        total += (covered - 1) * (count_values(datum->statement->fields) + 1);
        if (total > MAX_SHARED_DATA)
            fail_at_limit(compiler, datum->statement->span, MAX_SHARED_DATA,
                          "values of initial data repeated in further scenarios");
    }
}

/* Entries that share a run must not share a stream, while those of different scenarios should. */
static void number_streams(Compiler *compiler, Stretches stretches, Section section)
{
    uint64_t *next = ARENA_NEW(compiler->syntax.arena, uint64_t, stretches.count);
    for (size_t i = 0; i < compiler->data.count; i++) {
        Datum *datum = &compiler->data.items[i];
        if (datum->statement->section != section)
            continue;
        ptrdiff_t first = stretch_from(stretches, datum->runs.first) - stretches.items,
                  end = stretch_after(stretches, datum) - stretches.items;
        for (ptrdiff_t at = first; at < end; at++)
            datum->stream = next[at] > datum->stream ? next[at] : datum->stream;
        int32_t taken = section == SECTION_FUNCTIONS ? count_items(datum->statement->fields) : 1;
        for (ptrdiff_t at = first; at < end; at++)
            next[at] = datum->stream + (uint64_t)taken;
    }
}

static void count_data(const Compiler *compiler, Stretches stretches)
{
    for (size_t i = 0; i < compiler->data.count; i++) {
        const Datum *datum = &compiler->data.items[i];
        Stretch *first = stretch_from(stretches, datum->runs.first),
                *end = stretch_after(stretches, datum);
        size_t start = (size_t)(first - stretches.items) + 1;
        for (Stretch *stretch = first; stretch < end; stretch++) {
            stretch->datum_count++;
            stretch->latest_start = start > stretch->latest_start ? start : stretch->latest_start;
        }
    }
}

/* An entry's runs have no gaps. So of two stretches with the same latest start, the later has no
   entry that the earlier lacks, and they have the same entries if they have as many. */
static void find_scenarios(Compiler *compiler, Stretches stretches)
{
    Arena *arena = compiler->syntax.arena;
    const Stretch **last_with = ARENA_NEW(arena, const Stretch *, stretches.count + 1);
    compiler->scenarios = ARENA_NEW(arena, ScenarioData, stretches.count);
    for (size_t i = 0; i < stretches.count; i++) {
        Stretch *stretch = &stretches.items[i];
        if (stretch->first_run > compiler->model->run_count)
            return;
        const Stretch *like = last_with[stretch->latest_start];
        stretch->opens_scenario = !like || like->datum_count != stretch->datum_count;
        stretch->scenario = stretch->opens_scenario ? compiler->scenario_count++ : like->scenario;
        last_with[stretch->latest_start] = stretch;
        ScenarioData *scenario = &compiler->scenarios[stretch->scenario];
        scenario->range_count++;
        if (stretch->opens_scenario)
            scenario->data = ARENA_NEW(arena, const Datum *, (size_t)stretch->datum_count);
    }
}

static void list_runs(Compiler *compiler, Stretches stretches)
{
    int32_t run_count = compiler->model->run_count;
    for (size_t i = 0; i < stretches.count && stretches.items[i].first_run <= run_count; i++) {
        const Stretch *stretch = &stretches.items[i];
        ScenarioData *scenario = &compiler->scenarios[stretch->scenario];
        if (stretch->opens_scenario) {
            scenario->runs = ARENA_NEW(compiler->arena, RunRange, (size_t)scenario->range_count);
            scenario->range_count = 0;
        }
        bool is_last = i + 1 == stretches.count || stretch[1].first_run > run_count;
        scenario->runs[scenario->range_count++] =
            (RunRange){stretch->first_run, is_last ? run_count : stretch[1].first_run - 1};
    }
}

static void share_out_data(Compiler *compiler, Stretches stretches)
{
    for (size_t i = 0; i < compiler->data.count; i++) {
        const Datum *datum = &compiler->data.items[i];
        const Stretch *end = stretch_after(stretches, datum);
        for (const Stretch *at = stretch_from(stretches, datum->runs.first); at < end; at++) {
            ScenarioData *scenario = &compiler->scenarios[at->scenario];
            if (at->opens_scenario)
                scenario->data[scenario->datum_count++] = datum;
        }
    }
}

void divide_runs(Compiler *compiler)
{
    list_data(compiler);
    Stretches stretches = cut_runs(compiler);
    check_size(compiler, stretches);
    for (int section = SECTION_ENTRIES; section <= SECTION_FUNCTIONS; section++)
        number_streams(compiler, stretches, (Section)section);
    count_data(compiler, stretches);
    find_scenarios(compiler, stretches);
    list_runs(compiler, stretches);
    share_out_data(compiler, stretches);
}
