#include "src/engine/values/draws.h"

#include "lang/vocabulary/builtins.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/subscripts.h"
#include "src/random/sample.h"

enum { SHARED_CHAINS = 509 };

struct SharedStream {
    double number;
    Stream stream;
    SharedStream *next;
};

/* A stream and its antithetic twin have the same seed. */
static Stream *shared_stream(Run *run, double number)
{
    if (!run->shared_streams)
        run->shared_streams = REGION_NEW(&run->host.region, SharedStream *, SHARED_CHAINS);
    SharedStream **chain = &run->shared_streams[(uint64_t)fabs(number) % SHARED_CHAINS];
    SharedStream *shared = *chain;
    while (shared && shared->number != number)
        shared = shared->next;
    if (!shared) {
        shared = REGION_NEW(&run->host.region, SharedStream, 1);
        *shared = (SharedStream){number, run_stream(run, (uint64_t)fabs(number)), *chain};
        *chain = shared;
    }
    return &shared->stream;
}

void draw_check(Run *run, const Instruction *instruction, const double *parameters)
{
    const Draw *draw = &run->model->program.draws[instruction->d];
    const char *fault = sample_fault(draw->distribution, parameters);
    if (!fault)
        return;
    StringBuilder text = {0};
    string_add(&text, builtin_name(BUILTIN_DRAW, (int32_t)draw->distribution));
    for (int i = 0; i < MAX_DRAW_PARAMETERS && draw->parameters[i] != NO_CELL; i++)
        string_format(&text, "%c%.15g", i ? ',' : '(', parameters[i]);
    string_format(&text, "): %s", fault);
    run_fail_with(run, instruction_span(run, instruction), string_take(&text));
}

static double discrete_quantile(const Table *table, double u)
{
    int32_t low = 0, high = table->count - 1;
    while (low < high) {
        int32_t middle = (low + high) / 2;
        if (u < table->y[middle])
            high = middle;
        else
            low = middle + 1;
    }
    return table->x[low];
}

double draw_sample(Run *run, const Instruction *instruction)
{
    const Draw *draw = &run->model->program.draws[instruction->d];
    Span span = instruction_span(run, instruction);
    double parameters[MAX_DRAW_PARAMETERS] = {0}, number = 0;
    for (int i = 0; i < MAX_DRAW_PARAMETERS && draw->parameters[i] != NO_CELL; i++)
        parameters[i] = run->cells[draw->parameters[i]];
    if (draw->shared_stream != NO_CELL) {
        number = trunc(run->cells[draw->shared_stream]);
        if (number == 0 || fabs(number) > 1e15)
            run_fail(run, span, "there is no shared stream %.15g: they are numbered from 1",
                     number);
    }
    Stream spare, *stream = &spare;
    if (run->is_peeking)
        spare = run_stream(run, ~draw->stream_key + run->event_count);
    else
        stream = number == 0 ? &run->streams[instruction->d] : shared_stream(run, number);
    bool is_discrete = draw->distribution == DISTRIBUTION_DISCRETE;
    if (!is_discrete)
        draw_check(run, instruction, parameters);
    if (!is_discrete && number == 0)
        return sample_draw(draw->distribution, parameters, stream);
    double u = number < 0 ? 1 - stream_uniform(stream) : stream_uniform(stream);
    if (!is_discrete)
        return sample_quantile(draw->distribution, parameters, u);
    const DataSet *data = run->setup.data;
    return discrete_quantile(
        &data->pdfs[subscript_offset(run, span, "DI", parameters[0], 1, data->pdf_count)], u);
}
