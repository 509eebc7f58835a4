/* Sorting a statement's fields, and the values that several kinds of field share. */
#include "lang/check/compiler.h"

static int jump_target(const StatementForm *form, const Tree *jump)
{
    if (!jump->word)
        return jump->number < MOST_FIELDS ? (int)jump->number : MOST_FIELDS;
    int number = field_by_letter(form, jump->word);
    return number ? number : MOST_FIELDS;
}

static int named_field(const StatementForm *form, const Tree *item)
{
    return item->left->kind == TOKEN_NAME ? field_by_keyword(form, item->left->word) : 0;
}

static const char *field_summary(Compiler *compiler, const StatementForm *form)
{
    const char *summary = form->fields[1].name;
    for (int number = 2; number < MOST_FIELDS && form->fields[number].name; number++) {
        const FieldForm *field = &form->fields[number];
        summary = arena_format(compiler->syntax.arena, field->keyword ? "%s; %s=" : "%s; %s",
                               summary, field->keyword ? field->keyword : field->name);
    }
    return summary;
}

Fields sort_fields(Compiler *compiler, const Statement *statement, int form)
{
    const StatementForm *shape = &STATEMENT_FORMS[form];
    Fields fields = {0};
    int position = 1;
    for (const Tree *field = statement->fields; field; field = field->next) {
        const Tree *item = field->body, *content = field;
        position = field->left ? jump_target(shape, field->left) : position;
        if (item && fields.transfer)
            fail(compiler, item->span, "the transfer field must be the last");
        if (item && item->kind == TOKEN_TRANSFER && form != BRANCH_FORM) {
            fields.transfer = item;
            continue;
        }
        bool is_named = item && item->kind == TOKEN_EQUAL && form != BRANCH_FORM;
        int number = is_named ? named_field(shape, only_item(compiler, field)) : position++;
        if (!item)
            continue;
        if (number < 1 || (!is_named && number > shape->positions))
            fail(compiler, item->span, "%s %s has no such field; its fields are: %s",
                 shape->article, shape->name, field_summary(compiler, shape));
        if (fields.at[number])
            fail(compiler, item->span, "field %d of %s %s is given twice", number, shape->article,
                 shape->name);
        if (is_named)
            content = tree_field(&compiler->syntax, item->right);
        fields.at[number] = content;
    }
    return fields;
}

static int32_t ranked_attribute(Compiler *compiler, const Tree *tree, bool is_ranked)
{
    if (is_ranked != (tree->kind == TOKEN_CALL))
        fail(compiler, tree->span, "HI and LO, and only they, take an attribute, as in HI(1)");
    return is_ranked ? use_attribute(compiler, only_item(compiler, tree)) : 0;
}

Discipline compile_discipline(Compiler *compiler, const Tree *tree)
{
    DisciplineKind kind = (DisciplineKind)choose_term(compiler, head_of(tree), DISCIPLINES,
                                                      "a discipline, which is a queue's field 3");
    return (Discipline){kind, ranked_attribute(compiler, tree, kind >= DISCIPLINE_HI)};
}

Merge compile_merge(Compiler *compiler, const Tree *tree)
{
    MergeKind kind =
        (MergeKind)choose_term(compiler, head_of(tree), MERGE_RULES, "an attribute rule");
    return (Merge){kind, ranked_attribute(compiler, tree, kind >= MERGE_HI)};
}

static void compile_use(Compiler *compiler, ResourceUse *use, const Tree *item, bool acquires)
{
    const Tree *name = head_of(item);
    const Symbol *symbol =
        name->kind == TOKEN_NAME ? symbols_find(compiler->symbols, name->word) : NULL;
    name = symbol && symbol->family != NO_INDEX ? item : name;
    use->resource = compile_reference(compiler, name, A_RESOURCE, 0);
    const Tree *number = name == item ? NULL : item->body;
    int32_t count = count_items(number);
    Code *codes[] = {&use->acquired, &use->arrival_time, &use->returned, &use->return_time};
    if (count > 4 || (!acquires && count > 2 && constant_value(compiler, number) != 0))
        fail(compiler, item->span,
             "a facility's resource takes up to four numbers; elsewhere units are only returned, "
             "as R(units,time)");
    for (int i = !acquires && count <= 2 ? 2 : 0; number && i < 4; number = number->next)
        *codes[i++] = compile_expression(compiler, number, 0);
}

ResourceUses compile_resource_uses(Compiler *compiler, const Tree *field, bool acquires)
{
    int32_t count = field ? count_items(field->body) : 0;
    ResourceUse *uses = ARENA_NEW(compiler->arena, ResourceUse, (size_t)count), *use = uses;
    for (const Tree *item = field ? field->body : NULL; item; item = item->next)
        compile_use(compiler, use++, item, acquires);
    return (ResourceUses){uses, count};
}

static Tree *copy_tree(Compiler *compiler, Tree tree)
{
    tree.next = NULL;
    return arena_copy(compiler->syntax.arena, &tree, 1, sizeof tree);
}

const Tree *expand_ranges(Compiler *compiler, const Tree *first)
{
    TreeList list = {0};
    for (const Tree *item = first; item; item = item->next) {
        const Tree *named = item->kind == TOKEN_SLASH ? item->left : item;
        const Tree *range = named->kind == TOKEN_CALL ? named->body : NULL;
        if (!range || range->kind != TOKEN_MINUS || range->left->kind != TOKEN_NUMBER ||
            range->right->kind != TOKEN_NUMBER) {
            list = list_with(list, copy_tree(compiler, *item));
            continue;
        }
        int32_t low = constant_count(compiler, range->left, 0, MAX_DECLARED, "the first member");
        int32_t high =
            constant_count(compiler, range->right, low, low + MAX_MEMBERS, "the last member");
        for (int32_t member = low; member <= high; member++) {
            Tree *one = copy_tree(compiler, *named);
            one->body = copy_tree(
                compiler, (Tree){.kind = TOKEN_NUMBER, .span = range->span, .number = member});
            /* What follows a slash belongs to the last of them. */
            if (named != item && member == high)
                one = copy_tree(compiler, (Tree){.kind = TOKEN_SLASH,
                                                 .span = item->span,
                                                 .left = one,
                                                 .right = item->right});
            list = list_with(list, one);
        }
    }
    return list.first;
}
