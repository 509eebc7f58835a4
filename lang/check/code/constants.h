/* Numbers that must be known before any run: sizes, ranges, tables and control statements. They may
   use a constant that $CONSTANTS gives once, which is then fixed. */
#ifndef LANG_CHECK_CODE_CONSTANTS_H
#define LANG_CHECK_CODE_CONSTANTS_H

#include "lang/check/names/table.h"
#include "lang/check/state/checker.h"

/* The first definition of a name in $CONSTANTS. */
typedef struct {
    const Tree *definition;
    bool is_repeated;
    const Preset *preset; /* that replaces it, or NULL */
    Span use;             /* that fixed it, or NO_SPAN */
    double value;
} Constant;

struct Constants {
    Symbols names;
    VECTOR(Constant) list;
    size_t terms; /* of SUM and its kin, so far */
};

void constants_find(Checker *checker);
/* NULL for any other tree. */
Constant *constant_named(const Checker *checker, const Tree *name);
bool constant_is_fixed(const Constant *constant);
double constant_fix(Checker *checker, const Tree *name, Constant *constant);

/* These fail unless the tree's value is known now. */
double constant_value(Checker *checker, const Tree *tree);
bool constant_truth(Checker *checker, const Tree *condition);
int32_t constant_count(Checker *checker, const Tree *tree, int32_t least, int32_t most,
                       const char *what);

void constants_check_fixed(Checker *checker);

#endif
