/* The scale of a plot: round ends and evenly spaced ticks. */
#ifndef SRC_REPORT_AXIS_H
#define SRC_REPORT_AXIS_H

/* The ticks are `steps + 1` multiples of `step`, from `low` to `high`. */
typedef struct {
    double low, high, step;
    int steps;
} Axis;

typedef struct {
    char text[24];
} TickLabel;

/* Takes in `low` to `high` with at most `most_steps` (2 or more) steps of 1, 2 or 5 times a power
   of ten. An empty range is widened; one that is not finite, or is backwards, becomes 0 to 1. */
Axis axis_covering(double low, double high, int most_steps);
/* Takes in `low` to `high` with steps of this size, which must not be very many. */
Axis axis_with_step(double low, double high, double step);
double axis_tick(const Axis *axis, int tick);
/* With just the digits that tell the ticks apart. */
TickLabel axis_label(const Axis *axis, int tick);
/* 0 at `low` and 1 at `high`, and never outside them. */
double axis_fraction(const Axis *axis, double value);

#endif
