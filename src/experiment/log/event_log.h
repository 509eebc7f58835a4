/* --log: a row for each stay of a transaction in a node, written as the runs go. */
#ifndef SRC_EXPERIMENT_LOG_EVENT_LOG_H
#define SRC_EXPERIMENT_LOG_EVENT_LOG_H

#include "src/experiment/experiment.h"

/* As experiment_run, of one that has no runs yet and no keeper. The runs are done one at a time,
   and any watcher of the execution still sees them. A failure to write shows on the stream. */
ExperimentStatus event_log_run(Experiment *experiment, const Plan *plan, const Execution *execution,
                               FILE *out);

#endif
