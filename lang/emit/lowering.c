/* The chains of jumps out of the innermost loop's pass. */
#include "lang/emit/lowering.h"

typedef struct {
    int32_t continues, breaks;
} Loop;

static Cell lower_value(Emitter *emitter, const Expression *expression);
static void lower_actions(Emitter *emitter, const Action *first, Loop *loop);

static Cell lower_or(Emitter *emitter, const Expression *expression, Cell otherwise)
{
    return expression ? lower_value(emitter, expression) : otherwise;
}

static Instruction lower_operands(Emitter *emitter, const Operation *operation)
{
    Instruction instruction = operation->instruction;
    instruction.a = lower_or(emitter, operation->a, instruction.a);
    instruction.b = lower_or(emitter, operation->b, instruction.b);
    /* A function of one argument has it in both places. */
    instruction.c = operation->c && operation->c == operation->b
                        ? instruction.b
                        : lower_or(emitter, operation->c, instruction.c);
    instruction.d = lower_or(emitter, operation->d, instruction.d);
    return instruction;
}

/* Into a new cell, if `target` is NO_CELL. */
static Cell put_result(Emitter *emitter, Span span, Instruction instruction, Cell target)
{
    instruction.a = target == NO_CELL ? emit_cell(emitter, 0) : target;
    instruction.is_passed_on = target == NO_CELL && instruction.op != OP_MOVE;
    emit_instruction(emitter, span, instruction);
    return instruction.a;
}

static Instruction lower_draw(Emitter *emitter, const Expression *expression)
{
    Draw draw = {.distribution = expression->draw.distribution,
                 .stream_key = expression->draw.stream_key};
    for (int i = 0; i < MAX_DRAW_PARAMETERS; i++)
        draw.parameters[i] = lower_or(emitter, expression->draw.parameters[i], NO_CELL);
    draw.shared_stream = lower_or(emitter, expression->draw.shared_stream, NO_CELL);
    ARENA_PUSH(emitter->arena, &emitter->draws, draw);
    return (Instruction){OP_DRAW, .d = (int32_t)emitter->draws.count - 1};
}

static int32_t lower_place(Emitter *emitter, const Expression *expression)
{
    Place place = {.node = lower_value(emitter, expression->place.node),
                   .kind = expression->place.kind};
    place.position = lower_or(emitter, expression->place.position, NO_CELL);
    ARENA_PUSH(emitter->arena, &emitter->places, place);
    return (int32_t)emitter->places.count - 1;
}

static Instruction negated(Instruction jump)
{
    if (jump.op == OP_JUMP_IF_EQUAL || jump.op == OP_JUMP_IF_UNEQUAL)
        return (Instruction){jump.op == OP_JUMP_IF_EQUAL ? OP_JUMP_IF_UNEQUAL : OP_JUMP_IF_EQUAL,
                             .b = jump.b, .c = jump.c};
    return (Instruction){jump.op == OP_JUMP_IF_LESS ? OP_JUMP_IF_AT_MOST : OP_JUMP_IF_LESS,
                         .b = jump.c, .c = jump.b};
}

/* Adds to the chain the jumps that are taken when the condition is `when`. */
static int32_t lower_test(Emitter *emitter, const Expression *condition, bool when, int32_t chain)
{
    if (condition->kind == EXPRESSION_COMPARISON) {
        Instruction jump = lower_operands(emitter, &condition->operation);
        return emit_jump(emitter, condition->span, when ? jump : negated(jump), chain);
    }
    const Expression *left = condition->logic.left, *right = condition->logic.right;
    if (condition->kind == EXPRESSION_NOT)
        return lower_test(emitter, left, !when, chain);
    bool deciding = condition->kind == EXPRESSION_OR;
    if (deciding == when)
        return lower_test(emitter, right, when, lower_test(emitter, left, when, chain));
    int32_t decided = lower_test(emitter, left, deciding, 0);
    chain = lower_test(emitter, right, when, chain);
    emit_landing(emitter, decided);
    return chain;
}

static Cell lower_truth(Emitter *emitter, const Expression *condition)
{
    Span span = condition->span;
    Cell result =
        put_result(emitter, span, (Instruction){OP_MOVE, .b = emit_constant(emitter, 0)}, NO_CELL);
    int32_t when_false = lower_test(emitter, condition, false, 0);
    put_result(emitter, span, (Instruction){OP_MOVE, .b = emit_constant(emitter, 1)}, result);
    emit_landing(emitter, when_false);
    return result;
}

static Cell lower_value(Emitter *emitter, const Expression *expression)
{
    switch (expression->kind) {
    case EXPRESSION_NUMBER:
        return emit_constant(emitter, expression->number);
    case EXPRESSION_CELL:
        return expression->cell;
    case EXPRESSION_OPERATION:
        return put_result(emitter, expression->span,
                          lower_operands(emitter, &expression->operation), NO_CELL);
    case EXPRESSION_DRAW:
        return put_result(emitter, expression->span, lower_draw(emitter, expression), NO_CELL);
    case EXPRESSION_PLACE:
        return lower_place(emitter, expression);
    case EXPRESSION_BLOCK:
        lower_actions(emitter, expression->block.actions, &(Loop){0});
        return expression->block.result;
    case EXPRESSION_COMPARISON:
    case EXPRESSION_AND:
    case EXPRESSION_OR:
    case EXPRESSION_NOT:
        break;
    }
    return lower_truth(emitter, expression);
}

/* Arithmetic goes straight to its place. */
static Cell lower_into(Emitter *emitter, Span span, const Expression *value, Cell target)
{
    if (value->kind == EXPRESSION_OPERATION && value->operation.instruction.op <= OP_MATH)
        return put_result(emitter, value->span, lower_operands(emitter, &value->operation), target);
    return put_result(emitter, span, (Instruction){OP_MOVE, .b = lower_value(emitter, value)},
                      target);
}

/* The loop's body may set the cells that its bounds were read from. */
static Cell lower_bound(Emitter *emitter, const Expression *bound)
{
    return bound->kind == EXPRESSION_CELL || bound->kind == EXPRESSION_BLOCK
               ? lower_into(emitter, bound->span, bound, NO_CELL)
               : lower_value(emitter, bound);
}

static void lower_loop(Emitter *emitter, const Action *action)
{
    Cell first = lower_value(emitter, action->loop.first);
    Instruction test = {OP_FOR, .b = action->loop.counter};
    test.c = lower_bound(emitter, action->loop.last);
    test.d = lower_bound(emitter, action->loop.step);
    put_result(emitter, action->span, (Instruction){OP_MOVE, .b = first}, test.b);
    Loop loop = {.breaks = emit_jump(emitter, action->span, test, 0)};
    test.op = OP_NEXT;
    test.a = emit_next_index(emitter);
    lower_actions(emitter, action->loop.body, &loop);
    emit_landing(emitter, loop.continues);
    emit_instruction(emitter, action->span, test);
    emit_landing(emitter, loop.breaks);
}

static int32_t lower_jump(Emitter *emitter, const Action *action, int32_t chain)
{
    return emit_jump(emitter, action->span, (Instruction){.op = OP_JUMP}, chain);
}

static void lower_choice(Emitter *emitter, const Action *action, Loop *loop)
{
    int32_t otherwise = lower_test(emitter, action->choice.condition, false, 0);
    lower_actions(emitter, action->choice.then, loop);
    int32_t done = action->choice.otherwise ? lower_jump(emitter, action, 0) : 0;
    emit_landing(emitter, otherwise);
    lower_actions(emitter, action->choice.otherwise, loop);
    emit_landing(emitter, done);
}

static void lower_write(Emitter *emitter, const Action *action)
{
    Instruction line = {OP_WRITE, .b = (int32_t)emitter->write_items.count,
                        .c = action->write.count, .d = action->write.unit};
    for (int32_t i = 0; i < line.c; i++) {
        const WrittenItem *item = &action->write.items[i];
        WriteItem lowered = {item->text, lower_or(emitter, item->value, NO_CELL)};
        ARENA_PUSH(emitter->arena, &emitter->write_items, lowered);
    }
    emit_instruction(emitter, action->span, line);
}

static void lower_actions(Emitter *emitter, const Action *first, Loop *loop)
{
    for (const Action *action = first; action; action = action->next) {
        switch (action->kind) {
        case ACTION_SET:
            lower_into(emitter, action->span, action->set.value, action->set.cell);
            break;
        case ACTION_DO:
            emit_instruction(emitter, action->span, lower_operands(emitter, &action->operation));
            break;
        case ACTION_IF:
            lower_choice(emitter, action, loop);
            break;
        case ACTION_FOR:
            lower_loop(emitter, action);
            break;
        case ACTION_CONTINUE:
            loop->continues = lower_jump(emitter, action, loop->continues);
            break;
        case ACTION_BREAK:
            loop->breaks = lower_jump(emitter, action, loop->breaks);
            break;
        case ACTION_WRITE:
            lower_write(emitter, action);
            break;
        }
    }
}

static void lower_return(Emitter *emitter, Span span, Cell value)
{
    emit_instruction(emitter, span, (Instruction){OP_RETURN, .b = value});
}

int32_t emit_expression(Emitter *emitter, const Expression *expression, Span span)
{
    int32_t start = emit_next_index(emitter);
    if (!expression_is_condition(expression)) {
        lower_return(emitter, span, lower_value(emitter, expression));
        return start;
    }
    int32_t when_false = lower_test(emitter, expression, false, 0);
    lower_return(emitter, span, emit_constant(emitter, 1));
    emit_landing(emitter, when_false);
    lower_return(emitter, span, emit_constant(emitter, 0));
    return start;
}

int32_t emit_actions(Emitter *emitter, const Action *first, Span span)
{
    int32_t start = emit_next_index(emitter);
    lower_actions(emitter, first, &(Loop){0});
    emit_instruction(emitter, span, (Instruction){.op = OP_END});
    return start;
}
