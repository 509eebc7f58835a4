#include "src/report/page/digits.h"

#include "lang/base/bounds.h"
#include "lang/base/memory.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    RESULT_DIGITS = 4,
    BRIEF_DIGITS = 3,
    SETTING_DIGITS = 12,
    HALF_WIDTH_DIGITS = 2,
    MOST_MEAN_DIGITS = 9,
    /* The powers of ten between which a number is written without an exponent. */
    LEAST_PLAIN = -4,
    GREATEST_PLAIN = 11,
};

/* Relative differences this small come from rounding, not from the model. */
static const double NOISE = 1e-12;

static Digits PRINTF_LIKE(1, 2) print(const char *format, ...)
{
    Digits digits;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(digits.text, sizeof digits.text, format, arguments);
    va_end(arguments);
    return digits;
}

/* The power of ten of the first digit, once rounded to so many. */
static int first_place(double value, int significant)
{
    Digits digits = print("%.*e", significant - 1, value);
    return (int)strtol(strchr(digits.text, 'e') + 1, NULL, 10);
}

static bool is_plain(int place)
{
    return place >= LEAST_PLAIN && place <= GREATEST_PLAIN;
}

static Digits down_to_place(double value, int last_place)
{
    return print("%.*f", last_place < 0 ? -last_place : 0, value);
}

Digits digits_of_setting(double value)
{
    if (isnan(value))
        return print("-");
    return print("%.*g", SETTING_DIGITS, value == 0 ? 0 : value);
}

Digits digits_of_result(double value)
{
    if (!isfinite(value) || value == 0)
        return digits_of_setting(value);
    /* Most of a large report's figures are counts, which need none of the work below. */
    if (value == trunc(value) && fabs(value) < 1e9)
        return print("%d", (int)value);
    int place = first_place(value, RESULT_DIGITS);
    if (!is_plain(place))
        return print("%.*g", RESULT_DIGITS, value);
    /* Zeros at the end stay only where they stand for rounded digits. */
    Digits rounded = down_to_place(value, place - RESULT_DIGITS + 1);
    double shown = strtod(rounded.text, NULL);
    return fabs(shown - value) <= NOISE * fabs(value) ? digits_of_setting(shown) : rounded;
}

Digits digits_in_brief(double value)
{
    if (!isfinite(value) || value == 0)
        return digits_of_setting(value);
    int place = first_place(value, BRIEF_DIGITS);
    return place >= BRIEF_DIGITS && is_plain(place) ? down_to_place(value, 0)
                                                    : print("%.*g", BRIEF_DIGITS, value);
}

EstimateDigits digits_of_estimate(double mean, double half_width)
{
    if (!isfinite(mean) || isnan(half_width))
        return (EstimateDigits){.mean = digits_of_result(mean)};
    if (isinf(half_width))
        return (EstimateDigits){digits_of_result(mean), digits_of_result(half_width)};
    if (half_width <= NOISE * fabs(mean))
        return (EstimateDigits){digits_of_result(mean), digits_of_result(0)};

    int width_place = first_place(half_width, HALF_WIDTH_DIGITS);
    int last_place = width_place - HALF_WIDTH_DIGITS + 1;
    int mean_place = mean == 0 ? width_place : first_place(mean, MOST_MEAN_DIGITS);
    /* A mean far smaller than its half-width still shows its first digit. */
    int shown = clamp(mean_place - last_place + 1, 1, MOST_MEAN_DIGITS);
    EstimateDigits digits = {is_plain(mean_place) ? down_to_place(mean, mean_place - shown + 1)
                                                  : print("%.*e", shown - 1, mean),
                             is_plain(width_place)
                                 ? down_to_place(half_width, last_place)
                                 : print("%.*e", HALF_WIDTH_DIGITS - 1, half_width)};
    if (mean == 0)
        digits.mean = digits_of_result(0);
    return digits;
}
