/* What checking makes of the text's code, for the emitter: names are resolved, constants are
 * folded, and nothing is wrong. */
#ifndef LANG_EMIT_EXPRESSION_H
#define LANG_EMIT_EXPRESSION_H

#include "lang/model/bytecode.h"

typedef struct Expression Expression;
typedef struct Action Action;

/* Each operand that is given is worked out, in this order, and its cell put in the instruction. */
typedef struct {
    Instruction instruction;
    const Expression *a, *b, *c, *d;
} Operation;

typedef enum {
    EXPRESSION_NUMBER,
    EXPRESSION_CELL,
    EXPRESSION_OPERATION, /* its result is [a] */
    EXPRESSION_DRAW,
    EXPRESSION_PLACE, /* as an operand, it gives its index among the places */
    EXPRESSION_BLOCK, /* actions, and the cell that then has the result */
    /* These are conditions, which as values are 1 or 0. */
    EXPRESSION_COMPARISON, /* an operation that would jump if it holds */
    EXPRESSION_AND,
    EXPRESSION_OR,
    EXPRESSION_NOT,
} ExpressionKind;

struct Expression {
    ExpressionKind kind;
    Span span;
    bool drifts; /* between events, with the clock or a state */
    union {
        double number;
        Cell cell;
        Operation operation;
        struct {
            Distribution distribution;
            const Expression *parameters[MAX_DRAW_PARAMETERS], *shared_stream;
            uint64_t stream_key;
        } draw;
        struct {
            PositionKind kind;
            const Expression *node, *position;
        } place;
        struct {
            const Action *actions;
            Cell result;
        } block;
        struct {
            const Expression *left, *right; /* NOT has no right */
        } logic;
    };
};

typedef struct {
    const char *text; /* which the model keeps; or NULL for a value */
    const Expression *value;
} WrittenItem;

typedef enum {
    ACTION_SET,
    ACTION_DO,
    ACTION_IF,
    ACTION_FOR,
    ACTION_CONTINUE,
    ACTION_BREAK,
    ACTION_WRITE
} ActionKind;

struct Action {
    ActionKind kind;
    Span span;
    const Action *next;
    union {
        struct {
            Cell cell;
            const Expression *value;
        } set;
        Operation operation;
        struct {
            const Expression *condition;
            const Action *then, *otherwise;
        } choice;
        struct {
            Cell counter;
            const Expression *first, *last, *step;
            const Action *body;
        } loop;
        struct {
            const WrittenItem *items;
            int32_t count, unit;
        } write;
    };
};

static inline bool expression_is_number(const Expression *expression)
{
    return expression->kind == EXPRESSION_NUMBER;
}

static inline bool expression_is_condition(const Expression *expression)
{
    return expression->kind >= EXPRESSION_COMPARISON;
}

#endif
