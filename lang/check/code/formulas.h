/* Entries of $FUNCTIONS and values of variables, which other code calls. What one reads and uses,
   its caller does too, so each is compiled after those that it may call. */
#ifndef LANG_CHECK_CODE_FORMULAS_H
#define LANG_CHECK_CODE_FORMULAS_H

#include "lang/check/names/table.h"
#include "lang/check/state/checker.h"

/* An entry of $FUNCTIONS, or a variable's value. */
typedef struct {
    const Tree *tree; /* NULL where there is nothing to work out */
    double member;
    uint64_t stream_key;
    unsigned forbidden;
    enum { FORMULA_WAITING, FORMULA_IN_HAND, FORMULA_DONE } state;
    int32_t depth; /* of the calls that it makes */
    Code code;
} WrittenFormula;

/* What a call takes on from all the formulas that it may reach. */
typedef struct {
    unsigned uses;
    const Dependency *reads;
    int32_t read_count, depth;
} Needs;

/* The rows of $FUNCTIONS that one data set has. */
typedef struct {
    FunctionRow *rows;
    int32_t *entries_before; /* each row */
    int32_t row_count;
} FunctionTable;

struct Formulas {
    VECTOR(WrittenFormula) functions, values; /* the latter has one for each variable */
    VECTOR(FunctionTable) tables;             /* one for each data set */
    VECTOR(WrittenFormula *) chosen;
    Symbols call_names;
    VECTOR(Needs) calls;
    int32_t depth;
    size_t inherited_reads;
};

void formulas_compile(Checker *checker);
/* Gives the piece in hand the reads and uses of whatever FUN, FFUN or VAL may work out, and returns
 * those uses. */
unsigned formula_inherit_needs(Checker *checker, const Tree *call);

#endif
