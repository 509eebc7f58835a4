#include "lang/check/warnings/attribute_paths.h"

#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/emit/emitter.h"

#include <stdlib.h>

/* A bit for each of the first 64 attributes; the others are not followed. */
typedef uint64_t Attributes;

/* Of the transactions that enter a node. */
typedef struct {
    Attributes set;   /* on some way here */
    Attributes unset; /* on a way that some of a stream surely take */
    bool is_reached;
} Arrivals;

typedef struct {
    Checker *checker;
    const Instruction *instructions;
    Arrivals *nodes, *families;
    bool *is_pending;
    int32_t *pending, pending_count;
} Paths;

static Attributes bit_of(int32_t attribute)
{
    return attribute >= 1 && attribute <= 64 ? (Attributes)1 << (attribute - 1) : 0;
}

static Attributes accessed(const Paths *paths, const Code *code, Opcode op)
{
    Attributes found = 0;
    if (!code_present(code))
        return found;
    for (const Instruction *at = paths->instructions + code->start;
         at->op != OP_RETURN && at->op != OP_END; at++)
        found |= at->op == op ? bit_of(at->b) : 0;
    return found;
}

static const char *name_of(Checker *checker, Attributes attributes)
{
    int index = __builtin_ctzll(attributes);
    const char *name = checker->model->attribute_names[index];
    return name ? name : arena_format(checker->scratch, "A(%d)", index + 1);
}

/* Whether attributes can get anywhere other than along the branches. */
static bool has_side_doors(const Checker *checker)
{
    const Model *model = checker->model;
    for (int32_t i = 0; i < model->data_set_count; i++)
        if (model->data_sets[i].entry_count)
            return true;
    for (size_t i = 0; i < checker->emitter->instructions.count; i++) {
        Opcode op = checker->emitter->instructions.items[i].op;
        if (op == OP_INSERT || op == OP_TRANSFER || op == OP_SWAP || op == OP_COPY ||
            op == OP_REPLACE)
            return true;
    }
    return checker->usage->sets_any_attribute;
}

/* Gives whether that was news. */
static bool merge(Arrivals *known, Arrivals more)
{
    bool is_new = !known->is_reached || more.set & ~known->set || more.unset & ~known->unset;
    *known = (Arrivals){known->set | more.set, known->unset | more.unset, true};
    return is_new;
}

static void enter(Paths *paths, int32_t node, Arrivals arrivals)
{
    if (!merge(&paths->nodes[node], arrivals) || paths->is_pending[node])
        return;
    paths->is_pending[node] = true;
    paths->pending[paths->pending_count++] = node;
}

static void send(Paths *paths, const Reference *destination, Arrivals arrivals)
{
    if (destination->index >= 0)
        enter(paths, destination->index, arrivals);
    if (destination->index != NO_INDEX || !merge(&paths->families[destination->family], arrivals))
        return;
    const Family *family = &paths->checker->model->families[destination->family];
    for (int32_t i = 0; i < family->count; i++)
        enter(paths, family->first + i, arrivals);
}

/* One that merges transactions, or routes them by their attributes, may sort out the unset. */
static Arrivals leaving(const Paths *paths, const Node *node)
{
    Arrivals arrivals = paths->nodes[node - paths->checker->model->nodes];
    bool sorts = code_present(&node->queue.accumulate) || node->facility.input.kind == RULE_ASM ||
                 node->facility.input.kind == RULE_MAT;
    for (const Branch *branch = node->branches; branch < node->branches + node->branch_count;
         branch++)
        sorts |=
            ((branch->condition.uses | branch->destination.subscript.uses) & USES_TRANSACTION) != 0;
    arrivals.unset = sorts ? 0 : arrivals.unset;
    return arrivals;
}

static Arrivals with_set(Arrivals arrivals, Attributes set)
{
    return (Arrivals){arrivals.set | set, arrivals.unset & ~set, true};
}

static Arrivals along(const Paths *paths, const Branch *branch, Arrivals arrivals)
{
    return with_set(arrivals, accessed(paths, &branch->assignments, OP_STORE_ATTRIBUTE));
}

static Arrivals as_created(const Node *source)
{
    const Replay *replay = source->source.replay;
    Attributes set = bit_of(abs(source->source.mark));
    for (int32_t i = 0; replay && i < replay->attribute_count; i++)
        set |= bit_of(replay->attributes[i]);
    return (Arrivals){set, source->source.limit.constant == 1 ? 0 : ~set, true};
}

static void follow_branches(Paths *paths)
{
    const Model *model = paths->checker->model;
    for (int32_t i = 0; i < model->node_count; i++)
        if (model->nodes[i].kind == NODE_SOURCE)
            enter(paths, i, as_created(&model->nodes[i]));
        else if (code_present(&model->nodes[i].initial))
            enter(paths, i, (Arrivals){.is_reached = true});
    while (paths->pending_count) {
        int32_t index = paths->pending[--paths->pending_count];
        const Node *node = &model->nodes[index];
        paths->is_pending[index] = false;
        Arrivals arrivals = leaving(paths, node);
        for (int32_t i = 0; i < node->branch_count; i++)
            send(paths, &node->branches[i].destination, along(paths, &node->branches[i], arrivals));
        if (node->kind == NODE_QUEUE)
            send(paths, &node->queue.renege, arrivals);
        if (node->facility.preempted)
            send(paths, node->facility.preempted,
                 with_set(arrivals, bit_of(node->facility.remaining)));
    }
}

/* Those that nothing sets have a warning of their own. */
static Attributes set_anywhere(const Checker *checker)
{
    Attributes set = 0;
    for (int32_t i = 0; i < checker->model->attribute_count; i++)
        set |= checker->usage->attribute_uses[i].is_set ? bit_of(i + 1) : 0;
    return set;
}

static void warn_of_early_read(const Paths *paths, const Code *code, Attributes not_yet)
{
    Attributes read = accessed(paths, code, OP_LOAD_ATTRIBUTE) & not_yet;
    if (read)
        check_warn(
            paths->checker, code->span,
            "%s is always 0 here, since nothing on the way sets it; set it before this node, "
            "as a branch's assignments come only after it is chosen",
            name_of(paths->checker, read));
}

static void warn_of_unmarked(const Paths *paths, const Branch *branch, Attributes unset)
{
    for (int32_t i = 0; i < branch->collected_count; i++) {
        const Reference *collected = &branch->collected[i];
        if (collected->index == NO_INDEX)
            continue;
        const Code *value = &paths->checker->model->variables[collected->index].value;
        Attributes marks = accessed(paths, value, OP_TRANSIT) & unset;
        if (marks && !accessed(paths, value, OP_LOAD_ATTRIBUTE))
            check_warn(paths->checker, collected->span,
                       "some come here from a source that does not mark %s, and their TRANSIT is "
                       "the whole time since 0; mark it at every source, or use AGE",
                       name_of(paths->checker, marks));
    }
}

static void warn_of_lost_mark(const Paths *paths, const Node *source, const Branch *branch)
{
    const Code *list = &branch->assignments;
    Attributes read = accessed(paths, list, OP_LOAD_ATTRIBUTE) | accessed(paths, list, OP_TRANSIT);
    Attributes lost =
        bit_of(source->source.mark) & accessed(paths, list, OP_STORE_ATTRIBUTE) & ~read;
    if (lost)
        check_warn(paths->checker, list->span,
                   "this replaces the time with which %s has just marked A(%d), since that is %s; "
                   "mark another attribute, or use AGE, which needs none",
                   source->name, source->source.mark,
                   paths->checker->model->attribute_names[source->source.mark - 1]
                       ? name_of(paths->checker, lost)
                       : "set here");
}

/* The first member of a family may well read what the later ones set. */
static void warn_at(const Paths *paths, const Node *node, Attributes set)
{
    Arrivals arrivals = leaving(paths, node);
    Attributes not_yet = arrivals.is_reached && node->family == NO_INDEX ? set & ~arrivals.set : 0;
    if (node->kind != NODE_SOURCE)
        warn_of_early_read(paths, &node->time, not_yet);
    for (const Branch *branch = node->branches; branch < node->branches + node->branch_count;
         branch++) {
        warn_of_early_read(paths, &branch->condition, not_yet);
        warn_of_early_read(paths, &branch->destination.subscript, not_yet);
        warn_of_unmarked(paths, branch, along(paths, branch, arrivals).unset & set);
        if (node->kind == NODE_SOURCE)
            warn_of_lost_mark(paths, node, branch);
    }
}

void warnings_of_attribute_paths(Checker *checker)
{
    const Model *model = checker->model;
    Attributes set = set_anywhere(checker);
    if (!set || has_side_doors(checker))
        return;
    Arena *arena = checker->scratch;
    size_t count = (size_t)model->node_count;
    Paths paths = {checker,
                   checker->emitter->instructions.items,
                   ARENA_NEW(arena, Arrivals, count),
                   ARENA_NEW(arena, Arrivals, (size_t)model->family_count),
                   ARENA_NEW(arena, bool, count),
                   ARENA_NEW(arena, int32_t, count),
                   0};
    follow_branches(&paths);
    for (const Node *node = model->nodes; node < model->nodes + count; node++)
        warn_at(&paths, node, set);
}
