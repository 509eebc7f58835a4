/* An experiment's runs on threads of their own, while the environment goes on answering. */
#ifndef UI_ISES_WORKSPACE_STUDY_BACKGROUND_H
#define UI_ISES_WORKSPACE_STUDY_BACKGROUND_H

#include "src/experiment/running/execution.h"
#include "src/experiment/running/record.h"

typedef struct Experiment Experiment;
typedef struct Background Background;

typedef struct {
    bool is_only_pilots;
    int32_t threads;
    const Changes *changes; /* borrowed */
    size_t most_taken;      /* as in an Execution */
    const RunId *watched;   /* a run that the caller will do and hand over, or NULL */
} BackgroundWork;

/* Nothing else may use the experiment until `background_end`. */
Background *background_start(Experiment *experiment, BackgroundWork work);
/* True until the watched run's record is handed over. */
bool background_awaits_watched(const Background *background);
void background_hand_over(Background *background, const RunRecord *record);
bool background_is_done(const Background *background);
Progress background_progress(Background *background);

/* Stops the runs if they are still going, and frees it. */
ExperimentStatus background_end(Background *background);

#endif
