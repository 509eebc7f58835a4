#include "lang/check/warnings/totals.h"

#include "lang/check/code/formulas.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/emit/emitter.h"
#include "lang/model/measures.h"
#include "lang/syntax/grammar.h"

#include <string.h>

typedef struct {
    Checker *checker;
    bool has_transient, has_subintervals;
    ChangeKind *cells; /* the weakest that holds of every change that the run makes to each */
} Survey;

/* A model that looks at the clock may well leave out the transient period by itself. */
static ChangeKind *survey_cells(Checker *checker)
{
    const Usage *usage = checker->usage;
    ChangeKind *cells = ARENA_NEW(checker->scratch, ChangeKind, checker->emitter->cells.count);
    const Change *first = ARENA_ITEMS(checker->scratch, &usage->changes),
                 *end = first + usage->changes.count;
    if (usage->compares_times)
        return cells;
    for (const Change *change = first; change < end; change++)
        if (change->cell != NO_CELL && change->node != NO_INDEX)
            cells[change->cell] = CHANGE_ADDS_UP;
    for (int32_t i = 0; i < checker->model->state_count; i++)
        cells[checker->model->states[i].cell] = CHANGE_ADJUSTS;
    for (const Change *change = first; change < end; change++)
        if (change->cell != NO_CELL && change->node != NO_INDEX &&
            change->kind < cells[change->cell])
            cells[change->cell] = change->kind;
    return cells;
}

/* Of a scalar, or a cell with one subscript that is a number. */
static ChangeKind changes_to(const Survey *survey, const Tree *tree)
{
    const Model *model = survey->checker->model;
    const Symbol *symbol = symbol_named(survey->checker, tree_head(tree));
    if (symbol && symbol->kind == SYMBOL_SCALAR && tree->kind == TOKEN_NAME)
        return survey->cells[model->scalars[symbol->index].cell];
    const Array *array =
        symbol && symbol->kind == SYMBOL_ARRAY ? &model->arrays[symbol->index] : NULL;
    bool is_cell = array && tree->body && tree->body->kind == TOKEN_NUMBER && !tree->body->next;
    return is_cell ? survey->cells[array->first + (int32_t)tree->body->number - array->low]
                   : CHANGE_SETS;
}

typedef enum { NO_LENGTH, WHOLE_RUN, AFTER_TRANSIENT } Length;

static Length length_meant(const Tree *tree)
{
    if (tree->kind == TOKEN_OPEN)
        return length_meant(tree->body);
    if (tree->kind == TOKEN_MINUS)
        return length_meant(tree->left) == WHOLE_RUN && tree_is_word(tree->right, "tr.prd")
                   ? AFTER_TRANSIENT
                   : NO_LENGTH;
    return tree_is_word(tree, "run.len") || tree_is_word(tree, "cur.time") ? WHOLE_RUN : NO_LENGTH;
}

static bool is_counting_measure(const Tree *part, const void *checker)
{
    static const MeasureKind COUNTS[] = {MEASURE_ENTERED,    MEASURE_LEFT,  MEASURE_LOST,
                                         MEASURE_RENEGED,    MEASURE_COUNT, MEASURE_FAILURES,
                                         MEASURE_PREEMPTIONS};
    bool may_be =
        part->kind == TOKEN_MEASURE || (part->kind == TOKEN_NAME && !symbol_named(checker, part));
    const char *dot = may_be ? strrchr(part->word, '.') : NULL;
    for (size_t i = 0; dot && i < COUNT_OF(COUNTS); i++)
        if (!strcmp(dot + 1, MEASURES[COUNTS[i]].name))
            return true;
    return false;
}

static const char *observed_length(const Survey *survey)
{
    return survey->has_subintervals ? "RUN.LEN-TR.PRD over the number of observations"
                                    : "RUN.LEN-TR.PRD";
}

/* As in `DESK.left*4`, with four subintervals. */
static bool is_scaled_to_the_run(const Survey *survey, const Tree *count)
{
    double intervals = survey->checker->model->control.intervals;
    return count->kind == TOKEN_STAR &&
           ((count->left->kind == TOKEN_NUMBER && count->left->number == intervals) ||
            (count->right->kind == TOKEN_NUMBER && count->right->number == intervals));
}

static void warn_of_divisor(const Survey *survey, const Tree *ratio)
{
    Length length = length_meant(ratio->right);
    bool is_too_long = survey->has_subintervals ? length != NO_LENGTH : length == WHOLE_RUN;
    if (is_too_long && !is_scaled_to_the_run(survey, ratio->left) &&
        tree_has_part(ratio->left, is_counting_measure, survey->checker))
        check_warn(
            survey->checker, ratio->right->span,
            "a measure counts over one observation, which is shorter than this: its length is %s",
            observed_length(survey));
}

static void warn_of_count(const Survey *survey, const Tree *call, Length divisor)
{
    Checker *checker = survey->checker;
    const char *measure =
        arena_format(checker->scratch, "%s.left", tree_spelling(checker, call->body->span));
    syntax_offer_fix(checker->syntax,
                     check_warn(checker, call->span,
                                "COUNT runs from time 0, so it takes in the transient period and "
                                "earlier observations; %s covers just this observation%s%s",
                                measure, divisor ? ", whose length is " : "",
                                divisor ? observed_length(survey) : ""),
                     (Fix){call->span, measure});
}

/* A difference may take off a count that was noted earlier, or be the number now present. */
static void warn_of_totals_in(const Survey *survey, const Tree *tree, Length divisor)
{
    Checker *checker = survey->checker;
    ChangeKind changes = changes_to(survey, tree);
    bool is_over_less = divisor == AFTER_TRANSIENT && survey->has_transient;
    if (tree->kind == TOKEN_CALL && tree_is_word(tree->left, "count"))
        warn_of_count(survey, tree, divisor);
    else if ((changes == CHANGE_ADDS_UP && divisor != WHOLE_RUN) ||
             (changes == CHANGE_ADJUSTS && is_over_less))
        check_warn(
            checker, tree->span,
            "%s adds up from time 0, so it takes in the transient period and earlier observations; "
            "measures do not, such as a node's NAME.left, or a collected variable's V.count*V.mean",
            tree_spelling(checker, tree->span));
    if (tree->kind == TOKEN_MINUS && tree->left->kind != TOKEN_NUMBER &&
        tree->right->kind != TOKEN_NUMBER)
        return;
    if (tree->kind == TOKEN_SLASH)
        warn_of_divisor(survey, tree);
    const Tree *parts[] = {tree->left, tree->right, tree->body};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        for (const Tree *part = parts[i]; part; part = part->next)
            warn_of_totals_in(survey, part,
                              tree->kind == TOKEN_SLASH && length_meant(tree->right)
                                  ? length_meant(tree->right)
                                  : divisor);
}

void warnings_of_totals(Checker *checker)
{
    const Model *model = checker->model;
    const CompileOptions *options = checker->options;
    Survey survey = {checker,
                     options->transient ? options->transient == CONTROL_TURNED_ON
                                        : model->control.transient > 0,
                     options->subintervals ? options->subintervals == CONTROL_TURNED_ON
                                           : model->control.intervals > 1,
                     NULL};
    for (int32_t i = 0;
         (survey.has_transient || survey.has_subintervals) && i < model->variable_count; i++) {
        const Variable *variable = &model->variables[i];
        bool is_later_member =
            variable->family != NO_INDEX && model->families[variable->family].first != i;
        if (variable->kind != VARIABLE_RUN_END || is_later_member)
            continue;
        survey.cells = survey.cells ? survey.cells : survey_cells(checker);
        warn_of_totals_in(&survey, checker->formulas->values.items[i].tree, NO_LENGTH);
    }
}
