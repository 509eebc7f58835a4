/* One that asks for other resources may be listed only to keep the groups alike. */
#include "lang/check/warnings/priorities.h"

#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/model/finding.h"

void warnings_of_idle_users(Checker *checker)
{
    for (size_t i = 0; i < checker->draft->resources.count; i++) {
        const Resource *resource = &checker->draft->resources.items[i];
        for (int32_t user = 0; user < resource->user_count; user++) {
            const Node *facility = &checker->draft->nodes.items[resource->users[user].facility];
            if (!facility->resources.count)
                check_warn(
                    checker, facility->span,
                    "%s is listed for %s, but does not ask for it: name it in field 5, or after "
                    "/r/",
                    facility->name, resource->name);
        }
    }
}

void warnings_of_raised_ranks(Checker *checker)
{
    for (size_t i = 0; i < checker->draft->nodes.count; i++) {
        const Node *node = &checker->draft->nodes.items[i];
        const Resource *ranked = NULL;
        const Reference *unranked = NULL;
        for (int32_t use = 0; node->kind == NODE_FACILITY && use < node->resources.count; use++) {
            const Reference *named = &node->resources.items[use].resource;
            if (named->index == NO_INDEX)
                continue;
            const Resource *resource = &checker->draft->resources.items[named->index];
            unranked = resource->group_count == 1 ? named : unranked;
            ranked = model_resource_user(resource, (int32_t)i).group ? resource : ranked;
        }
        if (ranked && unranked)
            check_warn(
                checker, unranked->span,
                "%s has no priority groups, so asking for it too puts %s in the first group for "
                "%s as well; give both the same groups",
                checker->draft->resources.items[unranked->index].name, node->name, ranked->name);
    }
}
