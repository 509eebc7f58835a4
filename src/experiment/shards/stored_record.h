/* A run's record in a shard. */
#ifndef SRC_EXPERIMENT_SHARDS_STORED_RECORD_H
#define SRC_EXPERIMENT_SHARDS_STORED_RECORD_H

#include "src/experiment/running/record.h"
#include "src/experiment/shards/wire.h"

void stored_record_put(StringBuilder *out, const RunRecord *record);
/* What does not fit the plan is a fault of the reader. Either way the record must be freed. */
RunRecord stored_record_read(WireReader *in, const Plan *plan, int32_t version);

#endif
