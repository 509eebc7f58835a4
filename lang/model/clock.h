/* A model's unit of time, what its time 0 is, and the periods that it reports by. */
#ifndef LANG_MODEL_CLOCK_H
#define LANG_MODEL_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

enum { SECONDS_IN_DAY = 86400, DAYS_IN_WEEK = 7 };

typedef enum { CLOCK_NONE, CLOCK_SECONDS, CLOCK_MINUTES, CLOCK_HOURS, CLOCK_DAYS } ClockUnit;

/* What a moment names besides its time of day. */
typedef enum { MOMENT_OF_DAY, MOMENT_OF_WEEK, MOMENT_DATED } ClockMomentKind;

typedef struct {
    ClockMomentKind kind;
    int32_t day;    /* since 1970-01-01; with no date, a day of the week from Monday 1970-01-05 */
    double seconds; /* since its midnight */
} ClockMoment;

/* Zeroed where the model has no $CLOCK. */
typedef struct {
    ClockUnit unit;
    ClockMoment start;
} Clock;

/* A width of 0 where the model has no $PERIODS. */
typedef struct {
    double width;
    int32_t count; /* after which they go round again; 0: as many as cover the run */
} Periods;

/* "minutes", or "" for CLOCK_NONE. */
const char *clock_unit_name(ClockUnit unit);
double clock_unit_seconds(ClockUnit unit);

/* Reads `06:00`, `6:00:30`, `Tue 06:00`, `2026-03-02 06:00`, or a day or date alone. */
bool clock_read_moment(const char *text, ClockMoment *moment);
/* The first such moment at or after time 0. A date may come before it, and is then negative. */
double clock_time_of(const Clock *clock, ClockMoment moment);

typedef struct {
    char text[40];
} ClockText;

/* `08:00`, `Tue 08:00` or `2026-03-02 08:00`, with the seconds unless they are 0. With no date it
   is never more than `Tue 08:00`. Empty with no $CLOCK, or for a time too far off. */
ClockText clock_text(const Clock *clock, double time, ClockMomentKind kind);

/* How many periods a run of that length has: 0 with no $PERIODS, and INFINITY if they never end. */
double clock_period_count(Periods periods, double length);

#endif
