/* Which of two designs is the better. */
#ifndef SRC_OPTIMISING_SEARCH_MERIT_H
#define SRC_OPTIMISING_SEARCH_MERIT_H

#include "src/optimising/search/archive.h"

typedef enum { GRADE_FEASIBLE, GRADE_INFEASIBLE, GRADE_OVERLOADED, GRADE_USELESS } Grade;

/* In each member less is better, and counts only where those before it are equal. A feasible design
   has its objective and then how near its limits it is; another, how far off it is and then its
   objective. */
typedef struct {
    Grade grade;
    double amount, tie;
} Merit;

typedef struct {
    const Archive *archive;
    double *scales; /* a usual size of each output, by which the limits are weighed together */
    double caution; /* the margin that a limit must be met by, in its standard deviations */
    bool minds_overload;
    double *figures; /* for working in, one for each output */
} Yardstick;

Yardstick merit_yardstick_new(const Archive *archive, double caution);
void merit_yardstick_free(Yardstick *yardstick);
/* Takes the scales from the designs that were tried so far. */
void merit_calibrate(Yardstick *yardstick);

/* `figures` has the objective, and then each limit's excess with its margin, or NaN if that is
   excused. */
Merit merit_of_figures(const Yardstick *yardstick, const double *figures, double overload);
/* The figure of a limit whose gap has that mean, which is NaN if the trial gives it no value. */
double merit_excess(const Yardstick *yardstick, const Trial *trial, size_t limit, double gap,
                    double margin);
/* A trial with fewer replications than the anchor is judged by how it differs from the anchor in
   those, which takes out the luck that they share. The anchor may be the trial itself. */
Merit merit_of(const Yardstick *yardstick, const Trial *trial, const Trial *anchor);
bool merit_is_better(Merit one, Merit other);
/* Equal but for rounding. */
bool merit_is_same_amount(double one, double other);

/* A change in its objective that is too small to matter, beside both its size and its noise. */
double merit_trifle(const Trial *trial);

typedef struct {
    Trial *trial;
    Merit merit;
} Ranked;

/* The best first. */
void merit_sort(Ranked *ranked, size_t count);

/* How many standard errors a mean is above 0, as a normal deviate of the same probability. */
double merit_deviate(double mean, double error, double n);

#endif
