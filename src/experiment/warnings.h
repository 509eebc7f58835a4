/* The warnings of many runs, merged so that each is given once. */
#ifndef SRC_EXPERIMENT_WARNINGS_H
#define SRC_EXPERIMENT_WARNINGS_H

#include "src/engine/run.h"
#include "src/experiment/results.h"

typedef struct {
    Notice notice; /* with the first message, and the count over all runs */
    uint64_t runs;
} MergedNotice;

/* A zeroed log is empty. */
typedef struct {
    VECTOR(MergedNotice) notices;
    uint64_t runs;
    Arena arena;
} NoticeLog;

void notice_log_add(NoticeLog *log, const Run *run);
/* Adds a warning for each kind and place, and frees the log. */
void notice_log_close(NoticeLog *log, Diagnostics *warnings);

/* Adds a warning for each node that lost transactions. */
void results_warn_of_losses(Results *results);

#endif
