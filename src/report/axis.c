#include "src/report/axis.h"

#include <math.h>
#include <stdio.h>

/* Bounds within which the arithmetic below neither overflows nor runs out of digits. */
static const double LARGEST = 1e300, NARROWEST = 1e-300, FINEST = 1e-9;
/* In steps: keeps 0.1 + 0.2 from needing a tick beyond 0.3. */
static const double SLACK = 1e-9;

Axis axis_with_step(double low, double high, double step)
{
    double first = floor(low / step + SLACK), last = fmax(ceil(high / step - SLACK), first + 1);
    return (Axis){first * step, last * step, step, (int)(last - first)};
}

Axis axis_covering(double low, double high, int most_steps)
{
    static const double MULTIPLES[] = {1, 2, 5};
    if (!isfinite(low) || !isfinite(high) || low > high)
        low = high = 0;
    low = fmin(fmax(low, -LARGEST), LARGEST);
    high = fmin(fmax(high, -LARGEST), LARGEST);
    if (high - low <= fmax(FINEST * fabs(high), NARROWEST)) {
        low = fmin(low, 0);
        high = fmax(high, 0);
        if (high - low <= NARROWEST)
            high = 1;
    }
    if (most_steps < 2)
        most_steps = 2;
    int exponent = (int)floor(log10((high - low) / most_steps));
    for (int attempt = 0;; attempt++) {
        int power = exponent + attempt / 3;
        Axis axis = axis_with_step(low, high, MULTIPLES[attempt % 3] * pow(10, power));
        if (axis.steps <= most_steps)
            return axis;
    }
}

double axis_tick(const Axis *axis, int tick)
{
    return (round(axis->low / axis->step) + tick) * axis->step;
}

TickLabel axis_label(const Axis *axis, int tick)
{
    TickLabel label = {"0"};
    double value = axis_tick(axis, tick);
    int last_digit = (int)floor(log10(axis->step) + SLACK);
    int first_digit = (int)floor(log10(fmax(fabs(axis->low), fabs(axis->high))) + SLACK);
    if (value == 0)
        return label;
    if (first_digit >= 7 || first_digit < -4)
        (void)snprintf(label.text, sizeof label.text, "%.*g",
                       (int)fmin(first_digit - last_digit + 1, 12), value);
    else
        (void)snprintf(label.text, sizeof label.text, "%.*f", (int)fmax(-last_digit, 0), value);
    return label;
}

double axis_fraction(const Axis *axis, double value)
{
    return fmin(fmax((value - axis->low) / (axis->high - axis->low), 0), 1);
}
