/* Any bytes give a report that is safe to show, or a refusal. */
#include "lang/base/fingerprint.h"
#include "src/experiment/shards/merge.h"
#include "tests/fuzz/fuzzing.h"

/* A few bytes can ask for millions of runs, which is slow but no fault. */
enum { MOST_FIGURES = 200000 };

static void report(const Results *results)
{
    require_reportable(&(Report){.results = results});
    for (size_t i = 0; i < results->warnings.list.count; i++)
        require_printable(results->model->listing, &results->warnings.list.items[i]);
}

static bool is_small(const Plan *plan)
{
    return (double)plan->scenario_count * plan_replications(plan, 0) * plan->layout->slot_count <
           MOST_FIGURES;
}

static void merge(const char *bytes, size_t length)
{
    Diagnostics problems = {0};
    Merger *merger = merge_new(&(ShardFile){"fuzz.shard", bytes, length}, 1, &problems);
    if (!merger || is_small(merger->plan)) {
        Results *results = merger ? merge_run(merger, NULL, &problems) : NULL;
        require(!results == (problems.error_count > 0), "a refusal, and only that, has a message");
        if (results)
            report(results);
        results_free(results);
    }
    merge_free(merger);
    diagnostics_free(&problems);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    merge((const char *)bytes, length);
    if (length <= WIRE_WORD)
        return 0;
    /* Again with the last fingerprint mended, or no changed input would get past it. */
    StringBuilder mended = {0};
    string_add_bytes(&mended, (const char *)bytes, length - WIRE_WORD);
    wire_put_word(&mended, fingerprint_add(0, mended.text, mended.length));
    merge(mended.text, mended.length);
    string_free(&mended);
    return 0;
}
