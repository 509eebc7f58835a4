/* Whether an exponential time's mean may change while a gap is being waited out. What the source's
   own branches do comes before the next draw. */
#include "lang/check/warnings/traps.h"

#include "lang/check/code/changes.h"
#include "lang/check/code/formulas.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/network.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/emit/emitter.h"
#include "lang/syntax/grammar.h"

static bool changes_meanwhile(const Checker *checker, const Changes *changes, const Node *source)
{
    const Code *gap = &source->time;
    int32_t self = (int32_t)(source - checker->model->nodes),
            change = changes_in_cells(changes, gap);
    if (gap->uses & USES_NOW ||
        (change != CHANGED_NEVER && change != CHANGED_BEFORE_RUN && change != self))
        return true;
    for (const Dependency *read = gap->reads; read < gap->reads + gap->read_count; read++)
        if (read->kind == READS_RESOURCE || read->kind == READS_FAMILY ||
            read->kind == READS_VARIABLE || (read->kind == READS_NODE && read->index != self))
            return true;
    return false;
}

/* A sum has more to it than a rate, and RESUME draws a gap afresh. */
static bool has_exponential_gap(const Checker *checker, const Node *source)
{
    if (source->kind != NODE_SOURCE || !(source->time.uses & USES_EXPONENTIAL) ||
        !source->time.read_count)
        return false;
    int kind = network_written(checker, source)->fields->at[1]->body->kind;
    return kind != TOKEN_PLUS && kind != TOKEN_MINUS && source->source.limit.constant != 1 &&
           !usage_find_special(checker, OP_RESUME, source);
}

static void warn_of_changing_gaps(Checker *checker)
{
    const Model *model = checker->model;
    Changes changes = {0};
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        if (!has_exponential_gap(checker, node))
            continue;
        changes = changes.cells ? changes : changes_find(checker);
        if (!changes_meanwhile(checker, &changes, node))
            continue;
        const Tree *gap = network_written(checker, node)->fields->at[1]->body;
        bool is_plain = gap->kind == TOKEN_CALL && tree_is_word(gap->left, "ex");
        check_warn(
            checker, gap->span,
            "this mean changes during the run, but a gap that is already drawn does not follow it, "
            "so the wrong number arrive; write RATE=1/(%s) in place of fields 1 and 2%s",
            is_plain ? tree_spelling(checker, gap->body->span) : "mean",
            node->time.uses & USES_FLOW    ? ", with PEAK="
            : node->time.uses & USES_CLOCK ? ", with PEAK= or a schedule for the clock"
                                           : "");
    }
}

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

static void warn_of_totals(Checker *checker)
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

static void warn_of_fresh_waits(Checker *checker, const Node *source)
{
    for (const Branch *branch = source->branches; branch < source->branches + source->branch_count;
         branch++) {
        for (const Reference *collected = branch->collected;
             collected < branch->collected + branch->collected_count; collected++)
            if (collected->index != NO_INDEX &&
                checker->model->variables[collected->index].value.uses & USES_WAITED)
                check_warn(checker, collected->span,
                           "this uses WAITED, which is 0 on a source's branch; collect it on a "
                           "branch that leaves the queue");
        if ((branch->condition.uses | branch->assignments.uses) & USES_WAITED)
            check_warn(
                checker, branch->span,
                "WAITED is 0 on a source's branch; use it on a branch that leaves the queue");
    }
}

void warnings_of_traps(Checker *checker)
{
    warn_of_changing_gaps(checker);
    warn_of_totals(checker);
    for (int32_t i = 0; i < checker->model->node_count; i++)
        if (checker->model->nodes[i].kind == NODE_SOURCE)
            warn_of_fresh_waits(checker, &checker->model->nodes[i]);
}
