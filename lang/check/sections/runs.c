#include "lang/check/sections/runs.h"

#include "lang/check/code/constants.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/limits.h"
#include "lang/syntax/grammar.h"

/* Runs between which no entry starts or stops. */
typedef struct {
    int32_t first_run;
    int32_t datum_count;
    size_t latest_start; /* the last stretch at which one of its entries starts, from 1 */
    int32_t set;
    bool opens_set;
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
static void warn_of_division(Checker *checker, const Statement *statement)
{
    const Tree *number = leading_dividend(statement);
    int32_t run = statement->opens_section ? 1 : checker->runs->last_named + 1;
    checker->runs->last_named = number && number->number == run ? run : 0;
    if (number && checker->runs->last_named > 1)
        syntax_offer_fix(checker->syntax,
                         check_warn(checker, number->span,
                                    "this `/` divides; a range of runs is written %d-%d/", run,
                                    run),
                         insert_after(number->span, arena_format(checker->scratch, "-%d", run)));
}

static void read_runs(Checker *checker, const void *subject)
{
    Datum *datum = *(Datum *const *)subject;
    const Tree *field = datum->statement->fields;
    /* An array's name may come first. */
    const Tree *range = field->right || !field->next ? field->right : field->next->right;
    if (!range) {
        warn_of_division(checker, datum->statement);
        return;
    }
    int32_t first = constant_count(checker, tree_of_number(checker, range->span, range->number), 1,
                                   MAX_RUNS, "the first run");
    datum->runs =
        (RunRange){first, constant_count(checker, range->right, first, MAX_RUNS, "the last run")};
    checker->runs->last_named = datum->runs.last;
}

static void list_data(Checker *checker)
{
    int32_t highest = 1;
    RunRange runs = {1, INT32_MAX};
    for (size_t i = 0; i < checker->syntax->statements.count; i++) {
        const Statement *statement = &checker->syntax->statements.items[i];
        runs = statement->opens_section ? (RunRange){1, INT32_MAX} : runs;
        if (!section_has(statement->section, IS_INITIAL_DATA) || statement->is_faulty)
            continue;
        ARENA_PUSH(checker->scratch, &checker->runs->data,
                   (Datum){.statement = statement, .runs = runs});
        Datum *datum = &checker->runs->data.items[checker->runs->data.count - 1];
        checker->syntax->is_incomplete[statement->section] |=
            !check_attempt(checker, read_runs, &datum);
        runs = datum->runs;
        highest = runs.last != INT32_MAX && runs.last > highest ? runs.last : highest;
    }
    if (!checker->model->run_count)
        checker->model->run_count = highest;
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

static Stretches cut_runs(Checker *checker)
{
    Stretch *items = ARENA_NEW(checker->scratch, Stretch, 2 * checker->runs->data.count + 1);
    size_t count = 1, distinct = 1;
    items[0].first_run = 1;
    for (size_t i = 0; i < checker->runs->data.count; i++) {
        RunRange runs = checker->runs->data.items[i].runs;
        items[count++].first_run = runs.first;
        items[count++].first_run = runs.last == INT32_MAX ? 1 : runs.last + 1;
    }
    qsort(items, count, sizeof *items, compare_stretches);
    for (size_t i = 1; i < count; i++)
        if (items[i].first_run != items[distinct - 1].first_run)
            items[distinct++] = items[i];
    return (Stretches){items, distinct};
}

/* Each data set holds its own list of all its data. */
static void check_size(Checker *checker, Stretches stretches)
{
    size_t total = 0;
    for (size_t i = 0; i < checker->runs->data.count; i++) {
        const Datum *datum = &checker->runs->data.items[i];
        size_t covered =
            (size_t)(stretch_after(stretches, datum) - stretch_from(stretches, datum->runs.first));
        total += (covered - 1) * (tree_count_values(datum->statement->fields) + 1);
        if (total > MAX_SHARED_DATA)
            check_fail_at_limit(checker, datum->statement->span, MAX_SHARED_DATA,
                                "values of initial data repeated in further scenarios");
    }
}

/* Entries that share a run must not share a stream, while those of different data sets should. */
static void number_streams(Checker *checker, Stretches stretches, Section section)
{
    uint64_t *next = ARENA_NEW(checker->scratch, uint64_t, stretches.count);
    for (size_t i = 0; i < checker->runs->data.count; i++) {
        Datum *datum = &checker->runs->data.items[i];
        if (datum->statement->section != section)
            continue;
        ptrdiff_t first = stretch_from(stretches, datum->runs.first) - stretches.items,
                  end = stretch_after(stretches, datum) - stretches.items;
        for (ptrdiff_t at = first; at < end; at++)
            datum->stream = next[at] > datum->stream ? next[at] : datum->stream;
        int32_t taken = section == SECTION_FUNCTIONS ? tree_count(datum->statement->fields) : 1;
        for (ptrdiff_t at = first; at < end; at++)
            next[at] = datum->stream + (uint64_t)taken;
    }
}

static void count_data(const Checker *checker, Stretches stretches)
{
    for (size_t i = 0; i < checker->runs->data.count; i++) {
        const Datum *datum = &checker->runs->data.items[i];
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
static void find_sets(Checker *checker, Stretches stretches)
{
    Arena *arena = checker->scratch;
    const Stretch **last_with = ARENA_NEW(arena, const Stretch *, stretches.count + 1);
    checker->runs->sets = ARENA_NEW(arena, SetDraft, stretches.count);
    for (size_t i = 0; i < stretches.count; i++) {
        Stretch *stretch = &stretches.items[i];
        if (stretch->first_run > checker->model->run_count)
            return;
        const Stretch *like = last_with[stretch->latest_start];
        stretch->opens_set = !like || like->datum_count != stretch->datum_count;
        stretch->set = stretch->opens_set ? checker->runs->set_count++ : like->set;
        last_with[stretch->latest_start] = stretch;
        SetDraft *set = &checker->runs->sets[stretch->set];
        set->range_count++;
        if (stretch->opens_set)
            set->data = ARENA_NEW(arena, const Datum *, (size_t)stretch->datum_count);
    }
}

static void list_runs(Checker *checker, Stretches stretches)
{
    int32_t run_count = checker->model->run_count;
    for (size_t i = 0; i < stretches.count && stretches.items[i].first_run <= run_count; i++) {
        const Stretch *stretch = &stretches.items[i];
        SetDraft *set = &checker->runs->sets[stretch->set];
        if (stretch->opens_set) {
            set->runs = ARENA_NEW(checker->arena, RunRange, (size_t)set->range_count);
            set->range_count = 0;
        }
        bool is_last = i + 1 == stretches.count || stretch[1].first_run > run_count;
        set->runs[set->range_count++] =
            (RunRange){stretch->first_run, is_last ? run_count : stretch[1].first_run - 1};
    }
}

static void share_out_data(Checker *checker, Stretches stretches)
{
    for (size_t i = 0; i < checker->runs->data.count; i++) {
        const Datum *datum = &checker->runs->data.items[i];
        const Stretch *end = stretch_after(stretches, datum);
        for (const Stretch *at = stretch_from(stretches, datum->runs.first); at < end; at++) {
            SetDraft *set = &checker->runs->sets[at->set];
            if (at->opens_set)
                set->data[set->datum_count++] = datum;
        }
    }
}

void runs_divide(Checker *checker)
{
    list_data(checker);
    Stretches stretches = cut_runs(checker);
    check_size(checker, stretches);
    for (Section section = SECTION_NONE; section < SECTION_KINDS; section++)
        if (section_has(section, IS_INITIAL_DATA))
            number_streams(checker, stretches, section);
    count_data(checker, stretches);
    find_sets(checker, stretches);
    list_runs(checker, stretches);
    share_out_data(checker, stretches);
}

static int compare_with_datum(const void *statement, const void *datum)
{
    const Statement *one = statement, *other = ((const Datum *)datum)->statement;
    return (one > other) - (one < other);
}

Datum *runs_datum(const Checker *checker, const Statement *statement)
{
    return bsearch(statement, checker->runs->data.items, checker->runs->data.count, sizeof(Datum),
                   compare_with_datum);
}
