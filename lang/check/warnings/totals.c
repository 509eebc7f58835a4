#include "lang/check/warnings/totals.h"

#include "lang/check/code/formulas.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/emit/emitter.h"
#include "lang/syntax/grammar.h"

static bool is_cut(const Checker *checker)
{
    const CompileOptions *options = checker->options;
    const RunControl *control = &checker->model->control;
    return (options->transient ? options->transient == CONTROL_TURNED_ON
                               : control->transient > 0) ||
           (options->subintervals ? options->subintervals == CONTROL_TURNED_ON
                                  : control->intervals > 1);
}

/* For each cell: whether the run only ever adds to it. */
static bool *find_totals(Checker *checker)
{
    const Usage *usage = checker->usage;
    bool *totals = ARENA_NEW(checker->scratch, bool, checker->emitter->cells.count);
    /* A model that looks at the clock may well leave out the warm-up by itself. */
    for (size_t i = 0; !usage->compares_times && i < usage->changes.count; i++)
        if (usage->changes.items[i].adds_up && usage->changes.items[i].node != NO_INDEX)
            totals[usage->changes.items[i].cell] = true;
    for (size_t i = 0; i < usage->changes.count; i++) {
        const Change *change = &usage->changes.items[i];
        if (change->cell != NO_CELL && !change->adds_up && change->node != NO_INDEX)
            totals[change->cell] = false;
    }
    return totals;
}

/* A difference may take off a count that was noted earlier, or be the number now present. */
static void warn_of_totals_in(Checker *checker, const bool *totals, const Tree *tree)
{
    const Symbol *symbol = symbol_named(checker, tree);
    if (tree->kind == TOKEN_CALL && tree_is_word(tree->left, "count")) {
        const char *measure =
            arena_format(checker->scratch, "%s.left", tree_spelling(checker, tree->body->span));
        syntax_offer_fix(checker->syntax,
                         check_warn(checker, tree->span,
                                    "COUNT runs from time 0, so it takes in the transient period "
                                    "and earlier observations; %s covers just this observation",
                                    measure),
                         (Fix){tree->span, measure});
    } else if (symbol && symbol->kind == SYMBOL_SCALAR && !symbol->measured &&
               totals[checker->model->scalars[symbol->index].cell]) {
        check_warn(checker, tree->span,
                   "%s adds up from time 0, so it takes in the transient period and earlier "
                   "observations; a node's NAME.left, or a collected variable's V.count*V.mean, "
                   "covers just this observation",
                   symbol->name);
    }
    bool is_difference = tree->kind == TOKEN_MINUS && tree->left->kind != TOKEN_NUMBER &&
                         tree->right->kind != TOKEN_NUMBER;
    const Tree *parts[] = {tree->left, tree->right, tree->body};
    for (size_t i = 0; !is_difference && i < COUNT_OF(parts); i++)
        for (const Tree *part = parts[i]; part; part = part->next)
            warn_of_totals_in(checker, totals, part);
}

void warnings_of_totals(Checker *checker)
{
    const Model *model = checker->model;
    const bool *totals = NULL;
    for (int32_t i = 0; is_cut(checker) && i < model->variable_count; i++) {
        const Variable *variable = &model->variables[i];
        bool is_later_member =
            variable->family != NO_INDEX && model->families[variable->family].first != i;
        if (variable->kind != VARIABLE_RUN_END || is_later_member)
            continue;
        totals = totals ? totals : find_totals(checker);
        warn_of_totals_in(checker, totals, checker->formulas->values.items[i].tree);
    }
}
