/* The built-in functions: the rows here, and the model's arithmetic, distributions and queries. */
#ifndef LANG_VOCABULARY_BUILTINS_H
#define LANG_VOCABULARY_BUILTINS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* X(handler, word, BuiltinKind, fewest and most arguments, arguments, meaning). The handler is a
   CallHandler of check/code/calls.h. */
#define BUILTIN_ROWS(X)                                                                           \
    X(function_discrete, "DI", DRAW, 1, 2, "t", "a draw from table t of $DISCRETE-PDFS")          \
    X(function_mod, "MOD", MATH, 2, 2, "x,y", "the remainder of x divided by y")                  \
    X(function_if, "IF", MATH, 3, 3, "c,a,b", "a if the condition c holds, else b")               \
    X(over_least, "MIN", MATH, 2, INT32_MAX, "x,y,...",                                           \
      "the least; or over a range, as SUM is written")                                            \
    X(over_greatest, "MAX", MATH, 2, INT32_MAX, "x,y,...",                                        \
      "the greatest; or over a range, as SUM is written")                                         \
    X(over_sum, "SUM", MATH, 4, 5, "J=a,TO,b,e",                                                  \
      "the sum of e for J from a to b; a condition after e leaves some out")                      \
    X(over_least_at, "ARGMIN", MATH, 4, 5, "J=a,TO,b,e", "the first J with the least e, or 0")    \
    X(over_greatest_at, "ARGMAX", MATH, 4, 5, "J=a,TO,b,e",                                       \
      "the first J with the greatest e, or 0")                                                    \
    X(over_first, "FIRST", MATH, 4, 4, "J=a,TO,b,c",                                              \
      "the first J for which the condition c holds, or 0")                                        \
    X(function_clock, "CUR.TIME", OTHER, 0, 0, "", "the clock")                                   \
    X(function_age, "AGE", OTHER, 0, 0, "", "the time since the transaction was made")            \
    X(function_waited, "WAITED", OTHER, 0, 0, "",                                                 \
      "the time since it entered the node that it is in, or is leaving")                          \
    X(function_members, "MEMBERS", OTHER, 0, 0, "", "how many a group carries, or 1")             \
    X(function_transit, "TRANSIT", OTHER, 1, 1, "i", "the time since that in A(i)")               \
    X(function_attribute, "A", OTHER, 1, 1, "i", "attribute i of the transaction")                \
    X(function_look_up, "TL", OTHER, 2, 2, "t,x", "table t of $TABLE-LOOKUPS at x")               \
    X(function_entry, "FFUN", OTHER, 2, 2, "row,column", "an entry of $FUNCTIONS")                \
    X(function_entry, "FUN", OTHER, 1, 1, "n", "entry n of $FUNCTIONS, counted row by row")       \
    X(function_peek, "PEEK", OTHER, 3, 3, "N,b,i", "A(i) of the transaction at position b, or 0") \
    X(function_locate, "LOC", OTHER, 1, 1, "N/i=x", "the first position where A(i) passes, or 0") \
    X(function_not, "NOT", OTHER, 1, 1, "condition", "true if the condition is false")            \
    X(data_function_sample, "SAMPLE", DRAW, 2, 3, "file,column",                                  \
      "one of the column's values, each as likely")                                               \
    X(data_function_fit, "FIT", DRAW, 2, 4, "file,column",                                        \
      "the distribution that fits the column best, or the family named after it")                 \
    X(data_function_rows, "ROWS", OTHER, 1, 1, "file", "how many rows the file has")              \
    X(data_function_column, "COLUMN", OTHER, 2, INT32_MAX, "file,column,...",                     \
      "those cells, as values of $ARRAYS or $SCHEDULES")

typedef enum { BUILTIN_MATH, BUILTIN_DRAW, BUILTIN_QUERY, BUILTIN_OTHER } BuiltinKind;

enum { HAS_OWN_HANDLER = -1 };

typedef struct {
    const char *name;
    BuiltinKind kind;
    int32_t code;         /* a MathFunction, Distribution or Query, or HAS_OWN_HANDLER */
    int32_t fewest, most; /* arguments */
    unsigned subjects;    /* that its first argument may name */
    const char *arguments, *meaning;
} Builtin;

/* Those of BUILTIN_ROWS come first. */
extern const Builtin BUILTINS[];
extern const size_t BUILTIN_COUNT;

const char *builtin_name(BuiltinKind kind, int32_t code);
/* No model may take a reserved name for its own. Any other function gives way to one that does. */
bool builtin_is_reserved(const Builtin *builtin);

#endif
