/* Resources: their levels and groups, and the fields that use them. */
#include "lang/check/compiler.h"

static void compile_use(Compiler *compiler, ResourceUse *use, const Tree *item, bool acquires)
{
    const Tree *name = head_of(item);
    const Symbol *symbol = symbol_named(compiler, name);
    name = symbol && symbol->family != NO_INDEX ? item : name;
    if (symbol && symbol->subject == A_RESOURCE && name == item && count_items(item->body) > 1)
        fail(compiler, item->span, "%s is a family: its member comes first, as in %s(1)(units)",
             symbol->name, symbol->name);
    use->resource = compile_reference(compiler, name, A_RESOURCE, 0);
    const Tree *number = name == item ? NULL : item->body;
    int32_t count = count_items(number);
    Code *codes[] = {&use->acquired, &use->arrival_time, &use->returned, &use->return_time};
    if (count > (int32_t)COUNT_OF(codes))
        fail(
            compiler, name->span,
            "a resource takes up to four numbers: R(units,time to arrive,returned,time to return)");
    if (!acquires && number && count > 2 && constant_value(compiler, number) != 0)
        fail(compiler, number->span,
             "only a facility acquires units; here they are returned, as R(units,time)");
    for (size_t i = !acquires && count <= 2 ? 2 : 0; number && i < COUNT_OF(codes);
         number = number->next)
        *codes[i++] = compile_expression(compiler, number, 0);
}

void compile_resource_uses(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    const Tree *items = expand_ranges(compiler, site->field->body, SUFFIX_OF_LIST);
    int32_t count = count_items(items);
    ResourceUse *uses = ARENA_NEW(compiler->arena, ResourceUse, (size_t)count), *use = uses;
    for (const Tree *item = items; item; item = item->next)
        compile_use(compiler, use++, item, !site->branch && site->node->kind == NODE_FACILITY);
    *(site->branch ? &site->branch->returns : &site->node->resources) = (ResourceUses){uses, count};
}

static void add_users(Compiler *compiler, Resource *resource, const Tree *tree)
{
    if (tree->kind == TOKEN_SLASH) {
        add_users(compiler, resource, tree->left);
        resource->group_count++;
        tree = tree->right;
    }
    const Symbol *symbol = symbol_named(compiler, head_of(tree));
    bool has_right =
        tree->kind == TOKEN_CALL && tree->body &&
        (find_term(tree->body, PREEMPTION_RIGHTS) >= 0 || tree->left->kind == TOKEN_CALL ||
         (symbol && symbol->family == NO_INDEX && tree->body->kind == TOKEN_NAME));
    bool preempts = has_right && choose_term(compiler, only_item(compiler, tree), PREEMPTION_RIGHTS,
                                             "a right to preempt");
    const Tree *alone = copy_tree(compiler, has_right ? *tree->left : *tree);
    for (const Tree *name = expand_ranges(compiler, alone, SUFFIX_OF_LIST); name;
         name = name->next) {
        int32_t facility =
            list_once(compiler, name, A_FACILITY, (int32_t)(resource - compiler->resources.items));
        VECTOR_PUSH(&compiler->users,
                    (ResourceUser){facility, resource->group_count - 1, preempts});
    }
}

static int compare_users(const void *first, const void *second)
{
    return ((const ResourceUser *)first)->facility - ((const ResourceUser *)second)->facility;
}

/* `(F1/F2)` lists facilities, but `(N/2)` is a level. */
static bool names_node(const Compiler *compiler, const Tree *tree)
{
    for (; tree; tree = tree->next) {
        const Symbol *symbol = symbol_named(compiler, head_of(head_of(tree)));
        if ((symbol && symbol->subject & A_NODE) ||
            (tree->kind == TOKEN_SLASH &&
             (names_node(compiler, tree->left) || names_node(compiler, tree->right))))
            return true;
    }
    return false;
}

void define_resource(Compiler *compiler, Resource *resource, const Tree *field)
{
    const Tree *level = field, *groups = split_brackets(compiler, &level);
    if (groups && !level && !names_node(compiler, groups->body)) {
        abandon_if_doubtful(compiler, groups);
        level = field;
        groups = NULL;
    }
    resource->level = compile_expression(compiler, level, USES_ATTRIBUTES);
    compiler->users.count = 0;
    for (const Tree *item = groups ? groups->body : NULL; item; item = item->next)
        add_users(compiler, resource, item);
    ResourceUser *users = KEEP(compiler, compiler->users);
    qsort(users, compiler->users.count, sizeof *users, compare_users);
    resource->users = users;
    resource->user_count = (int32_t)compiler->users.count;
}

ResourceUser resource_user(const Resource *resource, int32_t facility)
{
    const ResourceUser *user = bsearch(&(ResourceUser){.facility = facility}, resource->users,
                                       (size_t)resource->user_count, sizeof *user, compare_users);
    return user ? *user : (ResourceUser){facility, resource->group_count - 1, false};
}

/* One that asks for other resources may be listed only to keep the groups alike. */
void warn_of_idle_users(Compiler *compiler)
{
    for (size_t i = 0; i < compiler->resources.count; i++) {
        const Resource *resource = &compiler->resources.items[i];
        for (int32_t user = 0; user < resource->user_count; user++) {
            const Node *facility = &compiler->nodes.items[resource->users[user].facility];
            if (!facility->resources.count)
                warn(compiler, facility->span,
                     "%s is listed for %s, but does not ask for it: name it in field 5, or after "
                     "/r/",
                     facility->name, resource->name);
        }
    }
}

void warn_of_raised_ranks(Compiler *compiler)
{
    for (size_t i = 0; i < compiler->nodes.count; i++) {
        const Node *node = &compiler->nodes.items[i];
        const Resource *ranked = NULL;
        const Reference *unranked = NULL;
        for (int32_t use = 0; node->kind == NODE_FACILITY && use < node->resources.count; use++) {
            const Reference *named = &node->resources.items[use].resource;
            if (named->index == NO_INDEX)
                continue;
            const Resource *resource = &compiler->resources.items[named->index];
            unranked = resource->group_count == 1 ? named : unranked;
            ranked = resource_user(resource, (int32_t)i).group ? resource : ranked;
        }
        if (ranked && unranked)
            warn(compiler, unranked->span,
                 "%s has no priority groups, so asking for it too puts %s in the first group for "
                 "%s as well; give both the same groups",
                 compiler->resources.items[unranked->index].name, node->name, ranked->name);
    }
}
