#include "src/experiment/planning/values.h"

#include "src/files/number_text.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <string.h>

static const double LARGEST_EXACT_WHOLE = 0x1p53;
/* In steps: 0:0.3:0.1 must reach 0.3, although the quotient falls just short of 3. */
static const double RANGE_SLACK = 1e-9;

void numbers_append(Numbers *numbers, const double *values, size_t count)
{
    if (!count)
        return;
    numbers->items =
        vector_reserve(numbers->items, &numbers->capacity, numbers->count + count, sizeof *values);
    memcpy(numbers->items + numbers->count, values, count * sizeof *values);
    numbers->count += count;
}

static bool take_number(const char **text, double *value)
{
    char *end = NULL;
    *value = strtod(*text, &end);
    size_t length = (size_t)(end - *text);
    bool decimal = length > 0 && strspn(*text, " +-.0123456789eE") >= length;
    *text = end;
    return decimal && isfinite(*value);
}

static bool take_mark(const char **text, char mark)
{
    if (**text != mark)
        return false;
    ++*text;
    return true;
}

bool read_number(const char *text, double *value)
{
    return take_number(&text, value) && !*text;
}

bool read_whole(const char *text, int64_t low, int64_t high, int64_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (errno || end == text || *end) {
        double number = 0;
        if (!read_number(text, &number) || number != floor(number) ||
            fabs(number) > LARGEST_EXACT_WHOLE)
            return false;
        *value = (int64_t)number;
    }
    return low <= *value && *value <= high;
}

bool read_period(const char *text, double *from, double *to)
{
    return take_number(&text, from) && take_mark(&text, '-') && read_number(text, to) &&
           *from >= 0 && *from <= *to;
}

/* The number as it would be typed: 0.3, not 0.30000000000000004. */
static double range_value(double first, double offset)
{
    double value = first + offset;
    if (fabs(value) < fabs(first) * 4 * DBL_EPSILON)
        return 0;
    if (value == floor(value))
        return value;
    return number_rounded(value, DBL_DIG - 1);
}

static bool read_range(const char *text, Numbers *numbers)
{
    double first = 0;
    double last = 0;
    double step = 1;
    if (!take_number(&text, &first) || !take_mark(&text, ':') || !take_number(&text, &last))
        return false;
    if (*text && !(take_mark(&text, ':') && read_number(text, &step) && step != 0))
        return false;
    double steps = floor((last - first) / step + RANGE_SLACK);
    if (steps < 0 || steps >= MAX_COMBINATIONS)
        return false;
    for (int i = 0; i <= (int)steps; i++)
        VECTOR_PUSH(numbers, range_value(first, i * step));
    return true;
}

bool read_numbers(const char *text, Numbers *numbers)
{
    if (strchr(text, ':'))
        return read_range(text, numbers);
    do {
        double value = 0;
        if (!take_number(&text, &value))
            return false;
        VECTOR_PUSH(numbers, value);
    } while (take_mark(&text, ','));
    return !*text;
}
