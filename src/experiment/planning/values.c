#include "src/experiment/planning/values.h"

#include "lang/text/names.h"
#include "src/files/number_text.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <string.h>
#include <strings.h>

static const double LARGEST_EXACT_WHOLE = 0x1p53;
/* In steps: 0:0.3:0.1 must reach 0.3, although the quotient falls just short of 3. */
static const double RANGE_SLACK = 1e-9;

void values_append(Numbers *numbers, const double *values, size_t count)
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
    *text = end + strspn(end, " ");
    return decimal && isfinite(*value);
}

static bool take_mark(const char **text, char mark)
{
    if (**text != mark)
        return false;
    ++*text;
    return true;
}

bool value_read_number(const char *text, double *value)
{
    return take_number(&text, value) && !*text;
}

bool value_read_share(const char *text, double *value, bool *is_percentage)
{
    if (!take_number(&text, value))
        return false;
    *is_percentage = take_mark(&text, '%');
    *value /= *is_percentage ? 100 : 1;
    return !*text;
}

bool value_read_whole(const char *text, int64_t low, int64_t high, int64_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (errno || end == text || *end) {
        double number = 0;
        if (!value_read_number(text, &number) || number != floor(number) ||
            fabs(number) > LARGEST_EXACT_WHOLE)
            return false;
        *value = (int64_t)number;
    }
    return low <= *value && *value <= high;
}

bool value_read_period(const char *text, double *from, double *to)
{
    return take_number(&text, from) && take_mark(&text, '-') && value_read_number(text, to) &&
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

static bool take_range(const char **text, double first, Numbers *numbers)
{
    double last = 0;
    double step = 1;
    if (!take_number(text, &last))
        return false;
    bool has_step = take_mark(text, ':');
    if (has_step && (!take_number(text, &step) || step == 0))
        return false;
    double steps = floor((last - first) / step + RANGE_SLACK);
    /* Whoever writes 0.5:0.9 does not want 0.5 alone. */
    if (steps < 0 || (steps == 0 && last != first && !has_step) ||
        steps + (double)numbers->count >= MAX_COMBINATIONS)
        return false;
    for (int i = 0; i <= (int)steps; i++)
        VECTOR_PUSH(numbers, range_value(first, i * step));
    return true;
}

static bool take_values(const char **text, Numbers *numbers)
{
    static const char NO_LIMIT[] = "INF";
    double value = INFINITY;
    *text += strspn(*text, " ");
    if (strncasecmp(*text, NO_LIMIT, strlen(NO_LIMIT)) == 0)
        *text += strlen(NO_LIMIT);
    else if (!take_number(text, &value))
        return false;
    else if (take_mark(text, ':'))
        return take_range(text, value, numbers);
    VECTOR_PUSH(numbers, value);
    return true;
}

bool value_read_numbers(const char *text, Numbers *numbers)
{
    do {
        if (!take_values(&text, numbers))
            return false;
    } while (take_mark(&text, ','));
    return !*text;
}

bool value_is_same_name(const char *one, const char *other)
{
    char *a = name_fold(one, strlen(one)), *b = name_fold(other, strlen(other));
    bool is_same = strcmp(a, b) == 0;
    free(a);
    free(b);
    return is_same;
}
