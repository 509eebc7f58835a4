/* The built-in functions. */
#ifndef LANG_VOCABULARY_H
#define LANG_VOCABULARY_H

#include <stddef.h>
#include <stdint.h>

typedef enum { BUILTIN_MATH, BUILTIN_DRAW, BUILTIN_QUERY, BUILTIN_OTHER } BuiltinKind;

/* What a name may stand for, as a set. */
typedef enum {
    A_SOURCE = 1,
    A_QUEUE = 2,
    A_FACILITY = 4,
    AN_AUXILIARY = 8,
    A_NODE = 15,
    A_RESOURCE = 16,
    AN_OBSERVED = 32,
    A_VARIABLE = 96,
} Subjects;

typedef struct {
    const char *name;
    BuiltinKind kind;
    int32_t code;         /* a MathFunction, Distribution, Query or Opcode */
    int32_t fewest, most; /* arguments */
    unsigned subjects;    /* that its first argument may name */
} Builtin;

extern const Builtin BUILTINS[];
extern const size_t BUILTIN_COUNT;

const char *builtin_name(BuiltinKind kind, int32_t code);

#endif
