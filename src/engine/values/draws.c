#include "src/engine/values/draws.h"

#include "lang/vocabulary/builtins.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/subscripts.h"
#include "src/random/data_law.h"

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

void draw_refuse(Run *run, const Instruction *instruction, const double *parameters)
{
    const Draw *draw = &run->model->program.draws[instruction->d];
    const char *fault = sample_fault(draw->distribution, parameters);
    StringBuilder text = {0};
    string_add(&text, builtin_name(BUILTIN_DRAW, (int32_t)draw->distribution));
    for (int i = 0; i < MAX_DRAW_PARAMETERS && draw->parameters[i] != NO_CELL; i++)
        string_format(&text, "%c%.15g", i ? ',' : '(', parameters[i]);
    string_format(&text, "): %s", fault);
    run_fail_with(run, instruction_span(run, instruction), string_take(&text));
}

ALWAYS_INLINE void check_parameters(Run *run, const Instruction *instruction, const Draw *draw,
                                    const double *parameters)
{
    if (sample_fault(draw->distribution, parameters))
        draw_refuse(run, instruction, parameters);
}

/* An onlooker's code may have inputs of its own, which nobody has resampled. */
static const DataLaw *law_of(const Run *run, const double *parameters)
{
    const DataLaw *laws =
        run->setup.laws && !run->is_peeking ? run->setup.laws : run->model->data.laws;
    return &laws[(size_t)parameters[0]];
}

static double quantile_of(Run *run, const Instruction *instruction, const double *parameters,
                          double u)
{
    Distribution distribution = run->model->program.draws[instruction->d].distribution;
    const DataSet *data = run->setup.data;
    if (distribution == DISTRIBUTION_DISCRETE)
        return draw_discrete(&data->pdfs[subscript_offset(run, instruction_span(run, instruction),
                                                          "DI", parameters[0], 1, data->pdf_count)],
                             u);
    return distribution == DISTRIBUTION_DATA ? data_law_quantile(law_of(run, parameters), u)
                                             : sample_quantile(distribution, parameters, u);
}

static bool has_sampler(const Draw *draw)
{
    return draw->distribution != DISTRIBUTION_DISCRETE && draw->distribution != DISTRIBUTION_DATA;
}

ALWAYS_INLINE double draw_own(Run *run, const Instruction *instruction, const double *parameters,
                              Stream *stream)
{
    const Draw *draw = &run->model->program.draws[instruction->d];
    if (draw->distribution == DISTRIBUTION_DATA)
        return data_law_draw(law_of(run, parameters), stream);
    if (!has_sampler(draw))
        return quantile_of(run, instruction, parameters, stream_uniform(stream));
    check_parameters(run, instruction, draw, parameters);
    return sample_draw(draw->distribution, parameters, stream);
}

/* From a shared stream, or for an onlooker. */
static NEVER_INLINE double draw_otherwise(Run *run, const Instruction *instruction,
                                          const double *parameters)
{
    const Draw *draw = &run->model->program.draws[instruction->d];
    double number = 0;
    if (draw->shared_stream != NO_CELL) {
        number = trunc(run->cells[draw->shared_stream]);
        if (number == 0 || fabs(number) > 1e15)
            run_fail(run, instruction_span(run, instruction),
                     "there is no shared stream %.15g: they are numbered from 1", number);
    }
    Stream spare, *stream = &spare;
    if (run->is_peeking)
        spare = run_stream(run, ~draw->stream_key + run->event_count);
    else
        stream = shared_stream(run, number);
    if (number == 0)
        return draw_own(run, instruction, parameters, stream);
    if (has_sampler(draw))
        check_parameters(run, instruction, draw, parameters);
    double u = stream_uniform(stream);
    return quantile_of(run, instruction, parameters, number < 0 ? 1 - u : u);
}

ALWAYS_INLINE double parameter_of(const Run *run, const Draw *draw, int number)
{
    return draw->parameters[number] == NO_CELL ? 0 : run->cells[draw->parameters[number]];
}

double draw_sample(Run *run, const Instruction *instruction)
{
    const Draw *draw = &run->model->program.draws[instruction->d];
    const double parameters[MAX_DRAW_PARAMETERS] = {
        parameter_of(run, draw, 0), parameter_of(run, draw, 1), parameter_of(run, draw, 2)};
    if (draw->shared_stream != NO_CELL || run->is_peeking)
        return draw_otherwise(run, instruction, parameters);
    return draw_own(run, instruction, parameters, &run->streams[instruction->d]);
}
