/* Warnings of what a model holds to no purpose. */
#include "lang/check/compiler.h"

#include <strings.h>

static void warn_of_unset(Compiler *compiler, const Symbol *symbol)
{
    Suggestion suggestion = {.wanted = symbol->name};
    for (size_t i = 0; i < compiler->all_symbols.count; i++) {
        const Symbol *other = compiler->all_symbols.items[i];
        bool is_value = other->kind == SYMBOL_ATTRIBUTE ||
                        (other->kind == SYMBOL_SCALAR && other->is_used) ||
                        (other->kind == SYMBOL_BUILTIN && !BUILTINS[other->index].fewest);
        if (is_value && !consider(compiler, &suggestion, other->name))
            break;
    }
    for (const Term *state = SWITCH_STATES; state->word && strlen(symbol->word) > 1; state++)
        name_consider_suggestion(&suggestion, state->word);
    if (!strncasecmp(symbol->name, "NOT ", strlen("NOT "))) {
        warn(compiler, symbol->span,
             "this is a name, and is never set: a negation is NOT(condition)");
        return;
    }
    const char *more = suggestion.best || !symbol->field
                           ? did_you_mean(&compiler->syntax, suggestion.best)
                           : arena_format(compiler->syntax.arena, "; %s", symbol->field);
    offer_fix(
        &compiler->syntax,
        warn(compiler, symbol->span, "%s is never set, so it is always 0%s", symbol->name, more),
        (Fix){symbol->span, suggestion.best});
}

static void warn_of_unset_attributes(Compiler *compiler)
{
    for (int32_t i = 0; i < compiler->model->attribute_count && !compiler->sets_any_attribute;
         i++) {
        const AttributeUse *use = &compiler->attribute_uses[i];
        if (use->first_read.end && !use->is_set)
            warn(compiler, use->first_read,
                 "A(%d) is never set, so it is always 0; a source marks it with the time if its "
                 "field 3 is %d",
                 i + 1, i + 1);
    }
}

void warn_of_unused(Compiler *compiler)
{
    warn_of_unset_attributes(compiler);
    size_t warned = 0;
    for (size_t i = 0; i < compiler->all_symbols.count && warned < MAX_DIAGNOSTICS; i++) {
        const Symbol *symbol = compiler->all_symbols.items[i];
        bool is_array = symbol->is_read && !compiler->arrays.items[symbol->index].is_switch;
        if (symbol->is_used ||
            !(is_array || symbol->kind == SYMBOL_SCALAR || symbol->subject == AN_OBSERVED))
            continue;
        warned++;
        if (symbol->kind == SYMBOL_SCALAR)
            warn_of_unset(compiler, symbol);
        else if (is_array)
            warn(compiler, symbol->span, "%s is never set, so all its cells are 0", symbol->name);
        else
            warn(compiler, symbol->span,
                 "%s is never collected: name it in a branch's field 4, or in COLLECT=",
                 symbol->name);
    }
}

/* A family is judged as a whole, by its first member, since its members share one statement. */
typedef struct {
    const Compiler *compiler;
    bool *is_reached, *is_led_to;
    int32_t *pending;
    int32_t pending_count;
} Search;

static int32_t first_member(const Compiler *compiler, int32_t node)
{
    int32_t family = compiler->nodes.items[node].family;
    return family == NO_INDEX ? node : compiler->families.items[family].first;
}

static int32_t member_count(const Compiler *compiler, int32_t node)
{
    int32_t family = compiler->nodes.items[node].family;
    return family == NO_INDEX ? 1 : compiler->families.items[family].count;
}

static void for_exits(Search *search, int32_t first, void (*visit)(Search *, int32_t))
{
    const Compiler *compiler = search->compiler;
    const Node *node = &compiler->nodes.items[first];
    for (const Node *end = node + member_count(compiler, first); node < end; node++) {
        for (int32_t i = 0; i <= node->branch_count; i++) {
            const Reference *exit =
                i < node->branch_count ? &node->branches[i].destination : &node->queue.renege;
            if (exit->index != NODE_TERM)
                visit(search, exit->index == NO_INDEX ? compiler->families.items[exit->family].first
                                                      : first_member(compiler, exit->index));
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

static void warn_of_island(Compiler *compiler, Search *search, int32_t first)
{
    const Node *node = &compiler->nodes.items[first];
    const char *name =
        node->family == NO_INDEX ? node->name : compiler->families.items[node->family].name;
    int32_t others = reach_from(search, first) - 1;
    if (others)
        warn(compiler, node->span, "nothing can reach %s, or the %d node%s that it leads to", name,
             others, others == 1 ? "" : "s");
    else
        warn(compiler, node->span, "nothing can reach %s", name);
}

void warn_of_unreached(Compiler *compiler)
{
    Arena *arena = compiler->syntax.arena;
    size_t size = compiler->nodes.count;
    Search search = {compiler, ARENA_NEW(arena, bool, size), ARENA_NEW(arena, bool, size),
                     ARENA_NEW(arena, int32_t, size), 0};
    int32_t count = (int32_t)size;
    for (int32_t i = 0; i < count; i++) {
        const Node *node = &compiler->nodes.items[i];
        if (node->kind == NODE_SOURCE || compiler->written[i].is_filled ||
            code_present(&node->initial))
            reach_from(&search, first_member(compiler, i));
    }
    for (int32_t i = 0; i < count; i += member_count(compiler, i))
        for_exits(&search, i, lead_to);
    /* One warning for each place where a way in is missing: the heads of chains, then rings. */
    for (int32_t i = 0; i < count; i += member_count(compiler, i))
        if (!search.is_reached[i] && !search.is_led_to[i])
            warn_of_island(compiler, &search, i);
    for (int32_t i = 0; i < count; i += member_count(compiler, i))
        if (!search.is_reached[i])
            warn_of_island(compiler, &search, i);
}
