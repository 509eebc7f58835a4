/* The language's arithmetic, shared by constant folding and the interpreter so that they agree. */
#ifndef LANG_MODEL_ARITHMETIC_H
#define LANG_MODEL_ARITHMETIC_H

#include <math.h>
#include <stdint.h>

typedef enum {
    MATH_NEGATE,
    MATH_POWER,
    MATH_ABS,
    MATH_SQRT,
    MATH_EXP,
    MATH_LOG,
    MATH_LOG10,
    MATH_SIN,
    MATH_COS,
    MATH_TAN,
    MATH_ATAN,
    MATH_INT,
    MATH_NINT,
    MATH_SIGNUM,    /* SIGN(x): -1, 0 or 1 */
    MATH_WITH_SIGN, /* SIGN(x,y): |x| with the sign of y, as in FORTRAN */
    MATH_MIN,
    MATH_MAX,
} MathFunction;

/* NaN where there is no result: a bad argument, a pole or an overflow. */
double arithmetic_apply(MathFunction function, double x, double y);

/* The remainder with the sign of x; NaN for y = 0. */
static inline double math_mod(double x, double y)
{
    /* Whole numbers are the common case, and fmod is slow. */
    if (x >= 0 && x < 0x1p62 && y >= 1 && y < 0x1p62) {
        int64_t whole_x = (int64_t)x, whole_y = (int64_t)y;
        if ((double)whole_x == x && (double)whole_y == y)
            return (double)(whole_x % whole_y);
    }
    return fmod(x, y);
}

#endif
