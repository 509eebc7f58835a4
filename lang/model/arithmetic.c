#include "lang/model/arithmetic.h"

/* INF may pass through a function, but finite arguments must not produce it. */
static double unless_overflow(double result, double x, double y)
{
    return isinf(result) && isfinite(x) && isfinite(y) ? NAN : result;
}

double arithmetic_apply(MathFunction function, double x, double y)
{
    switch (function) {
    case MATH_NEGATE:
        return 0 - x;
    case MATH_POWER:
        return unless_overflow(y == 2 ? x * x : pow(x, y), x, y);
    case MATH_ABS:
        return fabs(x);
    case MATH_SQRT:
        return sqrt(x);
    case MATH_EXP:
        return unless_overflow(exp(x), x, x);
    case MATH_LOG:
        return x > 0 ? log(x) : NAN;
    case MATH_LOG10:
        return x > 0 ? log10(x) : NAN;
    case MATH_SIN:
        return sin(x);
    case MATH_COS:
        return cos(x);
    case MATH_TAN:
        return tan(x);
    case MATH_ATAN:
        return atan(x);
    case MATH_INT:
        return trunc(x);
    case MATH_NINT:
        return round(x);
    case MATH_SIGNUM:
        return (x > 0) - (x < 0);
    case MATH_WITH_SIGN:
        return y < 0 ? -fabs(x) : fabs(x);
    case MATH_MIN:
        return x < y ? x : y;
    case MATH_MAX:
        return x > y ? x : y;
    }
    return NAN;
}
