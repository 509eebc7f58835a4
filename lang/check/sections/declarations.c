/* Arrays, attributes, variables, switches, resources and files. */
#include "lang/check/compiler.h"

enum { NAME = 1, SECOND, THIRD };

/* What a faulty declaration names is not blamed again where it is used. */
static void declare_each(Compiler *compiler, Section section, Step step)
{
    for (size_t i = 0; i < compiler->syntax.statements.count; i++) {
        const Statement *statement = &compiler->syntax.statements.items[i];
        if (statement->section != section || statement->is_faulty ||
            attempt(compiler, step, statement))
            continue;
        for (const Tree *field = statement->fields; field; field = field->next)
            doubt_names(compiler, field->body);
    }
}

static void declare_items(Compiler *compiler, const Statement *statement, Step step)
{
    for (const Tree *field = statement->fields; field; field = field->next)
        for (const Tree *item = field->body; item; item = item->next)
            if (!attempt(compiler, step, item))
                doubt_names(compiler, copy_tree(compiler, *item));
}

static const Tree *entry_name(Compiler *compiler, const Statement *statement, const Fields *fields)
{
    if (!fields->at[NAME])
        fail(compiler, statement->span, "this entry has no name");
    const Tree *name = only_item(compiler, fields->at[NAME]);
    if (name->kind == TOKEN_EQUAL)
        fail_fixing(compiler, name->span,
                    (Fix){{name->left->span.end, name->right->span.start}, ";"},
                    "a declaration has `;` after the name, not `=`");
    return name;
}

static Family members_of(Compiler *compiler, const Tree *name, size_t first)
{
    return read_members(compiler, name->kind == TOKEN_CALL ? only_item(compiler, name) : NULL,
                        first);
}

static void add_array(Compiler *compiler, const Tree *name, Array array, double value)
{
    size_t count = (size_t)array.rows * (size_t)(array.columns ? array.columns : 1);
    if (compiler->array_cells + count > MAX_ARRAY_CELLS)
        fail_at_limit(compiler, name->span, MAX_ARRAY_CELLS, "cells of arrays");
    array.name = declare(compiler, name, SYMBOL_ARRAY, (int32_t)compiler->arrays.count)->name;
    array.span = name->span;
    array.first = (Cell)compiler->cells.count;
    compiler->array_cells += count;
    while (count--)
        new_cell(compiler, value);
    VECTOR_PUSH(&compiler->arrays, array);
}

static int32_t array_size(Compiler *compiler, const Tree *size)
{
    return size ? constant_count(compiler, size, 1, MAX_ARRAY_CELLS, "an array's size") : 0;
}

static void declare_array(Compiler *compiler, const void *subject)
{
    const Tree *item = subject;
    if (item->kind != TOKEN_CALL || !item->body || count_items(item->body) > 2)
        fail(compiler, item->span,
             "an array has one or two sizes, as in X(20) or T(10,2); a scalar needs no declaring");
    if (is_word(item->left, "a")) {
        count_attribute(compiler, only_item(compiler, item));
    } else if (!is_word(item->left, "entity")) {
        Array array = {.low = 1, .rows = array_size(compiler, item->body)};
        array.columns = array_size(compiler, item->body->next);
        add_array(compiler, item, array, 0);
    }
}

static void declare_arrays(Compiler *compiler, const void *statement)
{
    declare_items(compiler, statement, declare_array);
}

static void name_attribute(Compiler *compiler, const void *subject)
{
    const Tree *name = subject;
    int32_t number = compiler->model->attribute_count;
    if (name->kind == TOKEN_CALL)
        fail(compiler, name->span,
             "an attribute's name has no brackets: its place gives its number");
    compiler->attribute_names[number - 1] = declare(compiler, name, SYMBOL_ATTRIBUTE, number)->name;
}

static void declare_attributes(Compiler *compiler, const void *subject)
{
    for (const Tree *field = ((const Statement *)subject)->fields; field; field = field->next) {
        count_attribute(compiler,
                        number_tree(compiler, field->span, compiler->model->attribute_count + 1));
        if (field->body && !attempt(compiler, name_attribute, field->body))
            doubt_names(compiler, field->body);
    }
}

static void declare_switch(Compiler *compiler, const void *statement)
{
    Fields fields = sort_fields(compiler, statement, &SWITCH_FORM);
    const Tree *name = entry_name(compiler, statement, &fields),
               *state = only_item(compiler, fields.at[SECOND]);
    double value = state ? choose_term(compiler, state, SWITCH_STATES, "a switch's state") : 1;
    if (name->kind == TOKEN_CALL) {
        Family members = members_of(compiler, name, 0);
        add_array(compiler, name,
                  (Array){.low = members.low, .rows = members.count, .is_switch = true}, value);
        return;
    }
    Symbol *symbol = declare(compiler, name, SYMBOL_SCALAR, (int32_t)compiler->scalars.count);
    Cell cell = new_cell(compiler, value);
    symbol->is_used = true;
    VECTOR_PUSH(
        &compiler->scalars,
        (Scalar){.name = symbol->name, .span = name->span, .cell = cell, .is_switch = true});
}

static Symbol *declare_subject(Compiler *compiler, const Tree *name, size_t first, FamilyKind kind)
{
    Family members = members_of(compiler, name, first);
    Symbol *symbol = declare(compiler, name, SYMBOL_SUBJECT, members.first);
    if (name->kind == TOKEN_CALL)
        make_family(compiler, symbol, members, kind);
    return symbol;
}

static const Tree *leftmost(const Tree *tree)
{
    while (tree->kind == TOKEN_SLASH)
        tree = tree->left;
    return tree;
}

static void read_type(Compiler *compiler, Variable *variable, const Tree *type)
{
    variable->kind =
        (VariableKind)choose_term(compiler, leftmost(type), VARIABLE_TYPES, "a type of variable");
    if (type->kind != TOKEN_SLASH)
        return;
    if (type->left->kind != TOKEN_SLASH || type->left->left->left != leftmost(type))
        fail(compiler, type->span, "a histogram is written TYPE/cells/first limit/width");
    if (variable->kind == VARIABLE_RUN_END)
        fail(compiler, type->span, "a RUN.END variable has one value, and so no histogram");
    HistogramShape *shape = &variable->histogram;
    shape->cells = constant_count(compiler, type->left->left->right, 1, MAX_HISTOGRAM_CELLS,
                                  "the number of cells");
    shape->upper = constant_value(compiler, type->left->right);
    shape->width = constant_value(compiler, type->right);
    if (shape->width <= 0 || !isfinite(shape->width + shape->upper))
        fail(compiler, type->right->span,
             "a histogram needs a width above 0, and limits that are not INF");
}

static WrittenFormula value_formula(Compiler *compiler, Variable *variable, const Tree *value)
{
    static const unsigned FORBIDDEN[] = {[VARIABLE_OBSERVED] = 0,
                                         [VARIABLE_TIME_BASED] =
                                             USES_ATTRIBUTES | USES_CHANCE | USES_CLOCK,
                                         [VARIABLE_RUN_END] = USES_ATTRIBUTES};
    int moment = find_term(value, OBSERVED_TIMES);
    if (moment < 0)
        return (WrittenFormula){
            .tree = value, .forbidden = FORBIDDEN[variable->kind], .may_test = true};
    if (variable->kind != VARIABLE_OBSERVED)
        fail(compiler, value->span, "%s is a value only for an OBS.BASED variable",
             OBSERVED_TIMES[moment].word);
    variable->observed = (ObservedKind)(OBSERVE_BETWEEN_ARRIVALS + moment);
    return (WrittenFormula){0};
}

static void declare_variable(Compiler *compiler, const void *subject)
{
    const Statement *statement = subject;
    Fields fields = sort_fields(compiler, statement, &VARIABLE_FORM);
    const Tree *name = entry_name(compiler, statement, &fields),
               *type = only_item(compiler, fields.at[SECOND]),
               *value = only_item(compiler, fields.at[THIRD]);
    if (!value && type && find_term(leftmost(type), VARIABLE_TYPES) < 0) {
        value = type;
        type = NULL;
    }
    if (!value)
        fail(compiler, statement->span, "this variable has no value: write name;type;value");
    Variable variable = {.span = name->span};
    if (type)
        read_type(compiler, &variable, type);
    WrittenFormula formula = value_formula(compiler, &variable, value);
    Symbol *symbol =
        declare_subject(compiler, name, compiler->variables.count, FAMILY_OF_VARIABLES);
    symbol->subject = variable.kind == VARIABLE_OBSERVED ? AN_OBSERVED : A_VARIABLE & ~AN_OBSERVED;
    variable.family = symbol->family;
    for (int32_t i = 0; i < family_of(compiler, symbol).count; i++) {
        variable.name = member_name(compiler, symbol, i);
        formula.member = member_number(compiler, symbol, i);
        enter_field(compiler, name_hash(symbol->word), (uint64_t)i);
        formula.stream_key = compiler->stream_key;
        VECTOR_PUSH(&compiler->variables, variable);
        VECTOR_PUSH(&compiler->values, formula);
    }
}

static void declare_resource(Compiler *compiler, const void *statement)
{
    Fields fields = sort_fields(compiler, statement, &RESOURCE_FORM);
    const Tree *name = entry_name(compiler, statement, &fields),
               *option = only_item(compiler, fields.at[THIRD]);
    if (name->kind == TOKEN_CALL && name->body && name->body->kind != TOKEN_MINUS &&
        !fields.at[SECOND])
        fail(compiler, name->span,
             "a resource's level is its field 2, as in R;3; R(1-3) is a family");
    if (option)
        choose_term(compiler, option, RESOURCE_OPTIONS, "a resource's option");
    Symbol *symbol =
        declare_subject(compiler, name, compiler->resources.count, FAMILY_OF_RESOURCES);
    symbol->subject = A_RESOURCE;
    for (int32_t i = 0; i < family_of(compiler, symbol).count; i++)
        VECTOR_PUSH(&compiler->resources, (Resource){.name = member_name(compiler, symbol, i),
                                                     .span = name->span,
                                                     .family = symbol->family,
                                                     .strict = option != NULL,
                                                     .group_count = 1});
}

static void declare_file(Compiler *compiler, const void *subject)
{
    const Tree *item = subject;
    if (item->kind != TOKEN_EQUAL || item->right->kind != TOKEN_STRING)
        fail(compiler, item->span, "a file is bound as in 50=\"arrivals.csv\"");
    int32_t index = compile_unit(compiler, item->left);
    Unit *unit = &compiler->units.items[index];
    if (!unit->number)
        fail(compiler, item->span, "unit 0 is the screen, and cannot be bound to a file");
    if (unit->path)
        fail_noting(compiler, item->span, unit->span, "unit %d is bound twice", unit->number);
    unit->path = arena_format(compiler->arena, "%s", item->right->word);
    unit->span = item->right->span;
}

static void declare_files(Compiler *compiler, const void *statement)
{
    declare_items(compiler, statement, declare_file);
}

void declare_data(Compiler *compiler)
{
    declare_each(compiler, SECTION_ATTRIBUTES, declare_attributes);
    for_section(compiler, SECTION_DIMENSION, declare_arrays);
    declare_each(compiler, SECTION_SWITCHES, declare_switch);
    declare_each(compiler, SECTION_VARIABLES, declare_variable);
    declare_each(compiler, SECTION_RESOURCES, declare_resource);
    for_section(compiler, SECTION_FILES, declare_files);
}

static void define_resources(Compiler *compiler, const void *statement)
{
    Fields fields = sort_fields(compiler, statement, &RESOURCE_FORM);
    const Tree *name = head_of(entry_name(compiler, statement, &fields));
    const Symbol *symbol = symbol_named(compiler, name);
    if (!symbol || symbol->span.start != name->span.start)
        return;
    for (int32_t i = 0; i < family_of(compiler, symbol).count; i++) {
        compiler->member = member_number(compiler, symbol, i);
        enter_field(compiler, name_hash(symbol->word), (uint64_t)i);
        define_resource(compiler, &compiler->resources.items[symbol->index + i],
                        only_item(compiler, fields.at[SECOND]));
    }
}

static void check_switch_queues(Compiler *compiler, const void *statement)
{
    const Tree *field = sort_fields(compiler, statement, &SWITCH_FORM).at[THIRD];
    for (const Tree *name = expand_ranges(compiler, field ? field->body : NULL, SUFFIX_OF_LIST);
         name; name = name->next)
        subject_named(compiler, name, A_QUEUE);
}

void define_data(Compiler *compiler)
{
    for_section(compiler, SECTION_RESOURCES, define_resources);
    for_section(compiler, SECTION_SWITCHES, check_switch_queues);
}
