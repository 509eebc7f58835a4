#include "src/files/number_text.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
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

NumberText number_text_quickly(double value)
{
    static const double TENS[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8, 1e9,
                                  1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};
    NumberText number;
    double size = fabs(value);
    if (size != 0 && !(size >= 1e-4 && size < 1e15)) {
        snprintf(number.text, sizeof number.text, "%.*g", DBL_DIG, value);
        return number;
    }
    size_t decimals = 0;
    while (size != trunc(size) && decimals + 1 < sizeof TENS / sizeof *TENS &&
           size * TENS[decimals] < 1e14)
        decimals++;
    uint64_t digits = (uint64_t)(size * TENS[decimals] + 0.5);
    for (; decimals && digits % 10 == 0; decimals--)
        digits /= 10;
    char backward[24], *end = backward, *at = number.text;
    do {
        *end++ = (char)('0' + digits % 10);
        digits /= 10;
    } while (digits || (size_t)(end - backward) <= decimals);
    if (value < 0)
        *at++ = '-';
    while (end > backward) {
        if ((size_t)(end - backward) == decimals)
            *at++ = '.';
        *at++ = *--end;
    }
    *at = '\0';
    return number;
}
