#include "src/files/number_text.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

NumberText number_text(double value)
{
    NumberText number;
    if (isnan(value))
        return (NumberText){"nan"};
    if (fabs(value) < 1e15 && value == trunc(value)) {
        snprintf(number.text, sizeof number.text, "%lld", (long long)value);
        return number;
    }
    /* %g drops trailing zeros, so the first try covers all shorter forms of a normal number. */
    for (int digits = isnormal(value) ? DBL_DIG : 1; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(number.text, sizeof number.text, "%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

double number_rounded(double value, int digits)
{
    NumberText number;
    snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    return strtod(number.text, NULL);
}
