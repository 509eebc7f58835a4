/* What expressions and assignments name: attributes, elements, nodes, places and units. */
#include "lang/check/compiler.h"

static const Symbol *attribute_named(const Compiler *compiler, const Tree *tree)
{
    const Symbol *symbol = symbol_named(compiler, tree);
    return symbol && symbol->kind == SYMBOL_ATTRIBUTE ? symbol : NULL;
}

/* Where an attribute's number is wanted, its name serves too. */
int32_t count_attribute(Compiler *compiler, const Tree *number)
{
    const Symbol *symbol = attribute_named(compiler, number);
    int32_t index =
        symbol ? symbol->index
               : constant_count(compiler, number, 1, MAX_ATTRIBUTES, "an attribute's number");
    if (index > compiler->model->attribute_count)
        compiler->model->attribute_count = index;
    return index;
}

int32_t use_attribute(Compiler *compiler, const Tree *number)
{
    int32_t index = count_attribute(compiler, number);
    Span *first_read = &compiler->attribute_uses[index - 1].first_read;
    *first_read = first_read->end ? *first_read : number->span;
    return index;
}

int32_t set_attribute(Compiler *compiler, const Tree *number)
{
    int32_t index = count_attribute(compiler, number);
    compiler->attribute_uses[index - 1].is_set = true;
    return index;
}

Cell attribute_cell(Compiler *compiler, const Tree *number)
{
    Value value =
        attribute_named(compiler, number) ? (Value){NO_CELL, 0} : compile_value(compiler, number);
    return value.cell == NO_CELL ? constant_cell(compiler, use_attribute(compiler, number))
                                 : value.cell;
}

static const Tree *subscript_of(Compiler *compiler, const Tree *tree)
{
    if (tree->body)
        return only_item(compiler, tree);
    return copy_tree(compiler, (Tree){.kind = TOKEN_NAME, .span = tree->span, .word = "indx"});
}

/* From 0, or NO_INDEX if it must wait for the run. `Q(INDX+1)` may be meant never to be reached. */
static int32_t known_offset(Compiler *compiler, const Tree *subscript, Value value, int32_t low,
                            int32_t count)
{
    if (value.cell == NO_CELL && value.number >= low && value.number < low + count)
        return (int32_t)value.number - low;
    if (subscript->kind == TOKEN_NUMBER)
        fail(compiler, subscript->span, "this subscript is outside %d to %d", low, low + count - 1);
    if (is_range(compiler, subscript))
        fail(compiler, subscript->span, "one member is wanted here; a range belongs in a list");
    return NO_INDEX;
}

Cell compile_element(Compiler *compiler, const Tree *tree, int32_t array, Instruction *access)
{
    const Array *shape = &compiler->arrays.items[array];
    if (tree->body ? count_items(tree->body) != (shape->columns ? 2 : 1) : shape->columns != 0)
        fail(compiler, tree->span, "%s takes %s", shape->name,
             shape->columns ? "two subscripts" : "one subscript");
    const Tree *first = tree->body ? tree->body : subscript_of(compiler, tree);
    Value row = compile_value(compiler, first),
          column = first->next ? compile_value(compiler, first->next) : row;
    int32_t down = known_offset(compiler, first, row, shape->low, shape->rows);
    int32_t across =
        first->next ? known_offset(compiler, first->next, column, 1, shape->columns) : 0;
    if (down != NO_INDEX && across != NO_INDEX)
        return shape->first + down * (shape->columns ? shape->columns : 1) + across;
    access->b = cell_of(compiler, row);
    access->c = first->next ? cell_of(compiler, column) : NO_CELL;
    access->d = array;
    return NO_CELL;
}

Reference compile_reference(Compiler *compiler, const Tree *tree, unsigned subjects,
                            unsigned forbidden)
{
    if (subjects == A_DESTINATION && is_word(tree, "term"))
        return (Reference){.index = NODE_TERM, .span = tree->span};
    const Symbol *symbol = subject_named(compiler, tree, subjects);
    Reference reference = {.index = symbol->index, .family = symbol->family, .span = tree->span};
    if (symbol->family == NO_INDEX)
        return reference;
    const Family *family = &compiler->families.items[symbol->family];
    const Tree *subscript = subscript_of(compiler, tree);
    Code code = reference.subscript = compile_expression(compiler, subscript, forbidden);
    int32_t offset =
        known_offset(compiler, subscript, (Value){code.is_constant ? NO_CELL : 0, code.constant},
                     family->low, family->count);
    reference.index = offset == NO_INDEX ? NO_INDEX : symbol->index + offset;
    return reference;
}

int32_t fixed_member(Compiler *compiler, const Tree *tree, unsigned subjects)
{
    const Symbol *symbol = subject_named(compiler, tree, subjects);
    if (symbol->family == NO_INDEX)
        return symbol->index;
    Family family = family_of(compiler, symbol);
    const Tree *subscript = subscript_of(compiler, tree);
    Value value = {NO_CELL, constant_value(compiler, subscript)};
    return family.first + known_offset(compiler,
                                       number_tree(compiler, subscript->span, value.number), value,
                                       family.low, family.count);
}

Cell compile_subject(Compiler *compiler, const Tree *tree, unsigned subjects)
{
    const Symbol *symbol = subject_named(compiler, tree, subjects);
    int32_t offset = 0;
    if (symbol->family != NO_INDEX) {
        const Family *family = &compiler->families.items[symbol->family];
        const Tree *subscript = subscript_of(compiler, tree);
        Value value = compile_value(compiler, subscript);
        offset = known_offset(compiler, subscript, value, family->low, family->count);
        if (offset == NO_INDEX) {
            note_read(compiler, READS_FAMILY, symbol->family);
            return emit_value(
                       compiler, tree->span,
                       (Instruction){OP_MEMBER, .b = cell_of(compiler, value), .d = symbol->family})
                .cell;
        }
    }
    note_read(compiler,
              subjects & A_NODE        ? READS_NODE
              : subjects == A_RESOURCE ? READS_RESOURCE
                                       : READS_VARIABLE,
              symbol->index + offset);
    return new_cell(compiler, symbol->index + offset);
}

Cell compile_addressed(Compiler *compiler, const Tree *tree, unsigned subjects)
{
    Symbol *symbol = subject_named(compiler, tree, subjects);
    int32_t count = family_of(compiler, symbol).count;
    if (!compiler->nodes.items[symbol->index].is_addressed)
        for (int32_t i = 0; i < count; i++)
            compiler->nodes.items[symbol->index + i].is_addressed = true;
    return compile_subject(compiler, tree, subjects);
}

int32_t compile_place(Compiler *compiler, const Tree *position, Cell node)
{
    PositionKind kind = is_word(position, "last")  ? POSITION_LAST
                        : is_word(position, "all") ? POSITION_ALL
                        : is_word(position, "ins") ? POSITION_BY_DISCIPLINE
                                                   : POSITION_NUMBER;
    Place place = {node, kind,
                   kind == POSITION_NUMBER ? compile_cell(compiler, position) : NO_CELL};
    VECTOR_PUSH(&compiler->places, place);
    return (int32_t)compiler->places.count - 1;
}

int32_t compile_unit(Compiler *compiler, const Tree *number)
{
    int32_t unit = constant_count(compiler, number, 0, MAX_DECLARED, "a unit's number");
    const char *key = arena_format(compiler->syntax.arena, "%d", unit);
    const Symbol *known = symbols_find(&compiler->unit_numbers, key);
    if (known)
        return known->index;
    symbols_add(&compiler->unit_numbers, compiler->syntax.arena,
                (Symbol){.word = key, .index = (int32_t)compiler->units.count});
    VECTOR_PUSH(&compiler->units, (Unit){.number = unit, .span = number->span});
    return (int32_t)compiler->units.count - 1;
}
