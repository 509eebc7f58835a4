/*
 * A shard: one share of an experiment's runs, with all that a merge needs. It is the line
 * `simnet shard VERSION part K/N`, the preface, the records in order, and a fingerprint of all
 * that.
 */
#ifndef SRC_EXPERIMENT_SHARDS_SHARD_H
#define SRC_EXPERIMENT_SHARDS_SHARD_H

#include "src/experiment/experiment.h"
#include "src/experiment/shards/wire.h"

/* The version goes up when the layout changes, and every earlier one is still read. */
enum { SHARD_VERSION = 2, MAX_SHARDS = 100000 };

/* `K/N`, with K from 1 to N. */
bool shard_read_share(const char *text, Share *share);

/* Does the share's runs, and writes them to `out` as they finish. The shard is whole only if it is
   done. If it failed, `*results` is set, as by experiment_finish. `units` must skip writing. */
ExperimentStatus shard_run(const Design *design, const Plan *plan, const UnitSetup *files,
                           Units *units, Share share, const Execution *execution, FILE *out,
                           Results **results);

typedef enum { OF_PROGRAM, OF_MODEL, OF_DATA, OF_OPTIONS, FINGERPRINTS } FingerprintKind;

typedef struct {
    int32_t version;
    Share share; /* zeros if not even that can be read */
    uint64_t fingerprints[FINGERPRINTS];
    WireReader preface; /* the rest of it, and then the records */
} Shard;

/* The bytes are borrowed. A problem completes a sentence that starts with the file's name. */
bool shard_open(const char *bytes, size_t length, Shard *shard, char **problem);

/* What the shards were made from. */
typedef struct {
    const char *model_path;
    Listing *listing;
    Design design;
    VECTOR(Binding) bindings;
    const char *data; /* what the compiler learnt from data files; empty if nothing */
    Arena arena;
} ShardOrigin;

/* Leaves the reader at the first record. The origin must be freed even after a fault. */
ShardOrigin shard_origin_read(WireReader *preface, int32_t version);
void shard_origin_free(ShardOrigin *origin);

#endif
