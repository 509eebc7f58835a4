/* The results of a whole experiment, from the bytes of its shards. */
#ifndef SRC_EXPERIMENT_SHARDS_MERGE_H
#define SRC_EXPERIMENT_SHARDS_MERGE_H

#include "src/experiment/shards/shard.h"

typedef struct {
    const char *name; /* for messages */
    const char *bytes;
    size_t length;
} ShardFile;

typedef struct {
    ShardOrigin origin;
    Model *model;
    Plan *plan;
    Diagnostics warnings; /* the compiler's */
    int32_t count, version;
    const char **names;  /* by shard number, from 0 */
    WireReader *records; /* likewise */
} Merger;

/* The files, in any order, are borrowed. NULL unless they are the whole of one experiment.
   `problems` then has an error for each that is cut off, foreign, repeated or missing. */
Merger *merge_new(const ShardFile *files, size_t count, Diagnostics *problems);
/* Accepts NULL. */
void merge_free(Merger *merger);

/* Passes the written lines to `units`, which may be NULL. NULL if a shard proves damaged. The
   results borrow the merger's model. */
Results *merge_run(Merger *merger, Units *units, Diagnostics *problems);

#endif
