#include "lang/check/code/data_functions.h"

#include "lang/check/code/build.h"
#include "lang/check/code/constants.h"
#include "lang/check/code/data_columns.h"
#include "lang/check/code/data_uses.h"
#include "lang/check/code/expressions.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/limits.h"
#include "lang/syntax/grammar.h"

#include <math.h>
#include <string.h>
#include <strings.h>

const Expression *data_function_rows(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    DataOrigin origin = data_origin(checker, call->body);
    return build_number(checker, call->span,
                        (double)data_ask(checker, call->span, origin, NULL, 0, FOR_ROWS)->rows);
}

const Expression *data_function_column(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    check_fail(checker, call->span,
               "COLUMN gives many values, so it stands alone among those of $ARRAYS or $SCHEDULES; "
               "SAMPLE draws one of them, and READ takes them in turn");
}

static const double *interleave(Checker *checker, const DataAnswer *answer, size_t width)
{
    if (width == 1)
        return answer->series->values;
    double *values = ARENA_NEW(checker->arena, double, answer->rows *width);
    for (size_t row = 0; row < answer->rows; row++)
        for (size_t i = 0; i < width; i++)
            values[row * width + i] = answer->series[i].values[row];
    return values;
}

bool data_column_values(Checker *checker, const Tree *item, bool as_moments, ColumnValues *out)
{
    if (item->kind != TOKEN_CALL || !tree_is_word(item->left, "column") ||
        symbol_is_array(checker, item->left))
        return false;
    if (!item->body || !item->body->next)
        check_fail(checker, item->span, "COLUMN is written COLUMN(file,column,...)");
    DataOrigin origin = data_origin(checker, item->body);
    DataColumn *columns = ARENA_NEW(checker->scratch, DataColumn, (size_t)tree_count(item->body));
    size_t width = 0;
    for (const Tree *column = item->body->next; column; column = column->next, width++) {
        columns[width] = data_column(checker, column);
        columns[width].use = as_moments ? COLUMN_OF_MOMENTS : COLUMN_OF_VALUES;
    }
    const DataAnswer *answer = data_ask(checker, item->span, origin, columns, width, FOR_COLUMN);
    if (answer->rows > MAX_ARRAY_CELLS / width)
        check_fail_at_limit(checker, item->span, MAX_ARRAY_CELLS, "values in one COLUMN");
    *out = (ColumnValues){interleave(checker, answer, width), answer->rows * width,
                          answer->series->kind};
    return true;
}

/* What one SAMPLE or FIT is written with. */
typedef struct {
    const Tree *call, *stream;
    DataOrigin origin;
    DataColumn column;
    const DataAnswer *answer;
} DrawnColumn;

static DrawnColumn read_column(Checker *checker, const Tree *call, const Tree *stream)
{
    DrawnColumn drawn = {call, stream, .origin = data_origin(checker, call->body)};
    drawn.column = data_column(checker, call->body->next);
    drawn.answer = data_ask(checker, call->span, drawn.origin, &drawn.column, 1, FOR_DRAWS);
    if (!drawn.answer->rows)
        check_fail(checker, call->span,
                   "there is nothing to draw from, since no row of the file is kept");
    if (drawn.answer->series->kind == DATA_MOMENTS)
        data_warn(checker, call->span,
                  arena_format(checker->scratch,
                               "%s draws moments, and not the gaps between them; for arrivals "
                               "write REPLAY=, or paste the rates that --fit --arrivals gives",
                               tree_spelling(checker, call->span)));
    return drawn;
}

/* Inputs from one file have the same rows, unless each leaves out its own missing cells. */
static int32_t number_rows(Checker *checker, const DrawnColumn *drawn)
{
    const DataFileUse *file = data_use_of_file(checker, drawn->origin);
    const DataUses *uses = checker->data;
    for (size_t i = 0; i < uses->inputs.count; i++)
        if (uses->inputs.items[i].values == drawn->answer->series->values)
            return uses->inputs.items[i].rows_number;
    return drawn->answer->skipped ? -1 - (int32_t)uses->inputs.count
                                  : (int32_t)(file - uses->files.items);
}

static const char *title_of(Checker *checker, const Tree *call)
{
    const char *title = tree_spelling(checker, call->span);
    return isnan(checker->scope.member) || call->body->next->kind == TOKEN_STRING
               ? title
               : arena_format(checker->arena, "%s of member %.0f", title, checker->scope.member);
}

/* A shared stream pairs high draws with high, so it needs the values in order. */
static DataLaw law_of(Checker *checker, const DrawnColumn *drawn, const DataFit *fit)
{
    if (fit)
        return fit->law;
    const DataAnswer *answer = drawn->stream ? data_ask(checker, drawn->call->span, drawn->origin,
                                                        &drawn->column, 1, FOR_SORTED_DRAWS)
                                             : drawn->answer;
    return (DataLaw){.values = answer->series->values, .count = answer->rows};
}

static const Expression *draw_from(Checker *checker, const DrawnColumn *drawn, const DataFit *fit)
{
    DataUses *uses = checker->data;
    const DataSeries *series = drawn->answer->series;
    DataLaw law = law_of(checker, drawn, fit);
    size_t index = 0;
    while (index < uses->inputs.count &&
           (uses->inputs.items[index].values != series->values ||
            uses->inputs.items[index].fit != fit || uses->laws.items[index].values != law.values))
        index++;
    if (index == uses->inputs.count) {
        DataInput input = {title_of(checker, drawn->call),
                           drawn->call->span,
                           series->values,
                           drawn->answer->rows,
                           series->kind == DATA_LENGTHS,
                           number_rows(checker, drawn),
                           fit};
        ARENA_PUSH(checker->arena, &uses->inputs, input);
        ARENA_PUSH(checker->arena, &uses->laws, law);
    }
    Expression *draw = build_draw(checker, drawn->call->span, DISTRIBUTION_DATA);
    draw->draw.parameters[0] = build_number(checker, drawn->call->span, (double)index);
    draw->draw.shared_stream = drawn->stream ? check_value(checker, drawn->stream) : NULL;
    return draw;
}

const Expression *data_function_sample(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    const Tree *stream = call->body->next->next;
    if (stream && stream->kind == TOKEN_STRING)
        check_fail(checker, stream->span, "SAMPLE draws from one column");
    DrawnColumn drawn = read_column(checker, call, stream);
    return draw_from(checker, &drawn, NULL);
}

/* A number or a constant in its place is a shared stream's. */
static bool read_family(Checker *checker, const Tree *tree, Distribution *family)
{
    if ((tree->kind != TOKEN_NAME && tree->kind != TOKEN_STRING) || constant_named(checker, tree) ||
        tree_is_word(tree, "indx"))
        return false;
    const char *words = "";
    for (Distribution each = DISTRIBUTION_RND + 1; each < DISTRIBUTION_DISCRETE; each++) {
        const char *word = builtin_name(BUILTIN_DRAW, (int32_t)each);
        *family = each;
        if (strcasecmp(word, tree->word) == 0)
            return true;
        words = arena_format(checker->scratch, "%s%s%s", words, *words ? ", " : "", word);
    }
    check_fail(checker, tree->span, "%s is no family of distributions; they are %s",
               tree_spelling(checker, tree->span), words);
}

const Expression *data_function_fit(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    const Tree *third = call->body->next->next;
    Distribution family;
    bool has_family = third && read_family(checker, third, &family);
    if (third && third->next && !has_family)
        check_fail(checker, third->span, "this must be a family of distributions, such as GA");
    DrawnColumn drawn = read_column(checker, call, has_family ? third->next : third);
    DataSupply *supply = checker->options->data;
    const DataFit *fit = supply->fit(supply, drawn.answer, has_family ? &family : NULL);
    if (fit->is_put_off)
        checker->model->data.obstacle = "a fit has not been made";
    else if (fit->problem && has_family)
        check_fail(checker, third->span, "%s cannot be fitted to this column: %s",
                   builtin_name(BUILTIN_DRAW, (int32_t)family), fit->problem);
    else if (fit->problem)
        data_warn(checker, call->span,
                  arena_format(checker->scratch,
                               "no distribution fits %s (%s), so its values themselves are drawn; "
                               "write SAMPLE to say so",
                               title_of(checker, call), fit->problem));
    return draw_from(checker, &drawn, fit->problem ? NULL : fit);
}
