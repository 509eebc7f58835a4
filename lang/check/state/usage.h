/* What the model's code has been seen to do, for judging the whole. */
#ifndef LANG_CHECK_STATE_USAGE_H
#define LANG_CHECK_STATE_USAGE_H

#include "lang/check/state/checker.h"
#include "lang/limits.h"

typedef struct {
    Span first_read;
    bool is_set;
} AttributeUse;

/* The last two have no condition: `X=X-COST`, and `X=X+1`, `X=X+attribute` or `X=COUNT(N)`. */
typedef enum { CHANGE_SETS, CHANGE_ADJUSTS, CHANGE_ADDS_UP } ChangeKind;

/* A fresh value is drawn, read from a file or taken from the clock, and owes nothing to the last.
 */
typedef enum { VALUE_OTHER, VALUE_NUMBER, VALUE_FRESH } ValueKind;

/* An assignment to one of the model's cells, or by a computed subscript to any of an array's. */
typedef struct {
    Cell cell; /* or NO_CELL */
    int32_t array;
    int32_t node; /* on whose branch it is; NO_INDEX before or after the run */
    ChangeKind kind;
    ValueKind value;
    double number;           /* of VALUE_NUMBER */
    const Code *exponential; /* the span, uses and reads of a value that draws from EX; or NULL */
} Change;

/* What can be judged only once the nodes and the run's length are known. */
typedef struct {
    Span span;
    int32_t node;   /* whose `mean_age` it is, or NO_INDEX */
    int32_t period; /* or 0 */
} MeasureUse;

/* A special assignment to a node, or to any of its family. */
typedef struct SpecialUse {
    Opcode op;
    Span span;
    const struct SpecialUse *next;
} SpecialUse;

struct Usage {
    AttributeUse attribute_uses[MAX_ATTRIBUTES];
    bool sets_any_attribute;       /* by a computed number */
    Span first_use[SECTION_KINDS]; /* by DI, TL and FFUN, of their sections */
    int32_t highest_numbered;      /* of the attributes that are mentioned by number */
    int32_t first_class_attribute; /* that $CLASSES itself declares, or 0 */
    VECTOR(Change) changes;
    VECTOR(MeasureUse) measures;
    const SpecialUse *
        *specials; /* NULL, or a list for each node: a family's is its first member's */
    VECTOR(const Tree *) compared_times; /* quoted, against the clock */
    Span members;                        /* a MEMBERS */
    Span length_setting;                 /* a RUN.LEN= */
    bool can_end_itself, compares_times, sets_resources, seizes;
};

void usage_note_special(Checker *checker, Opcode op, const Node *node, Span span);
/* The first of that kind, or NULL. */
const SpecialUse *usage_find_special(const Checker *checker, Opcode op, const Node *node);

#endif
