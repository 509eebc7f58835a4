#include "lang/check/sections/tables.h"

#include "lang/check/code/constants.h"
#include "lang/check/names/trees.h"
#include "lang/check/sections/runs.h"
#include "lang/check/state/faults.h"
#include "lang/limits.h"
#include "lang/syntax/grammar.h"

#include <math.h>

static size_t count_pairs(Checker *checker, const Statement *statement)
{
    size_t count = tree_count_values(statement->fields);
    const Tree *label = statement->fields->third;
    if (!label || !count || count % 2)
        check_fail(checker, statement->span,
                   "a table is a count and then that many pairs, as in %s",
                   statement->section == SECTION_PDFS ? "2/1,.4;2,.6" : "2/0,5;8,9");
    count /= 2;
    const Tree *first = statement->fields->body;
    bool is_right = (double)count == constant_value(checker, label);
    if (!is_right && first && first->kind == TOKEN_SLASH && first->left->number == (double)count)
        check_fail_fixing(
            checker, label->span,
            insert_after(label->span, arena_format(checker->scratch, "-%s",
                                                   tree_spelling(checker, label->span))),
            "a table's runs are written as a range, such as 1-1/");
    if (!is_right)
        check_fail_fixing(
            checker, label->span, (Fix){label->span, arena_format(checker->scratch, "%zu", count)},
            "this count is wrong: the table has %zu pair%s", count, count == 1 ? "" : "s");
    return count;
}

static void accumulate_probabilities(Checker *checker, Span span, double *y, size_t count)
{
    double total = 0;
    for (size_t i = 0; i < count; i++)
        y[i] = total += y[i];
    if (total <= 0 || isinf(total))
        check_fail(checker, span, "these probabilities come to %g, so none can be drawn", total);
    if (fabs(total - 1) > PROBABILITY_TOLERANCE)
        check_warn(checker, span, "these probabilities come to %.9g, and are scaled to 1", total);
    for (size_t i = 0; i < count; i++)
        y[i] /= total;
}

void tables_read(Checker *checker, const void *subject)
{
    const Statement *statement = subject;
    bool is_pdf = statement->section == SECTION_PDFS;
    size_t count = count_pairs(checker, statement), filled = 0;
    double *x = ARENA_NEW(checker->arena, double, count),
           *y = ARENA_NEW(checker->arena, double, count);
    for (const Tree *field = statement->fields; field; field = field->next) {
        for (const Tree *item = field->body; item; item = item->next, filled++) {
            size_t pair = filled / 2;
            double value = (filled % 2 ? y : x)[pair] = constant_value(checker, item);
            if (is_pdf && filled % 2 && value < 0)
                check_fail(checker, item->span, "a probability cannot be negative");
            if (!is_pdf && filled % 2 == 0 && pair && value <= x[pair - 1])
                check_fail(checker, item->span,
                           "a table's x values must ascend, and this follows %.15g", x[pair - 1]);
        }
    }
    if (is_pdf)
        accumulate_probabilities(checker, statement->span, y, count);
    runs_datum(checker, statement)->table = (Table){x, y, (int32_t)count};
}
