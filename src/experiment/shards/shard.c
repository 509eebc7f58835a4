#include "src/experiment/shards/shard.h"

#include "lang/base/fingerprint.h"
#include "lang/text/decode.h"
#include "src/data/store.h"
#include "src/experiment/shards/stored_record.h"
#include "src/version.h"

#include <string.h>

static const char SIGNATURE[] = "simnet shard ";
static const char BEFORE_SHARE[] = " part ";
enum { LONGEST_FIRST_LINE = 64 };

bool shard_read_share(const char *text, Share *share)
{
    const char *slash = strchr(text, '/');
    if (!slash)
        return false;
    char *first = memory_format("%.*s", (int)(slash - text), text);
    int64_t number = 0, count = 0;
    bool fits = value_read_whole(slash + 1, 1, MAX_SHARDS, &count) &&
                value_read_whole(first, 1, count, &number);
    free(first);
    if (fits)
        *share = (Share){(int32_t)number, (int32_t)count};
    return fits;
}

/* Of what the options mean, however they were spelt. */
static uint64_t plan_fingerprint(const Plan *plan)
{
    const RunSetup *setup = &plan->setup;
    const double settings[] = {setup->control.length,
                               setup->control.transient,
                               setup->control.intervals,
                               plan->finds_transient,
                               plan->replications,
                               plan->max_replications,
                               plan->confidence,
                               (double)setup->max_transactions,
                               (double)setup->max_steps,
                               (double)plan->factor_count,
                               (double)plan->precision_count};
    StringBuilder bytes = {0};
    wire_put_word(&bytes, setup->control.seed);
    wire_put_numbers(&bytes, settings, COUNT_OF(settings));
    for (size_t i = 0; i < plan->factor_count; i++) {
        wire_put_text(&bytes, plan->factors[i].name, strlen(plan->factors[i].name));
        wire_put_numbers(&bytes, plan->factors[i].values, plan->factors[i].count);
    }
    for (size_t i = 0; i < plan->precision_count; i++) {
        const Precision *precision = &plan->precisions[i];
        wire_put_numbers(
            &bytes, (double[]){precision->measure, precision->width, precision->is_relative}, 3);
    }
    for (size_t i = 0; i < plan->compared_count; i++)
        wire_put_number(&bytes, plan->compared[i]);
    for (int32_t i = 0; i < plan->combinations; i++)
        if (plan->scenarios.items[i].name)
            wire_put_text(&bytes, plan->scenarios.items[i].name,
                          strlen(plan->scenarios.items[i].name));
    uint64_t fingerprint = fingerprint_add(0, bytes.text, bytes.length);
    string_free(&bytes);
    return fingerprint;
}

typedef struct {
    RecordKeeper keeper;
    FILE *out;
    StringBuilder bytes;
    uint64_t fingerprint;
} Writer;

static void flush(Writer *writer)
{
    writer->fingerprint =
        fingerprint_add(writer->fingerprint, writer->bytes.text, writer->bytes.length);
    fwrite(writer->bytes.text, 1, writer->bytes.length, writer->out);
    writer->bytes.length = 0;
}

static void put_string(StringBuilder *out, const char *text)
{
    wire_put_text(out, text, strlen(text));
}

static void put_origin(StringBuilder *out, const Model *model, const Design *design,
                       const UnitSetup *files)
{
    const Listing *listing = model->listing;
    put_string(out, files->model_path);
    put_string(out, listing->name);
    put_string(out, listing->text);
    wire_put_word(out, design->entries.count);
    for (size_t i = 0; i < design->entries.count; i++) {
        wire_put_word(out, design->entries.items[i].field);
        put_string(out, design->entries.items[i].text);
    }
    /* A merge reads nothing, so it needs no binding of a quoted path. */
    size_t unit_bindings = 0;
    for (size_t i = 0; i < files->binding_count; i++)
        unit_bindings += !files->bindings[i].name;
    wire_put_word(out, unit_bindings);
    for (size_t i = 0; i < files->binding_count; i++) {
        if (files->bindings[i].name)
            continue;
        wire_put_word(out, (uint64_t)files->bindings[i].number);
        put_string(out, files->bindings[i].path);
    }
    char *data = data_store_pack(&model->data);
    put_string(out, data);
    free(data);
}

static void keep_record(RecordKeeper *keeper, const RunRecord *record)
{
    Writer *writer = (Writer *)keeper;
    stored_record_put(&writer->bytes, record);
    flush(writer);
}

ExperimentStatus shard_run(const Design *design, const Plan *plan, const UnitSetup *files,
                           Units *units, Share share, const Execution *execution, FILE *out,
                           Results **results)
{
    const Listing *listing = plan->model->listing;
    Writer writer = {.keeper = {keep_record, .keeps_lines = true}, .out = out};
    string_format(&writer.bytes, "%s%d%s%d/%d\n", SIGNATURE, SHARD_VERSION, BEFORE_SHARE,
                  share.number, share.count);
    wire_put_word(&writer.bytes, fingerprint_add(0, SIMNET_VERSION, strlen(SIMNET_VERSION)));
    wire_put_word(&writer.bytes, fingerprint_add(0, listing->text, listing->length));
    wire_put_word(&writer.bytes, data_store_fingerprint(&plan->model->data));
    wire_put_word(&writer.bytes, plan_fingerprint(plan));
    put_origin(&writer.bytes, plan->model, design, files);
    flush(&writer);

    /* The format of the report is chosen only at the merge. */
    Execution with_plots = *execution;
    with_plots.samples_plots = true;
    Experiment *experiment = experiment_new_share(plan, units, share);
    experiment_set_keeper(experiment, &writer.keeper);
    ExperimentStatus status = experiment_run(experiment, &with_plots);
    if (status == EXPERIMENT_DONE) {
        wire_put_word(&writer.bytes, writer.fingerprint);
        flush(&writer);
    }
    if (status == EXPERIMENT_FAILED)
        *results = experiment_finish(experiment);
    else
        experiment_free(experiment);
    string_free(&writer.bytes);
    return status;
}

static char *first_line_problem(const char *bytes, size_t length, Shard *shard, size_t *used)
{
    size_t signature = strlen(SIGNATURE);
    if (length && memcmp(bytes, SIGNATURE, length < signature ? length : signature) != 0)
        return memory_format("is not a shard; --shard K/N makes those");
    const char *end =
        length ? memchr(bytes, '\n', length < LONGEST_FIRST_LINE ? length : LONGEST_FIRST_LINE)
               : NULL;
    if (!end)
        return memory_format(length ? "is cut off or damaged" : "is empty");
    *used = (size_t)(end - bytes) + 1;
    char line[LONGEST_FIRST_LINE] = {0}, *rest = NULL;
    memcpy(line, bytes, *used - 1);
    long version = strtol(line + signature, &rest, 10);
    if (version < 1 || version > SHARD_VERSION)
        return memory_format("is a shard of version %ld, and this simnet reads versions 1 to %d",
                             version, SHARD_VERSION);
    shard->version = (int32_t)version;
    if (strncmp(rest, BEFORE_SHARE, strlen(BEFORE_SHARE)) != 0 ||
        !shard_read_share(rest + strlen(BEFORE_SHARE), &shard->share))
        return memory_format("is damaged");
    return NULL;
}

bool shard_open(const char *bytes, size_t length, Shard *shard, char **problem)
{
    *shard = (Shard){0};
    size_t used = 0;
    char *objection = first_line_problem(bytes, length, shard, &used);
    if (objection) {
        *problem = objection;
        return false;
    }
    if (length >= used + WIRE_WORD) {
        size_t body = length - WIRE_WORD;
        WireReader last = {bytes + body, bytes + length, false};
        shard->preface = (WireReader){bytes + used, bytes + body, false};
        for (int i = 0; i < FINGERPRINTS; i++)
            shard->fingerprints[i] = wire_word(&shard->preface);
        if (wire_require(&shard->preface, wire_word(&last) == fingerprint_add(0, bytes, body)))
            return true;
    }
    *problem = memory_format("is cut off or damaged");
    return false;
}

static const char *read_kept(WireReader *in, Arena *arena)
{
    char *text = wire_text(in);
    const char *kept = arena_copy(arena, text, strlen(text) + 1, 1);
    free(text);
    return kept;
}

/* The compiler trusts its text to be well formed, so this is decoded like any file. */
static Listing *read_listing(WireReader *in)
{
    char *name = wire_text(in), *text = wire_text(in), *problem = NULL;
    DecodedText decoded = {0};
    Listing *listing = NULL;
    if (wire_require(in, text_decode(text, strlen(text), &decoded, &problem)))
        listing = listing_new(name, decoded.text, decoded.length);
    text_free_decoded(&decoded);
    free(problem);
    free(text);
    free(name);
    return listing;
}

ShardOrigin shard_origin_read(WireReader *preface, int32_t version)
{
    ShardOrigin origin = {.design = design_default()};
    origin.model_path = read_kept(preface, &origin.arena);
    origin.listing = read_listing(preface);
    for (size_t count = wire_count(preface); count > 0 && !preface->is_faulty; count--) {
        DesignField field = (DesignField)wire_whole(preface, DESIGN_FIELDS - 1);
        char *problem = NULL;
        wire_require(preface, design_add(&origin.design, field, read_kept(preface, &origin.arena),
                                         &problem));
        free(problem);
    }
    for (size_t count = wire_count(preface); count > 0; count--) {
        Binding binding = {.number = wire_whole(preface, INT32_MAX)};
        binding.path = read_kept(preface, &origin.arena);
        VECTOR_PUSH(&origin.bindings, binding);
    }
    origin.data = version > 1 ? read_kept(preface, &origin.arena) : "";
    return origin;
}

void shard_origin_free(ShardOrigin *origin)
{
    if (origin->listing)
        listing_free(origin->listing);
    design_free(&origin->design);
    VECTOR_FREE(&origin->bindings);
    arena_free(&origin->arena);
}
