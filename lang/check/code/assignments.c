/* Assignment lists: control flow, arithmetic assignments and special ones. */
#include "lang/check/compiler.h"

static const unsigned A_LINE = A_QUEUE | A_FACILITY;

static bool is_special(const Tree *tree, Special special)
{
    return is_word(tree, SPECIAL_ASSIGNMENTS[special].word);
}

static void store_cell(Compiler *compiler, Span span, Cell cell, Cell value)
{
    VECTOR_PUSH(&compiler->writes, cell);
    /* What has just been worked out can go straight to its place. */
    Instruction *last = &compiler->instructions.items[compiler->instructions.count - 1];
    if (value == compiler->last_result && last->a == value && last->op >= OP_MOVE &&
        last->op <= OP_MATH)
        last->a = cell;
    else
        emit(compiler, span, (Instruction){OP_MOVE, .a = cell, .b = value});
}

static Cell cell_to_set(Compiler *compiler, const Tree *name)
{
    Symbol *symbol = scalar_to_set(compiler, name);
    symbol->assignment = symbol->assignment.end ? symbol->assignment : name->span;
    return compiler->scalars.items[symbol->index].cell;
}

static Instruction attribute_store(Compiler *compiler, const Tree *number, Cell value)
{
    Cell computed = compile_value(compiler, number).cell;
    compiler->sets_any_attribute |= computed != NO_CELL;
    if (computed != NO_CELL)
        return (Instruction){OP_STORE_ATTRIBUTE_AT, .a = value, .b = computed};
    return (Instruction){OP_STORE_ATTRIBUTE, .a = value, .b = set_attribute(compiler, number)};
}

static void store(Compiler *compiler, const Tree *target, Cell value)
{
    const Tree *name = head_of(target);
    const Symbol *symbol = symbol_named(compiler, name);
    Instruction put = {OP_STORE_ELEMENT, .a = value};
    Cell cell = NO_CELL;
    if (name->kind != TOKEN_NAME ||
        (name != target && !is_word(name, "a") && function_named(compiler, name)))
        fail(compiler, target->span,
             "this cannot be set; a scalar, an attribute or a cell of an array can");
    if (name == target && symbol && symbol->kind == SYMBOL_ATTRIBUTE)
        put = (Instruction){OP_STORE_ATTRIBUTE, .a = value, .b = set_attribute(compiler, name)};
    else if (name == target)
        cell = cell_to_set(compiler, target);
    else if (is_word(name, "a"))
        put = attribute_store(compiler, only_item(compiler, target), value);
    else
        cell = compile_element(compiler, target, array_to_set(compiler, name)->index, &put);
    if (cell == NO_CELL)
        emit(compiler, target->span, put);
    else
        store_cell(compiler, target->span, cell, value);
}

static bool is_array(const Compiler *compiler, const Tree *name)
{
    const Symbol *symbol = name ? symbol_named(compiler, name) : NULL;
    return symbol && symbol->kind == SYMBOL_ARRAY;
}

/* `b(N)`, as against an element or a function of a node. */
static bool is_place(const Compiler *compiler, const Tree *tree)
{
    const Tree *inner = tree->kind == TOKEN_CALL && tree->body ? head_of(tree->body) : NULL;
    if (!inner || inner->kind != TOKEN_NAME || tree->body->next)
        return false;
    const Symbol *symbol = symbol_named(compiler, inner);
    if (symbol && symbol->subject & A_NODE)
        return !is_special(tree->left, SPECIAL_DISCIPLINE) && !function_named(compiler, tree->left);
    return tree->left->kind != TOKEN_NAME ||
           (find_term(tree->left, POSITIONS) >= 0 && !is_array(compiler, tree->left));
}

static int32_t place_of(Compiler *compiler, const Tree *tree, unsigned subjects, bool may_be_all,
                        bool receives)
{
    if (!is_place(compiler, tree) || (!may_be_all && is_word(tree->left, "all")) ||
        (!receives && is_word(tree->left, "ins"))) {
        abandon_if_doubtful(compiler, tree);
        fail(compiler, tree->span, "a position in a node belongs here, such as 1(Q) or LAST(Q)");
    }
    const Symbol *node = subject_named(compiler, tree->body, subjects);
    if (receives && node->subject == A_FACILITY && !is_word(tree->left, "last"))
        fail_fixing(compiler, tree->span, (Fix){tree->left->span, "LAST"},
                    "a transaction is put into a facility only as LAST(F)");
    compiler->written[node->index].is_filled |= receives;
    return compile_place(compiler, tree->left, compile_addressed(compiler, tree->body, subjects));
}

static Instruction compile_manipulation(Compiler *compiler, const Tree *target, const Tree *value)
{
    static const Opcode OPS[] = {OP_INSERT, OP_DELETE, OP_REPLACE, OP_RELEASE};
    Opcode op = value->kind == TOKEN_CALL
                    ? OP_TRANSFER
                    : OPS[choose_among(compiler, value, &SPECIAL_ASSIGNMENTS[SPECIAL_TRANS],
                                       (int)COUNT_OF(OPS), "a position or an action on one")];
    Instruction instruction = {(uint16_t)op, .a = place_of(compiler, target,
                                                           op == OP_RELEASE ? A_FACILITY : A_LINE,
                                                           op == OP_DELETE || op == OP_RELEASE,
                                                           op == OP_INSERT || op == OP_TRANSFER)};
    if (op == OP_TRANSFER)
        instruction.b = place_of(compiler, value, A_LINE, true, false);
    return instruction;
}

static void compile_file_line(Compiler *compiler, const Tree *tree, bool reads)
{
    const Tree *items = tree->right->kind == TOKEN_OPEN ? tree->right->body : tree->right;
    Instruction line = {reads ? OP_READ : OP_WRITE, .c = count_items(items),
                        .d = compile_unit(compiler, only_item(compiler, tree->left))};
    Unit *unit = &compiler->units.items[line.d];
    *(reads ? &unit->is_read : &unit->is_written) = true;
    if (unit->is_read && (unit->is_written || !unit->number))
        fail(compiler, tree->left->span, "unit %d %s", unit->number,
             unit->number ? "cannot be both read and written"
                          : "is the screen, and cannot be read");
    line.a = (Cell)compiler->cells.count;
    line.b = (int32_t)compiler->write_items.count;
    for (const Tree *item = items; item; item = item->next) {
        if (reads) {
            new_cell(compiler, 0);
            continue;
        }
        WriteItem written =
            item->kind == TOKEN_STRING
                ? (WriteItem){arena_format(compiler->arena, "%s", item->word), NO_CELL}
                : (WriteItem){NULL, compile_cell(compiler, item)};
        VECTOR_PUSH(&compiler->write_items, written);
    }
    emit(compiler, tree->span, line);
    for (const Tree *item = items; reads && item; item = item->next)
        store(compiler, item, line.a++);
}

/* OP_END where the target is no setting of a node or resource. */
static Instruction compile_setting(Compiler *compiler, const Tree *target, const Tree *value)
{
    static const struct {
        Special special;
        Opcode op;
        unsigned subjects;
    } SETTINGS[] = {{SPECIAL_CAP, OP_SET_CAPACITY, A_QUEUE},
                    {SPECIAL_ACCUM, OP_SET_ACCUMULATE, A_QUEUE},
                    {SPECIAL_SERVERS, OP_SET_SERVERS, A_FACILITY},
                    {SPECIAL_LEV, OP_SET_LEVEL, A_RESOURCE}};
    if (is_special(target->left, SPECIAL_DISCIPLINE) && !is_array(compiler, target->left)) {
        Discipline discipline = compile_discipline(compiler, value);
        return (Instruction){OP_SET_DISCIPLINE, (uint16_t)discipline.kind,
                             .b = compile_addressed(compiler, only_item(compiler, target), A_QUEUE),
                             .c = discipline.attribute};
    }
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) {
        if (is_special(target->left, SETTINGS[i].special)) {
            Cell amount = compile_cell(compiler, value);
            return (Instruction){
                (uint16_t)SETTINGS[i].op, .a = amount,
                .b = compile_subject(compiler, only_item(compiler, target), SETTINGS[i].subjects)};
        }
    }
    return (Instruction){.op = OP_END};
}

/* SIM, ATTR and LOOP are scalars like any other, unless they are given a word that is no value. */
static bool is_command(const Compiler *compiler, const Tree *target, Special special,
                       const Tree *value)
{
    return is_special(target, special) && value->kind == TOKEN_NAME &&
           !is_builtin_value(compiler, value) &&
           (find_term(value, LOOP_ACTIONS) >= 0 || find_term(value, SIM_ACTIONS) >= 0 ||
            find_term(value, ATTR_ACTIONS) >= 0 ||
            !(symbol_named(compiler, value) || constant_named(compiler, value)));
}

static bool is_source(const Compiler *compiler, const Tree *tree)
{
    const Symbol *symbol = symbol_named(compiler, head_of(tree));
    return symbol && symbol->subject == A_SOURCE;
}

static Instruction compile_swap(Compiler *compiler, const Tree *pair)
{
    if (pair->kind != TOKEN_OPEN || count_items(pair->body) != 2)
        fail(compiler, pair->span, "this is written %s", SPECIAL_ASSIGNMENTS[SPECIAL_SWAP].usage);
    int32_t first = place_of(compiler, pair->body, A_LINE, false, false);
    return (Instruction){OP_SWAP, .a = first,
                         .b = place_of(compiler, pair->body->next, A_LINE, false, false)};
}

/* OP_END for an arithmetic assignment. */
static Instruction compile_special(Compiler *compiler, const Tree *target, const Tree *value)
{
    if (is_special(value, SPECIAL_SUSPEND) || is_special(value, SPECIAL_RESUME) ||
        is_source(compiler, target)) {
        int action = choose_among(compiler, value, &SPECIAL_ASSIGNMENTS[SPECIAL_SUSPEND], 2,
                                  "an action on a source");
        return (Instruction){action ? OP_RESUME : OP_SUSPEND,
                             .b = compile_subject(compiler, target, A_SOURCE)};
    }
    if (is_place(compiler, target))
        return compile_manipulation(compiler, target, value);
    if (is_command(compiler, target, SPECIAL_SIM, value))
        return (Instruction){OP_STOP,
                             .a = choose_term(compiler, value, SIM_ACTIONS, "an action of SIM")};
    if (is_command(compiler, target, SPECIAL_ATTR, value))
        return (Instruction){.op = choose_term(compiler, value, ATTR_ACTIONS, "an action of ATTR")
                                       ? OP_RESTORE_ATTRIBUTES
                                       : OP_SAVE_ATTRIBUTES};
    if (is_special(target, SPECIAL_RUN_LENGTH))
        return (Instruction){OP_SET_RUN_LENGTH, .a = compile_cell(compiler, value)};
    if (is_special(target, SPECIAL_COPY) && is_place(compiler, value))
        return (Instruction){OP_COPY, .a = place_of(compiler, value, A_LINE, false, false)};
    if (is_special(target, SPECIAL_COLLECT)) {
        subject_named(compiler, value, AN_OBSERVED)->is_used = true;
        return (Instruction){OP_COLLECT, .b = compile_subject(compiler, value, AN_OBSERVED)};
    }
    if (is_special(target, SPECIAL_SWAP) &&
        (is_place(compiler, value) ||
         (value->kind == TOKEN_OPEN && value->body && is_place(compiler, value->body))))
        return compile_swap(compiler, value);
    return compile_setting(compiler, target, value);
}

static void compile_assignment(Compiler *compiler, const void *subject)
{
    const Tree *tree = subject, *target = tree->left, *value = tree->right;
    if ((is_special(target->left, SPECIAL_READ) || is_special(target->left, SPECIAL_WRITE)) &&
        !is_array(compiler, target->left)) {
        compile_file_line(compiler, tree, is_special(target->left, SPECIAL_READ));
    } else if (is_command(compiler, target, SPECIAL_LOOP, value)) {
        int32_t *chain = choose_term(compiler, value, LOOP_ACTIONS, "an action of LOOP")
                             ? compiler->breaks
                             : compiler->continues;
        if (!chain)
            fail(compiler, tree->span, "this is not inside a FOR loop");
        *chain = emit_jump(compiler, tree->span, (Instruction){.op = OP_JUMP}, *chain);
    } else {
        Instruction special = compile_special(compiler, target, value);
        compiler->can_end_itself |=
            special.op == OP_STOP || special.op == OP_SUSPEND || special.op == OP_SET_RUN_LENGTH;
        if (special.op == OP_END)
            store(compiler, target, compile_cell(compiler, value));
        else
            emit(compiler, tree->span, special);
    }
}

static void compile_block(Compiler *compiler, const Tree *first);

static Cell fixed_value(Compiler *compiler, const Tree *tree)
{
    return emit_value(compiler, tree->span,
                      (Instruction){OP_MOVE, .b = compile_cell(compiler, tree)})
        .cell;
}

static void compile_loop(Compiler *compiler, const void *subject)
{
    const Tree *tree = subject;
    Cell first = fixed_value(compiler, tree->left->right);
    Instruction test = {OP_FOR, .b = cell_to_set(compiler, tree->left->left)};
    test.c = fixed_value(compiler, tree->right);
    test.d = tree->third ? fixed_value(compiler, tree->third) : constant_cell(compiler, 1);
    store_cell(compiler, tree->span, test.b, first);
    int32_t breaks = emit_jump(compiler, tree->span, test, 0), continues = 0;
    int32_t *outer_breaks = compiler->breaks, *outer_continues = compiler->continues;
    test.op = OP_NEXT;
    test.a = breaks + 1;
    compiler->breaks = &breaks;
    compiler->continues = &continues;
    compile_block(compiler, tree->body);
    compiler->breaks = outer_breaks;
    compiler->continues = outer_continues;
    land_jumps(compiler, continues);
    emit(compiler, tree->span, test);
    land_jumps(compiler, breaks);
}

static void compile_choice(Compiler *compiler, const void *subject)
{
    const Tree *tree = subject;
    int32_t otherwise = compile_test(compiler, tree->left, false, 0);
    compile_block(compiler, tree->body);
    int32_t done =
        tree->right ? emit_jump(compiler, tree->span, (Instruction){.op = OP_JUMP}, 0) : 0;
    land_jumps(compiler, otherwise);
    compile_block(compiler, tree->right);
    land_jumps(compiler, done);
}

static void compile_block(Compiler *compiler, const Tree *first)
{
    for (const Tree *tree = first; tree; tree = tree->next)
        attempt(compiler,
                tree->kind == TOKEN_EQUAL ? compile_assignment
                : tree->kind == TOKEN_FOR ? compile_loop
                                          : compile_choice,
                tree);
}

Code compile_assignments(Compiler *compiler, const Tree *list)
{
    if (list->kind != TOKEN_ASSIGNMENTS)
        fail(compiler, list->span, "assignments belong here");
    Code code = begin_code(compiler, list->span);
    compile_block(compiler, list->body);
    emit(compiler, list->span, (Instruction){.op = OP_END});
    end_code(compiler, &code);
    return code;
}
