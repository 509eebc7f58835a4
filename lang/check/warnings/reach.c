/* A family is judged as a whole, by its first member, since its members share one statement. */
#include "lang/check/warnings/reach.h"

#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"

typedef struct {
    const Checker *checker;
    bool *is_reached, *is_led_to;
    int32_t *pending;
    int32_t pending_count;
} Search;

static int32_t first_member(const Checker *checker, int32_t node)
{
    int32_t family = checker->draft->nodes.items[node].family;
    return family == NO_INDEX ? node : checker->draft->families.items[family].first;
}

static int32_t member_count(const Checker *checker, int32_t node)
{
    int32_t family = checker->draft->nodes.items[node].family;
    return family == NO_INDEX ? 1 : checker->draft->families.items[family].count;
}

static void for_exits(Search *search, int32_t first, void (*visit)(Search *, int32_t))
{
    const Checker *checker = search->checker;
    const Node *node = &checker->draft->nodes.items[first];
    for (const Node *end = node + member_count(checker, first); node < end; node++) {
        const Reference *aside =
            node->facility.preempted ? node->facility.preempted : &node->queue.renege;
        for (int32_t i = 0; i <= node->branch_count; i++) {
            const Reference *exit = i < node->branch_count ? &node->branches[i].destination : aside;
            if (exit->index != NODE_TERM)
                visit(search, exit->index == NO_INDEX
                                  ? checker->draft->families.items[exit->family].first
                                  : first_member(checker, exit->index));
        }
    }
}

static void lead_to(Search *search, int32_t node)
{
    search->is_led_to[node] = true;
}

static void reach(Search *search, int32_t node)
{
    if (!search->is_reached[node])
        search->pending[search->pending_count++] = node;
    search->is_reached[node] = true;
}

/* Gives how many nodes were newly reached, `start` among them. */
static int32_t reach_from(Search *search, int32_t start)
{
    int32_t count = 0;
    for (reach(search, start); search->pending_count; count++)
        for_exits(search, search->pending[--search->pending_count], reach);
    return count;
}

static void warn_of_island(Checker *checker, Search *search, int32_t first)
{
    const Node *node = &checker->draft->nodes.items[first];
    const char *name =
        node->family == NO_INDEX ? node->name : checker->draft->families.items[node->family].name;
    int32_t others = reach_from(search, first) - 1;
    if (others)
        check_warn(checker, node->span, "nothing can reach %s, or the %d node%s that it leads to",
                   name, others, others == 1 ? "" : "s");
    else
        check_warn(checker, node->span, "nothing can reach %s", name);
}

void warnings_of_unreached(Checker *checker)
{
    Arena *arena = checker->scratch;
    size_t size = checker->draft->nodes.count;
    Search search = {checker, ARENA_NEW(arena, bool, size), ARENA_NEW(arena, bool, size),
                     ARENA_NEW(arena, int32_t, size), 0};
    int32_t count = (int32_t)size;
    for (int32_t i = 0; i < count; i++) {
        const Node *node = &checker->draft->nodes.items[i];
        if (node->kind == NODE_SOURCE || code_present(&node->initial))
            reach_from(&search, first_member(checker, i));
    }
    for (size_t i = 0; i < checker->names->all.count; i++) {
        const Symbol *symbol = checker->names->all.items[i];
        if (symbol->subject & A_NODE && symbol->is_used)
            reach_from(&search, symbol->index);
    }
    for (int32_t i = 0; i < count; i += member_count(checker, i))
        for_exits(&search, i, lead_to);
    /* One warning for each place where a way in is missing: the heads of chains, then rings. */
    for (int32_t i = 0; i < count; i += member_count(checker, i))
        if (!search.is_reached[i] && !search.is_led_to[i])
            warn_of_island(checker, &search, i);
    for (int32_t i = 0; i < count; i += member_count(checker, i))
        if (!search.is_reached[i])
            warn_of_island(checker, &search, i);
}
