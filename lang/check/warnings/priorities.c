/* One that asks for other resources may be listed only to keep the groups alike. */
#include "lang/check/warnings/priorities.h"

#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/model/finding.h"

void warnings_of_idle_users(Checker *checker)
{
    for (size_t i = 0; i < checker->draft->resources.count; i++) {
        const Resource *resource = &checker->draft->resources.items[i];
        if (resource->group_count == 1 && resource->user_count == 1 && resource->users->preempts)
            check_warn(checker, resource->span,
                       "(PR) preempts only lower groups, and %s has none; give each class a "
                       "facility of its own, as in (URGENT(PR)/ROUTINE)",
                       resource->name);
        for (int32_t user = 0; user < resource->user_count; user++) {
            const Node *facility = &checker->draft->nodes.items[resource->users[user].facility];
            if (facility->kind != NODE_FACILITY || facility->resources.count ||
                facility->facility.failures.crew)
                continue;
            check_warn(checker, facility->span, "%s is listed for %s, but does not ask for it: %s",
                       facility->name, resource->name,
                       checker->usage->seizes ? "where a queue has SEIZE=, list that queue "
                                                "instead; else name it in field 5, or after /r/"
                                              : "name it in field 5, or after /r/");
        }
    }
}

/* A resource's groups as they might be written: `URGENT/ROUTINE,ROUND`. The node is among them. */
static const char *groups_in_words(Checker *checker, const Resource *resource, int32_t node)
{
    const int32_t most_named = 8;
    const Node *nodes = checker->draft->nodes.items;
    const char *text = "";
    bool is_listed = false;
    for (int32_t group = 0, named = 0; group < resource->group_count; group++) {
        const char *sign = group ? "/" : "";
        for (const ResourceUser *user = resource->users;
             user < resource->users + resource->user_count; user++) {
            if (user->group != group)
                continue;
            if (named++ == most_named)
                return arena_format(checker->scratch, "%s%s...", text, sign);
            text = arena_format(checker->scratch, "%s%s%s", text, sign, nodes[user->facility].name);
            is_listed |= user->facility == node;
            sign = ",";
        }
    }
    return is_listed ? text : arena_format(checker->scratch, "%s,%s", text, nodes[node].name);
}

static const char *level_in_words(Checker *checker, const Resource *resource)
{
    return code_present(&resource->level) ? tree_spelling(checker, resource->level.span) : "1";
}

/* What a facility acquires, or a queue seizes. NULL after the last. */
static const Reference *asked_for(const Node *node, int32_t at)
{
    if (node->kind == NODE_QUEUE)
        return at < node->queue.seizes.count ? &node->queue.seizes.items[at].resource : NULL;
    return node->kind == NODE_FACILITY && at < node->resources.count
               ? &node->resources.items[at].resource
               : NULL;
}

void warnings_of_raised_ranks(Checker *checker)
{
    const Resource *resources = checker->draft->resources.items;
    for (int32_t i = 0; i < (int32_t)checker->draft->nodes.count; i++) {
        const Node *node = &checker->draft->nodes.items[i];
        const Resource *ranked = NULL;
        const Reference *unranked = NULL, *named;
        for (int32_t at = 0; (named = asked_for(node, at)); at++) {
            if (named->index == NO_INDEX)
                continue;
            unranked = resources[named->index].group_count == 1 ? named : unranked;
            ranked = model_resource_user(&resources[named->index], i).group
                         ? &resources[named->index]
                         : ranked;
        }
        if (!ranked || !unranked ||
            !syntax_is_wanted(checker->syntax, SEVERITY_WARNING, unranked->span))
            continue;
        const Resource *plain = &resources[unranked->index];
        check_warn(checker, unranked->span,
                   "%s has no priority groups, so asking for it too puts %s in the first group for "
                   "%s as well; give both the same groups, as in $RESOURCES: %s;%s(%s):",
                   plain->name, node->name, ranked->name, tree_spelling(checker, plain->span),
                   level_in_words(checker, plain), groups_in_words(checker, ranked, i));
    }
}
