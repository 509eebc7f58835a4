/* What one run leaves for the results, whoever drives it. */
#ifndef SRC_EXPERIMENT_RUNNING_RECORD_H
#define SRC_EXPERIMENT_RUNNING_RECORD_H

#include "src/experiment/planning/plan.h"
#include "src/experiment/results.h"
#include "src/experiment/running/history.h"

typedef struct {
    int32_t interval;
    double start, end;
} Subinterval;

/* Lines of WRITE that have not reached their files. */
typedef struct {
    uint64_t first_serial;
    VECTOR(int32_t) units; /* one for each line */
    StringBuilder text;
} WrittenLines;

/* Start with `{.id = id}`. It owns all that it points to. */
typedef struct {
    RunId id;
    bool is_altered; /* in the debugger; for the caller to set */
    bool is_unfinished;
    bool have_arrivals_stopped; /* at every source */
    RunControl control;
    VECTOR(Subinterval) subintervals;
    Numbers values;  /* a row of the layout's slots for each */
    Numbers answers; /* likewise, of the model's questions; no shard keeps them */
    Numbers cells;   /* the layout's, over all subintervals; empty if there is none */
    VECTOR(Notice) notices;
    LengthHistory history;
    WrittenLines written;
    /* These are as a Scenario has them, may be empty, and count only for its first run. */
    Numbers sizes, plot_times, plot_values;
    WarmUp warm_up;
    double plot_step;
} RunRecord;

void record_free(RunRecord *record);
RunRecord record_copy(const RunRecord *record);

/* After run_start: notes the capacities, servers and levels. */
void record_start(RunRecord *record, const Plan *plan, const Run *run);
/* From the run's sink, or run_observe. The observation is copied, and its cells are added up. */
void record_observe(RunRecord *record, const Plan *plan, const Observation *observation);
/* Call it whenever the run pauses, or no growing queue will be warned of. Gives the events after
   which it would best be called again. */
uint64_t record_lengths(RunRecord *record, const Plan *plan, const Run *run);
/* The time of the next point of $PLOT; INFINITY if the model has none. */
double record_plot_due(const RunRecord *record, const Plan *plan);
/* When all events up to and at that time are done. */
void record_plot(RunRecord *record, const Plan *plan, Run *run);
/* Takes the run's notices, control and status as they stand. It may be called again later. */
void record_close(RunRecord *record, const Run *run);

/* Of one of the written lines, with its end. */
size_t record_line_length(const char *line);

#endif
