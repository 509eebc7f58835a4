#include "src/engine/values/shut_lines.h"

#include "src/engine/state/run_errors.h"

typedef struct LineNotes {
    /* Of a facility: a queue before it, and a node that chooses that for being short. */
    const NodeState *line, *chooser;
    /* Of a queue, while an assignment keeps its capacity at 0. */
    bool is_shut;
    Span shut_by;
    int64_t entered_before;
} LineNotes;

/* The nodes that a chooser picks among, by its output rule or by a subscript that looks at the
   model's state. */
typedef struct {
    const Run *run;
    const NodeState *chooser;
    int32_t branch, member;
} Choices;

static const NodeState *next_choice(Choices *choices)
{
    const Node *declared = choices->chooser->declared;
    for (; choices->branch < declared->branch_count; choices->branch++, choices->member = 0) {
        const Branch *branch = &declared->branches[choices->branch];
        if (branch->kind != BRANCH_SELECT && !(branch->destination.subscript.uses & USES_RUN))
            continue;
        const Exit *exit = &choices->chooser->exits[choices->branch];
        NodeState *first;
        if (choices->member < exit_reach(choices->run, exit, &first))
            return first + choices->member++;
    }
    return NULL;
}

/* The facility that it is or leads to, or NULL. */
static const NodeState *server_of(const NodeState *line)
{
    const NodeState *next = line->kind == NODE_QUEUE ? line->queue.passes_to : line;
    return next && next->kind == NODE_FACILITY ? next : NULL;
}

static bool is_unserved(const NodeState *line)
{
    return server_of(line) && server_of(line)->exact_size == 0;
}

/* When the last joined who found it unserved, and has had to wait; NaN if nobody did. */
static double stranded_at(const Run *run, const NodeState *line)
{
    double last = NAN;
    if (line->kind != NODE_QUEUE || !is_unserved(line))
        return last;
    for (const Transaction *each = line_first(&line->line); each;
         each = line_after(&line->line, each))
        if (each->since >= server_of(line)->sized_at && each->since < run->now)
            last = fmax(last, each->since);
    return last;
}

/* Whether it has a choice that has been served ever since that time. */
static bool had_other_way(const Run *run, const NodeState *chooser, double time)
{
    Choices choices = {run, chooser, 0, 0};
    for (const NodeState *line; (line = next_choice(&choices));)
        if (!is_unserved(line) && (!server_of(line) || server_of(line)->sized_at <= time))
            return true;
    return false;
}

static void warn_of_choice(Run *run, const NodeState *chooser, const NodeState *line,
                           const char *outcome)
{
    const char *facility = server_of(line)->declared->name;
    run_notice(run, NOTICE_TRAP, chooser->declared->span,
               "%s chooses to send transactions to %s while %s has no servers, and they %s; choose "
               "it only on the condition SERVERS(%s)>0",
               chooser->declared->name, line->declared->name, facility, outcome, facility);
}

/* One who goes by turns or by chance may well be meant to wait out a break. */
static bool seeks_short_line(const Node *declared)
{
    RuleKind rule = declared->output.kind;
    bool seeks = rule == RULE_LBC || rule == RULE_HIC;
    for (int32_t i = 0; i < declared->branch_count; i++) {
        const Code *subscript = &declared->branches[i].destination.subscript;
        for (int32_t at = 0; at < subscript->read_count; at++)
            seeks |= subscript->reads[at].kind == READS_NODE ||
                     subscript->reads[at].kind == READS_FAMILY;
    }
    return seeks;
}

static LineNotes *notes_of(Run *run, const NodeState *node)
{
    if (run->line_notes)
        return &run->line_notes[node->index];
    run->line_notes = REGION_NEW(&run->host.region, LineNotes, run->model->node_count);
    for (const NodeState *chooser = run->nodes; chooser < node_term(run); chooser++) {
        if (!seeks_short_line(chooser->declared))
            continue;
        Choices choices = {run, chooser, 0, 0};
        for (const NodeState *line; (line = next_choice(&choices));)
            if (line->kind == NODE_QUEUE && server_of(line))
                run->line_notes[server_of(line)->index] =
                    (LineNotes){.line = line, .chooser = chooser};
    }
    return &run->line_notes[node->index];
}

void shut_lines_servers_set(Run *run, const NodeState *facility, double servers)
{
    if (facility->exact_size != 0 || servers < 1)
        return;
    const LineNotes *notes = notes_of(run, facility);
    if (!notes->line)
        return;
    double time = stranded_at(run, notes->line);
    if (!isnan(time) && had_other_way(run, notes->chooser, time))
        warn_of_choice(run, notes->chooser, notes->line,
                       "wait for it to open, though another is open");
}

static void review_passage(Run *run, const NodeState *queue, const LineNotes *notes)
{
    if (notes->is_shut && node_is_passage(queue) && queue->entered > notes->entered_before)
        run_notice(run, NOTICE_TRAP, notes->shut_by,
                   "this takes the capacity of %s to 0, which lets transactions straight through "
                   "and shuts nothing; to shut it, put a condition on the branch that leads to it",
                   queue->declared->name);
}

/* At time 0 it only says that there is no waiting room. */
void shut_lines_capacity_assigned(Run *run, const NodeState *queue, double capacity, Span span)
{
    if (!queue->queue.passes_to || run->now == 0 || (capacity < 1) == node_is_passage(queue))
        return;
    LineNotes *notes = notes_of(run, queue);
    review_passage(run, queue, notes);
    notes->is_shut = capacity < 1;
    notes->shut_by = span;
    notes->entered_before = queue->entered;
}

static void review_choice(Run *run, const NodeState *chooser)
{
    Choices choices = {run, chooser, 0, 0};
    const NodeState *line = next_choice(&choices);
    while (line && isnan(stranded_at(run, line)))
        line = next_choice(&choices);
    if (line && had_other_way(run, chooser, run->now))
        warn_of_choice(run, chooser, line, "stay there");
}

void shut_lines_review(Run *run)
{
    bool is_any = false;
    for (const NodeState *node = run->nodes; node < node_term(run); node++) {
        is_any |= node->length && is_unserved(node);
        if (run->line_notes)
            review_passage(run, node, &run->line_notes[node->index]);
    }
    for (const NodeState *node = run->nodes; is_any && node < node_term(run); node++)
        review_choice(run, node);
}
