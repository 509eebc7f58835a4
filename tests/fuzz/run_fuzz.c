/* Any model that compiles runs to an end or an error, and the engine's shortcuts change nothing. */
#include "lang/compile.h"
#include "src/engine/run/run.h"
#include "tests/fuzz/fuzzed_data.h"
#include "tests/fuzz/fuzzing.h"

#include <math.h>
#include <string.h>

enum { MOST_NODES = 300, MOST_EVENTS = 400, MOST_ALIVE = 300, MOST_STEPS = 1000, LONGEST = 100 };

typedef struct {
    RunSink sink;
    size_t slot_count;
    VECTOR(double) figures;
} Record;

static void record_observation(RunSink *sink, const Observation *observation)
{
    Record *record = (Record *)sink;
    for (size_t i = 0; i < record->slot_count; i++)
        VECTOR_PUSH(&record->figures, observation->values[i]);
}

static void record_line(RunSink *sink, int32_t unit, uint64_t serial, const WrittenField *fields,
                        size_t count)
{
    (void)unit;
    (void)serial;
    for (size_t i = 0; i < count; i++)
        VECTOR_PUSH(&((Record *)sink)->figures, fields[i].number);
}

static RunStatus run_briefly(Run *run, const Model *model, RunSetup setup, Record *record)
{
    record->sink = (RunSink){.observe = record_observation, .write = record_line};
    setup.sink = &record->sink;
    run_start(run, &setup);
    RunStatus status = run_advance(run, INFINITY, MOST_EVENTS);
    if (status == RUN_FAILED)
        require_printable(model->listing, run_error(run));
    return status;
}

static bool records_agree(const Record *one, const Record *other)
{
    bool agree = one->figures.count == other->figures.count;
    for (size_t i = 0; agree && i < one->figures.count; i++) {
        double first = one->figures.items[i], second = other->figures.items[i];
        agree = first == second || (isnan(first) && isnan(second));
    }
    return agree;
}

static RunSetup small_setup(const Model *model)
{
    RunSetup setup = run_default_setup(model);
    setup.data = &model->data_sets[model->data_set_count - 1];
    setup.max_transactions = MOST_ALIVE;
    setup.max_steps = MOST_STEPS;
    if (isfinite(setup.control.length) && setup.control.length > LONGEST) {
        setup.control.transient *= LONGEST / setup.control.length;
        setup.control.length = LONGEST;
    }
    if (setup.control.intervals > 3)
        setup.control.intervals = 3;
    return setup;
}

static void run_both_ways(const Model *model)
{
    MeasureLayout *layout = measure_layout_new(model);
    Run *run = run_new(model, layout);
    RunSetup setup = small_setup(model);

    Record quick = {.slot_count = (size_t)layout->slot_count}, plain = quick;
    bool have_finished = run_briefly(run, model, setup, &quick) == RUN_FINISHED;
    setup.without_shortcuts = true;
    have_finished &= run_briefly(run, model, setup, &plain) == RUN_FINISHED;
    require(!have_finished || records_agree(&quick, &plain), "shortcuts change no result");

    VECTOR_FREE(&quick.figures);
    VECTOR_FREE(&plain.figures);
    run_free(run);
    measure_layout_free(layout);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    Listing *listing = source_of_bytes(bytes, length);
    if (!listing)
        return 0;
    Diagnostics diagnostics = {0};
    Model *model = compile_with_data(listing, &diagnostics);
    if (model && !model->data.obstacle && model->node_count <= MOST_NODES)
        run_both_ways(model);
    if (model)
        model_free(model);
    diagnostics_free(&diagnostics);
    listing_free(listing);
    return 0;
}
