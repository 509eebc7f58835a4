/* An experiment's runs on threads of their own, while the environment goes on answering. */
#ifndef UI_ISES_SIMULATION_BACKGROUND_H
#define UI_ISES_SIMULATION_BACKGROUND_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Experiment Experiment;
typedef struct Background Background;

typedef enum { WORK_PILOTS, WORK_ALL_RUNS } BackgroundWork;

typedef struct {
    bool is_in_pilots, is_adding_runs; /* the latter for the sake of a precision */
    int64_t finished, planned;
    double fraction, seconds_left; /* the latter may be NaN */
} Headway;

/* Nothing else may use the experiment until `background_end`. */
Background *background_start(Experiment *experiment, BackgroundWork work, int32_t threads);
bool background_is_done(const Background *background);
Headway background_headway(Background *background);

typedef enum { ENDED_DONE, ENDED_FAILED, ENDED_STOPPED } Ending;

/* Stops the runs if they are still going, and frees it. */
Ending background_end(Background *background);

#endif
