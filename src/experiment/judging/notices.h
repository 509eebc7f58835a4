/* The warnings of many runs, merged so that each is given once. */
#ifndef SRC_EXPERIMENT_JUDGING_NOTICES_H
#define SRC_EXPERIMENT_JUDGING_NOTICES_H

#include "src/engine/run/run.h"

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

/* The notices of one run. */
void notice_log_add(NoticeLog *log, const Notice *notices, size_t count);
NoticeLog notice_log_copy(const NoticeLog *log);
/* Adds a warning for each kind and place. */
void notice_log_warn(const NoticeLog *log, Diagnostics *warnings);
void notice_log_free(NoticeLog *log);

#endif
