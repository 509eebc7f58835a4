#include "lang/check/code/data_uses.h"

#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/emit/emitter.h"

#include <string.h>

DataUses *data_uses(Checker *checker)
{
    if (checker->data)
        return checker->data;
    DataSupply *supply = checker->model->data.supply = checker->options->data;
    if (supply)
        supply->count_holders(supply, 1);
    return checker->data = ARENA_NEW(checker->scratch, DataUses, 1);
}

static bool is_same_origin(DataOrigin one, DataOrigin other)
{
    return one.unit == other.unit && (one.unit != NO_UNIT || strcmp(one.path, other.path) == 0);
}

static DataFileUse *find_file(const DataUses *uses, DataOrigin origin)
{
    for (size_t i = uses->files.count; i-- > 0;)
        if (is_same_origin(uses->files.items[i].origin, origin))
            return &uses->files.items[i];
    return NULL;
}

DataFileUse *data_use_of_file(Checker *checker, DataOrigin origin)
{
    DataUses *uses = data_uses(checker);
    if (!find_file(uses, origin))
        ARENA_PUSH(checker->scratch, &uses->files, (DataFileUse){origin, .span = NO_SPAN});
    return find_file(uses, origin);
}

void data_warn(Checker *checker, Span span, const char *message)
{
    Diagnostics *said = checker->diagnostics;
    for (size_t i = 0; i < said->list.count; i++)
        if (i >= MAX_DIAGNOSTICS || strcmp(said->list.items[i].message, message) == 0)
            return;
    diagnostics_add(said, SEVERITY_WARNING, checker->emitter->is_outside ? NO_SPAN : span, "%s",
                    message)
        ->is_about_data = true;
}

static DataMeanings meanings_of(Checker *checker)
{
    const Model *model = checker->model;
    const ClockMoment *start = &model->clock.start;
    DataMeanings meanings = {0};
    if (model->clock.unit != CLOCK_NONE)
        meanings.clock = (DataClock){clock_unit_seconds(model->clock.unit),
                                     (double)start->day * SECONDS_IN_DAY + start->seconds,
                                     start->kind == MOMENT_DATED};
    VECTOR(DataWord) words = {0};
    const Classes *classes = checker->draft->classes.items;
    for (size_t i = 0; i < checker->draft->classes.count; i++)
        for (int32_t k = 0; k < classes[i].count; k++)
            ARENA_PUSH(checker->scratch, &words, (DataWord){classes[i].names[k], k + 1});
    meanings.words = words.items;
    meanings.word_count = words.count;
    return meanings;
}

static bool names_same_path(const DataUses *uses, DataOrigin mentioned, const char *path)
{
    const DataFileUse *file = find_file(uses, mentioned);
    const char *own = file ? file->origin.path : mentioned.path;
    return own && path && strcmp(own, path) == 0;
}

/* A unit that only SAMPLE, FIT and REPLAY read has for ROWS those that all of them keep. */
static bool is_in_step(const DataMention *mention, DataOrigin origin, DataPurpose purpose,
                       bool has_any_in_step)
{
    return purpose <= FOR_COLUMN && is_same_origin(mention->origin, origin) &&
           (mention->is_in_step || (purpose == FOR_ROWS && !has_any_in_step));
}

static void add_companions(Checker *checker, DataOrigin origin, DataPurpose purpose,
                           DataRequest *request)
{
    DataUses *uses = checker->data;
    if (!uses->has_mentions)
        uses->mentions = data_mentions_gather(checker);
    uses->has_mentions = true;
    const DataMention *mentions = uses->mentions.items;
    bool has_any_in_step = false;
    for (size_t i = 0; i < uses->mentions.count; i++)
        has_any_in_step |= mentions[i].is_in_step && is_same_origin(mentions[i].origin, origin);
    DataColumn *companions = memory_zeroed(uses->mentions.count, sizeof *companions);
    for (size_t i = 0; i < uses->mentions.count; i++)
        if (is_in_step(&mentions[i], origin, purpose, has_any_in_step))
            companions[request->companion_count++] = mentions[i].column;
    request->in_step_count = request->companion_count;
    for (size_t i = 0; i < uses->mentions.count; i++)
        if (!is_in_step(&mentions[i], origin, purpose, has_any_in_step) &&
            (is_same_origin(mentions[i].origin, origin) ||
             names_same_path(uses, mentions[i].origin, origin.path)))
            companions[request->companion_count++] = mentions[i].column;
    request->companions = companions;
}

static const DataAnswer *get_answer(Checker *checker, const DataFileUse *file, DataRequest request,
                                    DataPurpose purpose)
{
    static const DataAnswer UNSUPPLIED = {.problem = "no data file can be read here"};
    DataSupply *supply = checker->options->data;
    if (!supply)
        return &UNSUPPLIED;
    request.options = file->options;
    request.meanings = meanings_of(checker);
    request.defers_faults = purpose == FOR_READ || purpose == FOR_ROWS;
    request.sorts_rows = purpose == FOR_SORTED_DRAWS || purpose == FOR_REPLAY;
    request.starts_at_zero = purpose == FOR_REPLAY;
    add_companions(checker, file->origin, purpose, &request);
    const DataAnswer *answer = supply->read(supply, file->origin, &request, purpose == FOR_COLUMN);
    free((void *)request.companions);
    return answer;
}

/* Columns whose numbers are worked out, as from INDX, were not known when the others were read. */
static void keep_in_step(Checker *checker, Span span, DataFileUse *file, const DataAnswer *answer)
{
    if (file->steps && file->steps->rows != answer->rows)
        check_fail(checker, span,
                   "this has %zu rows of the file, where another use has %zu; write the columns "
                   "as plain numbers or headings, or give each a unit of its own",
                   answer->rows, file->steps->rows);
    file->steps = answer;
}

const DataAnswer *data_ask(Checker *checker, Span span, DataOrigin origin,
                           const DataColumn *columns, size_t count, DataPurpose purpose)
{
    DataFileUse *file = data_use_of_file(checker, origin);
    if (file->span.start == NO_SPAN.start)
        file->span = span;
    const DataAnswer *answer = get_answer(
        checker, file, (DataRequest){.columns = columns, .column_count = count}, purpose);
    for (size_t i = 0; i < answer->warning_count; i++)
        data_warn(checker, span, answer->warnings[i]);
    if (answer->problem && purpose != FOR_READ) {
        check_error(checker, span, "%s", answer->problem)->is_about_data = true;
        check_abandon(checker);
    }
    if (answer->is_unreadable && !checker->model->data.obstacle)
        checker->model->data.obstacle = answer->problem;
    file->has_rows |= answer->problem && checker->options->data;
    if (!answer->problem && purpose <= FOR_COLUMN)
        keep_in_step(checker, span, file, answer);
    return answer;
}

static size_t count_rows(Checker *checker, const Unit *unit)
{
    DataOrigin origin = {unit->number, unit->path};
    if (unit->is_read && !data_use_of_file(checker, origin)->steps)
        data_ask(checker, unit->span, origin, NULL, 0, FOR_READ);
    const DataFileUse *file = find_file(checker->data, origin);
    if (file && unit->is_written && file->span.start != NO_SPAN.start)
        check_error(checker, file->span, "unit %d cannot be both read and written", unit->number);
    else if (file && unit->is_written &&
             (file->options.filter_count || file->options.skips_missing || file->options.dates))
        check_error(checker, unit->span,
                    "ONLY=, MISSING= and DATES= are for reading, and unit %d is written",
                    unit->number);
    size_t rows = file && file->steps ? file->steps->rows : 0;
    return rows ? rows : file && file->has_rows;
}

/* A wrong date in $CLOCK would leave the model empty, and no more. */
static void warn_of_late_replays(Checker *checker)
{
    const Model *model = checker->model;
    double length = checker->options->length > 0 ? checker->options->length : model->control.length;
    for (int32_t i = 0; i < model->node_count; i++) {
        const Replay *replay = model->nodes[i].source.replay;
        if (replay && replay->count && replay->times[0] > length)
            data_warn(
                checker, model->nodes[i].span,
                arena_format(
                    checker->scratch,
                    "%s replays nothing: its first row is at time %.15g, and the run ends at %.15g",
                    model->nodes[i].name, replay->times[0], length));
    }
}

void data_uses_finish(Checker *checker)
{
    warn_of_late_replays(checker);
    const DataUses *uses = data_uses(checker);
    ModelData *data = &checker->model->data;
    size_t *unit_rows = ARENA_NEW(checker->arena, size_t, checker->draft->units.count);
    for (size_t i = 0; i < checker->draft->units.count; i++)
        unit_rows[i] = count_rows(checker, &checker->draft->units.items[i]);
    DataOrigin *origins = ARENA_NEW(checker->arena, DataOrigin, uses->files.count);
    for (size_t i = 0; i < uses->files.count; i++)
        if (uses->files.items[i].span.start != NO_SPAN.start)
            origins[data->origin_count++] = uses->files.items[i].origin;
    data->origins = origins;
    data->unit_rows = unit_rows;
    data->reads = uses->reads.items;
    data->inputs = uses->inputs.items;
    data->laws = uses->laws.items;
    data->input_count = (int32_t)uses->inputs.count;
}
