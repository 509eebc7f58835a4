#include "lang/vocabulary/builtins.h"

#include "lang/base/memory.h"
#include "lang/model/arithmetic.h"
#include "lang/model/distributions.h"
#include "lang/model/queries.h"

#include <string.h>

const Builtin BUILTINS[] = {
#define X(handler, word, kind, fewest, most, arguments, meaning) \
    {word, BUILTIN_##kind, HAS_OWN_HANDLER, fewest, most, 0, arguments, meaning},
    BUILTIN_ROWS(X)
#undef X
#define X(NAME, sampler, word, count, parameters, meaning) \
    {word, BUILTIN_DRAW, DISTRIBUTION_##NAME, count, (count) + 1, 0, parameters, meaning},
        DISTRIBUTION_ROWS(X)
#undef X
#define X(NAME, handler, word, subjects, drifts, argument, meaning)                     \
    {word,     BUILTIN_QUERY, QUERY_##NAME, sizeof(argument) > 1, sizeof(argument) > 1, \
     subjects, argument,      meaning},
            QUERY_ROWS(X)
#undef X
                {"ABS", BUILTIN_MATH, MATH_ABS, 1, 1, 0, "x", "x without its sign"},
    {"SQRT", BUILTIN_MATH, MATH_SQRT, 1, 1, 0, "x", "the square root"},
    {"EXP", BUILTIN_MATH, MATH_EXP, 1, 1, 0, "x", "e to the power x"},
    {"LOG", BUILTIN_MATH, MATH_LOG, 1, 1, 0, "x", "the natural logarithm"},
    {"LOG10", BUILTIN_MATH, MATH_LOG10, 1, 1, 0, "x", "the logarithm to base 10"},
    {"SIN", BUILTIN_MATH, MATH_SIN, 1, 1, 0, "x", "the sine of x radians"},
    {"COS", BUILTIN_MATH, MATH_COS, 1, 1, 0, "x", "the cosine of x radians"},
    {"TAN", BUILTIN_MATH, MATH_TAN, 1, 1, 0, "x", "the tangent of x radians"},
    {"ATAN", BUILTIN_MATH, MATH_ATAN, 1, 1, 0, "x", "the arctangent, in radians"},
    {"INT", BUILTIN_MATH, MATH_INT, 1, 1, 0, "x", "x without its fraction"},
    {"NINT", BUILTIN_MATH, MATH_NINT, 1, 1, 0, "x", "the nearest whole number"},
    {"SIGN", BUILTIN_MATH, MATH_SIGNUM, 1, 2, 0, "x,y",
     "x with the sign of y; of x alone, -1, 0 or 1"},
};

const size_t BUILTIN_COUNT = COUNT_OF(BUILTINS);

const char *builtin_name(BuiltinKind kind, int32_t code)
{
    for (size_t i = 0; i < BUILTIN_COUNT; i++)
        if (BUILTINS[i].kind == kind && BUILTINS[i].code == code)
            return BUILTINS[i].name;
    return "the function";
}

/* These are the functions of version 0.1.0. The list never grows, so that a new function cannot
   break a model that has its name. */
bool builtin_is_reserved(const Builtin *builtin)
{
    static const char RESERVED[] =
        " ABS SQRT EXP LOG LOG10 SIN COS TAN ATAN INT NINT SIGN MIN MAX MOD NOT RND UN EX NO LN GA"
        " WE TR BE BI PO GE NE DI CUR.TIME RUN.LEN TR.PRD RUN EOF TRANSIT A TL FFUN FUN PEEK LOC"
        " LEN COUNT ALEN HLEN LLEN CAP ACCUM AQWA SERVERS UTIL LEV ALEV VAL AVAL HVAL LVAL ";
    size_t length = strlen(builtin->name);
    for (const char *at = RESERVED; (at = strstr(at + 1, builtin->name));)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}
