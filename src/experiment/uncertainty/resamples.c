#include "src/experiment/uncertainty/resamples.h"

#include "lang/base/fingerprint.h"
#include "src/fitting/fit.h"
#include "src/machine.h"
#include "src/stats/tally.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

static const double SECONDS_BETWEEN_REPORTS = 0.1;

static const ResampledInput *find(const Resamples *resamples, const DataInput *input)
{
    for (size_t i = 0; i < resamples->inputs.count; i++)
        if (strcmp(resamples->inputs.items[i].input->title, input->title) == 0)
            return &resamples->inputs.items[i];
    return NULL;
}

/* A variant may have more inputs than another, so their numbers are no keys. */
static uint64_t rows_key(const Resamples *resamples, const ModelData *data, const DataInput *input)
{
    for (int32_t i = 0; i < data->input_count; i++) {
        const ResampledInput *known = find(resamples, &data->inputs[i]);
        if (known && data->inputs[i].rows_number == input->rows_number)
            return known->rows_key;
    }
    return fingerprint_of_text(input->title);
}

static void add_input(Resamples *resamples, const ModelData *data, const DataInput *input)
{
    ResampledInput added = {.input = input,
                            .column = resamples->columns.count,
                            .rows_key = rows_key(resamples, data, input)};
    for (size_t i = 0; i < resamples->inputs.count; i++) {
        const ResampledInput *known = &resamples->inputs.items[i];
        if (known->input->count == input->count &&
            memcmp((const void *)known->input->values, (const void *)input->values,
                   input->count * sizeof(double)) == 0 &&
            known->rows_key == added.rows_key)
            added.column = known->column;
    }
    if (added.column == resamples->columns.count)
        VECTOR_PUSH(&resamples->columns, input);
    VECTOR_PUSH(&resamples->inputs, added);
}

Resamples resamples_of(const Plan *plan)
{
    Resamples resamples = {.seed = plan->setup.control.seed};
    for (size_t i = 0; i < variant_set_count(plan->variants); i++) {
        const ModelData *data = &variant_set_at(plan->variants, i)->model->data;
        for (int32_t k = 0; k < data->input_count; k++)
            if (!find(&resamples, &data->inputs[k]))
                add_input(&resamples, data, &data->inputs[k]);
    }
    return resamples;
}

static void draw_values(const Resamples *resamples, const ResampledInput *resampled,
                        int32_t resample, double *values)
{
    size_t rows = resampled->input->count;
    uint32_t *times = memory_zeroed(rows, sizeof *times);
    Stream stream = stream_seeded(resamples->seed, (uint64_t)resample, resampled->rows_key);
    for (size_t i = 0; i < rows; i++)
        times[resample == RESAMPLE_ORIGINAL ? i : stream_bits(&stream) % rows]++;
    for (size_t i = 0; i < rows; i++)
        for (uint32_t time = 0; time < times[resampled->order[i]]; time++)
            *values++ = resampled->input->values[resampled->order[i]];
    free(times);
}

static bool refit(const DataInput *input, const double *values, DataLaw *law, double *features)
{
    const DataLaw *first = &input->fit->law;
    Fitted earlier = {.distribution = first->distribution, .shift = first->shift}, fitted;
    if (!fit_again((FitData){.values = values, .count = input->count}, &earlier, &fitted))
        return false;
    *law = (DataLaw){
        .distribution = fitted.distribution, .shift = fitted.shift, .scale = fitted.scale};
    memcpy(law->parameters, fitted.parameters, sizeof fitted.parameters);
    features[0] = fitted_mean(&fitted);
    features[1] = fitted_sd(&fitted);
    return true;
}

static void draw_one(const Resamples *resamples, ResampledInput *resampled, int32_t resample,
                     double *features)
{
    const DataInput *input = resampled->input;
    double *values = memory_zeroed(input->count, sizeof *values);
    draw_values(resamples, resampled, resample, values);
    Tally tally = {0};
    for (size_t i = 0; i < input->count; i++)
        tally_add(&tally, values[i], 1);
    features[0] = tally_mean(&tally);
    features[1] = tally_weighted_sd(&tally);
    if (input->fit) {
        features[2] = features[0];
        features[3] = features[1];
        resampled->is_refitted[resample] =
            refit(input, values, &resampled->refits[resample], &features[2]);
    }
    free(values);
}

bool resamples_draw(Resamples *resamples, int32_t count, const Execution *execution)
{
    size_t inputs = resamples->inputs.count, all = inputs * (size_t)count;
    double next_report = machine_seconds() + SECONDS_BETWEEN_REPORTS;
    resamples->count = count;
    resamples->features =
        memory_zeroed(resamples->columns.count * (size_t)count, RESAMPLE_FEATURES * sizeof(double));
    for (size_t i = 0; i < inputs; i++) {
        ResampledInput *resampled = &resamples->inputs.items[i];
        const DataInput *input = resampled->input;
        resampled->order = memory_zeroed(input->count, sizeof *resampled->order);
        gsl_sort_index(resampled->order, input->values, 1, input->count);
        resampled->is_refitted = memory_zeroed((size_t)count, sizeof *resampled->is_refitted);
        if (input->fit)
            resampled->refits = memory_zeroed((size_t)count, sizeof *resampled->refits);
    }
    for (size_t done = 0; done < all; done++) {
        if (execution->stop && *execution->stop)
            return false;
        if (execution->monitor && machine_seconds() >= next_report) {
            Progress progress = {.stage = STAGE_RUNS,
                                 .planned = count,
                                 .fraction = (double)done / (double)all,
                                 .seconds_left = NAN,
                                 .note = "resampling the data"};
            execution->monitor->progress(execution->monitor, &progress);
            next_report = machine_seconds() + SECONDS_BETWEEN_REPORTS;
        }
        ResampledInput *resampled = &resamples->inputs.items[done % inputs];
        size_t resample = done / inputs,
               place = resample * resamples->columns.count + resampled->column;
        draw_one(resamples, resampled, (int32_t)resample,
                 &resamples->features[place * RESAMPLE_FEATURES]);
    }
    return true;
}

void resamples_free(Resamples *resamples)
{
    for (size_t i = 0; i < resamples->inputs.count; i++) {
        free(resamples->inputs.items[i].order);
        free(resamples->inputs.items[i].refits);
        free(resamples->inputs.items[i].is_refitted);
    }
    VECTOR_FREE(&resamples->inputs);
    VECTOR_FREE(&resamples->columns);
    free(resamples->features);
}

const DataLaw *resamples_laws(const Resamples *resamples, const Model *model, int32_t resample,
                              Arena *arena)
{
    DataLaw *laws = ARENA_NEW(arena, DataLaw, (size_t)model->data.input_count);
    for (int32_t i = 0; i < model->data.input_count; i++) {
        const ResampledInput *resampled = find(resamples, &model->data.inputs[i]);
        if (resample == RESAMPLE_ORIGINAL && resampled->refits) {
            laws[i] = model->data.laws[i];
        } else if (resample != RESAMPLE_ORIGINAL && resampled->is_refitted[resample]) {
            laws[i] = resampled->refits[resample];
        } else {
            double *values = ARENA_NEW(arena, double, resampled->input->count);
            draw_values(resamples, resampled, resample, values);
            laws[i] = (DataLaw){.values = values, .count = resampled->input->count, .scale = 1};
        }
    }
    return laws;
}
