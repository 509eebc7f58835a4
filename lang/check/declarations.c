/* Arrays, attributes, variables, switches, resources and files. */
#include "lang/check/compiler.h"

/* Gives how many members there are: 1 where there is no range. */
int32_t declare_family(Compiler *compiler, Symbol *symbol, const Tree *range, FamilyKind kind)
{
    if (!range)
        return 1;
    if (range->kind != TOKEN_MINUS)
        fail(compiler, range->span, "a family needs a range, such as (1-3)");
    int32_t low = constant_count(compiler, range->left, 0, MAX_DECLARED, "the first member");
    int32_t count =
        constant_count(compiler, range->right, low, low + MAX_MEMBERS - 1, "the last member") -
        low + 1;
    if (symbol->index + count > MAX_DECLARED)
        fail(compiler, range->span, "this is past the limit of %d members in all", MAX_DECLARED);
    symbol->family = (int32_t)compiler->families.count;
    VECTOR_PUSH(&compiler->families, (Family){symbol->name, kind, symbol->index, low, count});
    return count;
}

const char *member_name(Compiler *compiler, const Symbol *symbol, int32_t offset)
{
    if (symbol->family == NO_INDEX)
        return symbol->name;
    return arena_format(compiler->arena, "%s(%d)", symbol->name,
                        compiler->families.items[symbol->family].low + offset);
}

static const Tree *range_of(Compiler *compiler, const Tree *name)
{
    return name->kind == TOKEN_CALL ? only_item(compiler, name) : NULL;
}

static const Tree *field_item(Compiler *compiler, const Statement *statement, int number)
{
    const Tree *field = statement->fields;
    while (field && --number)
        field = field->next;
    return field && field->body ? only_item(compiler, field) : NULL;
}

static const Tree *entry_name(Compiler *compiler, const Statement *statement)
{
    if (count_items(statement->fields) > 3)
        fail(compiler, statement->fields->next->next->next->span,
             "this entry has only three fields; `:` ends each entry");
    return only_item(compiler, statement->fields);
}

static void add_array(Compiler *compiler, Array array, double value)
{
    size_t count = (size_t)array.rows * (size_t)(array.columns ? array.columns : 1);
    if (compiler->array_cells + count > MAX_ARRAY_CELLS)
        fail(compiler, array.span, "the arrays are past the limit of %d cells in all",
             MAX_ARRAY_CELLS);
    compiler->array_cells += count;
    array.first = (Cell)compiler->cells.count;
    while (count--)
        new_cell(compiler, value);
    VECTOR_PUSH(&compiler->arrays, array);
}

static void declare_arrays(Compiler *compiler, const Statement *statement)
{
    for (const Tree *field = statement->fields; field; field = field->next) {
        for (const Tree *item = field->body; item; item = item->next) {
            if (item->kind != TOKEN_CALL || !item->body || count_items(item->body) > 2)
                fail(compiler, item->span, "an array has one or two sizes, as in X(20) or T(10,2)");
            if (is_word(item->left, "a")) {
                use_attribute(compiler, only_item(compiler, item));
            } else if (!is_word(item->left, "entity")) {
                int32_t rows =
                    constant_count(compiler, item->body, 1, MAX_ARRAY_CELLS, "an array's size");
                int32_t columns = item->body->next
                                      ? constant_count(compiler, item->body->next, 1,
                                                       MAX_ARRAY_CELLS, "an array's size")
                                      : 0;
                const Symbol *symbol =
                    declare(compiler, item, SYMBOL_ARRAY, (int32_t)compiler->arrays.count);
                add_array(compiler, (Array){symbol->name, item->span, 0, 1, rows, columns, false},
                          0);
            }
        }
    }
}

static void declare_attributes(Compiler *compiler, const Statement *statement)
{
    for (const Tree *field = statement->fields; field; field = field->next) {
        int32_t number =
            use_attribute(compiler, &(Tree){.kind = TOKEN_NUMBER,
                                            .span = field->span,
                                            .number = compiler->model->attribute_count + 1});
        if (field->body)
            compiler->attribute_names[number - 1] =
                declare(compiler, field->body, SYMBOL_ATTRIBUTE, number)->name;
    }
}

static void declare_switch(Compiler *compiler, const Statement *statement)
{
    static const char *const STATES[] = {"OFF", "ON", NULL};
    const Tree *name = entry_name(compiler, statement), *state = field_item(compiler, statement, 2);
    double value = state ? choose_word(compiler, state, STATES, "a switch's state") : 1;
    if (name->kind != TOKEN_CALL) {
        Symbol *symbol = declare(compiler, name, SYMBOL_SCALAR, (int32_t)compiler->scalars.count);
        Cell cell = new_cell(compiler, value);
        symbol->is_used = true;
        VECTOR_PUSH(&compiler->scalars, (Scalar){symbol->name, name->span, cell, true});
        return;
    }
    Symbol *symbol = declare(compiler, name, SYMBOL_ARRAY, (int32_t)compiler->arrays.count);
    int32_t count = declare_family(compiler, symbol, range_of(compiler, name), FAMILY_OF_NODES);
    /* Its members are cells, so it is kept as an array. */
    int32_t low = compiler->families.items[--compiler->families.count].low;
    add_array(compiler, (Array){symbol->name, name->span, 0, low, count, 0, true}, value);
}

static void declare_variable(Compiler *compiler, const Statement *statement)
{
    const Tree *name = entry_name(compiler, statement);
    const Tree *type =
        count_items(statement->fields) > 2 ? field_item(compiler, statement, 2) : NULL;
    Symbol *symbol = declare(compiler, name, SYMBOL_SUBJECT, (int32_t)compiler->variables.count);
    int32_t count = declare_family(compiler, symbol, range_of(compiler, name), FAMILY_OF_VARIABLES);
    Variable variable = {.span = name->span, .family = symbol->family};
    if (type && type->kind == TOKEN_SLASH) {
        if (type->left->kind != TOKEN_SLASH || type->left->left->kind != TOKEN_SLASH)
            fail(compiler, type->span, "a histogram is written TYPE/cells/first limit/width");
        variable.histogram = (HistogramShape){
            constant_count(compiler, type->left->left->right, 1, MAX_HISTOGRAM_CELLS,
                           "the number of cells"),
            constant_value(compiler, type->left->right), constant_value(compiler, type->right)};
        if (variable.histogram.width <= 0 || is_word(type->left->left->left, "run.end"))
            fail(compiler, type->span,
                 "a histogram needs a width above 0, and a type other than RUN.END");
        type = type->left->left->left;
    }
    variable.kind =
        type ? (VariableKind)choose_term(compiler, type, VARIABLE_TYPES, "a type of variable")
             : VARIABLE_OBSERVED;
    symbol->subject = variable.kind == VARIABLE_OBSERVED ? AN_OBSERVED : A_VARIABLE & ~AN_OBSERVED;
    for (int32_t i = 0; i < count; i++) {
        variable.name = member_name(compiler, symbol, i);
        VECTOR_PUSH(&compiler->variables, variable);
    }
}

static void declare_resource(Compiler *compiler, const Statement *statement)
{
    static const char *const OPTIONS[] = {"STRICT", NULL};
    const Tree *name = entry_name(compiler, statement),
               *option = field_item(compiler, statement, 3);
    Symbol *symbol = declare(compiler, name, SYMBOL_SUBJECT, (int32_t)compiler->resources.count);
    int32_t count = declare_family(compiler, symbol, range_of(compiler, name), FAMILY_OF_RESOURCES);
    symbol->subject = A_RESOURCE;
    bool strict = option && choose_word(compiler, option, OPTIONS, "a resource's option") == 0;
    for (int32_t i = 0; i < count; i++)
        VECTOR_PUSH(&compiler->resources, (Resource){.name = member_name(compiler, symbol, i),
                                                     .span = name->span,
                                                     .family = symbol->family,
                                                     .strict = strict,
                                                     .group_count = 1});
}

static void declare_files(Compiler *compiler, const Statement *statement)
{
    for (const Tree *field = statement->fields; field; field = field->next) {
        for (const Tree *item = field->body; item; item = item->next) {
            if (item->kind != TOKEN_EQUAL || item->right->kind != TOKEN_STRING)
                fail(compiler, item->span, "a file is bound as in 50=\"arrivals.csv\"");
            int32_t index = compile_unit(compiler, item->left);
            Unit *unit = &compiler->units.items[index];
            if (unit->path || !unit->number)
                fail(compiler, item->span, "unit %d is already bound", unit->number);
            unit->path = arena_format(compiler->arena, "%s", item->right->word);
            unit->span = item->right->span;
        }
    }
}

void declare_data(Compiler *compiler)
{
    for_section(compiler, SECTION_ATTRIBUTES, declare_attributes);
    for_section(compiler, SECTION_DIMENSION, declare_arrays);
    for_section(compiler, SECTION_SWITCHES, declare_switch);
    for_section(compiler, SECTION_VARIABLES, declare_variable);
    for_section(compiler, SECTION_RESOURCES, declare_resource);
    for_section(compiler, SECTION_FILES, declare_files);
}

/* Steps `*index` through what a statement declared, setting INDX. It starts at NO_INDEX. */
static bool next_member(Compiler *compiler, const Statement *statement, int32_t *index)
{
    const Symbol *symbol = symbols_find(compiler->symbols, head_of(statement->fields->body)->word);
    const Family *family =
        symbol->family == NO_INDEX ? NULL : &compiler->families.items[symbol->family];
    *index = *index == NO_INDEX ? symbol->index : *index + 1;
    int32_t offset = *index - symbol->index;
    compiler->member = family ? (double)(family->low + offset) : NAN;
    enter_field(compiler, name_hash(symbol->word), (uint64_t)offset);
    return offset < (family ? family->count : 1);
}

static void define_variable(Compiler *compiler, const Statement *statement)
{
    const Tree *value = field_item(compiler, statement, count_items(statement->fields) > 2 ? 3 : 2);
    if (!value || is_word(value, "run.end") || is_word(value, "time.based") ||
        is_word(value, "obs.based"))
        fail(compiler, statement->span, "this variable has no value: write name;type;value");
    for (int32_t i = NO_INDEX; next_member(compiler, statement, &i);) {
        Variable *variable = &compiler->variables.items[i];
        if (variable->kind == VARIABLE_OBSERVED &&
            (is_word(value, "bet.arvl") || is_word(value, "arvl.time")))
            variable->observed =
                is_word(value, "bet.arvl") ? OBSERVE_BETWEEN_ARRIVALS : OBSERVE_ARRIVAL_TIME;
        else
            variable->value = compile_expression(compiler, value,
                                                 variable->kind == VARIABLE_OBSERVED ? 0
                                                 : variable->kind == VARIABLE_RUN_END
                                                     ? USES_ATTRIBUTES
                                                     : USES_ATTRIBUTES | USES_CHANCE | USES_CLOCK);
    }
}

static void add_users(Compiler *compiler, Resource *resource, const Tree *tree)
{
    static const char *const RIGHTS[] = {"NPR", "PR", NULL};
    if (tree->kind == TOKEN_SLASH) {
        add_users(compiler, resource, tree->left);
        resource->group_count++;
        tree = tree->right;
    }
    bool has_right =
        tree->kind == TOKEN_CALL && (is_word(tree->body, "pr") || is_word(tree->body, "npr"));
    bool preempts = has_right && choose_word(compiler, tree->body, RIGHTS, "a right");
    Tree alone = has_right ? *tree->left : *tree;
    alone.next = NULL;
    const Tree *names = expand_ranges(compiler, &alone);
    ResourceUser *users = ARENA_NEW(compiler->arena, ResourceUser,
                                    (size_t)(resource->user_count + count_items(names)));
    if (resource->users)
        memcpy(users, resource->users, (size_t)resource->user_count * sizeof *users);
    resource->users = users;
    for (; names; names = names->next) {
        int32_t facility = compile_reference(compiler, names, A_FACILITY, 0).index,
                place = resource->user_count++;
        for (; place && users[place - 1].facility > facility; place--)
            users[place] = users[place - 1];
        if (facility == NO_INDEX || (place && users[place - 1].facility == facility))
            fail(compiler, names->span,
                 "each facility is listed once, with a constant subscript that its family has");
        users[place] = (ResourceUser){facility, resource->group_count - 1, preempts};
    }
}

static bool lists_facilities(const Compiler *compiler, const Tree *tree)
{
    const Tree *first = tree->kind == TOKEN_CALL || tree->kind == TOKEN_OPEN ? tree->body : NULL;
    while (first && first->left)
        first = first->left;
    const Symbol *symbol =
        first && first->kind == TOKEN_NAME ? symbols_find(compiler->symbols, first->word) : NULL;
    return (symbol && symbol->subject & A_NODE) ||
           (tree->kind == TOKEN_CALL && tree->left->kind != TOKEN_NAME);
}

static void define_resource(Compiler *compiler, const Statement *statement)
{
    const Tree *field = field_item(compiler, statement, 2);
    bool has_users = field && lists_facilities(compiler, field);
    for (int32_t i = NO_INDEX; next_member(compiler, statement, &i);) {
        Resource *resource = &compiler->resources.items[i];
        resource->level =
            compile_expression(compiler, has_users ? field->left : field, USES_ATTRIBUTES);
        for (const Tree *item = has_users ? field->body : NULL; item; item = item->next)
            add_users(compiler, resource, item);
    }
}

static void check_switch_queues(Compiler *compiler, const Statement *statement)
{
    if (count_items(statement->fields) == 3)
        for (const Tree *name = expand_ranges(compiler, statement->fields->next->next->body); name;
             name = name->next)
            subject_named(compiler, name, A_QUEUE);
}

void define_data(Compiler *compiler)
{
    for_section(compiler, SECTION_VARIABLES, define_variable);
    for_section(compiler, SECTION_RESOURCES, define_resource);
    for_section(compiler, SECTION_SWITCHES, check_switch_queues);
}
