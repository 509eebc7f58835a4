#include "src/experiment/shards/stored_record.h"

#include "lang/text/display.h"

#include <math.h>
#include <string.h>

static void put_list(StringBuilder *out, const Numbers *numbers)
{
    wire_put_numbers(out, numbers->items, numbers->count);
}

static void put_observations(StringBuilder *out, const RunRecord *record)
{
    wire_put_word(out, record->subintervals.count);
    for (size_t i = 0; i < record->subintervals.count; i++) {
        wire_put_word(out, (uint64_t)record->subintervals.items[i].interval);
        wire_put_number(out, record->subintervals.items[i].start);
        wire_put_number(out, record->subintervals.items[i].end);
    }
    put_list(out, &record->values);
    put_list(out, &record->cells);
    put_list(out, &record->history.lengths);
}

static void put_first_run(StringBuilder *out, const RunRecord *record)
{
    wire_put_number(out, record->control.length);
    wire_put_number(out, record->control.transient);
    put_list(out, &record->sizes);
    put_list(out, &record->plot_times);
    put_list(out, &record->plot_values);
    wire_put_word(out, (uint64_t)record->warm_up.pilots);
    wire_put_number(out, record->warm_up.transient);
    wire_put_word(out, record->warm_up.is_settled);
    wire_put_word(out, (uint64_t)(record->warm_up.slot - NO_INDEX));
    wire_put_number(out, record->warm_up.length_to_try);
    wire_put_word(out, record->have_arrivals_stopped);
}

static void put_notices(StringBuilder *out, const RunRecord *record)
{
    wire_put_word(out, record->notices.count);
    for (size_t i = 0; i < record->notices.count; i++) {
        const Notice *notice = &record->notices.items[i];
        wire_put_word(out, notice->kind);
        wire_put_word(out, notice->span.start);
        wire_put_word(out, notice->span.end);
        wire_put_word(out, notice->count);
        wire_put_text(out, notice->message, strlen(notice->message));
    }
}

void stored_record_put(StringBuilder *out, const RunRecord *record)
{
    wire_put_word(out, (uint64_t)record->id.scenario);
    wire_put_word(out, (uint64_t)record->id.replication);
    put_observations(out, record);
    if (record->id.replication == 1)
        put_first_run(out, record);
    put_notices(out, record);
    wire_put_word(out, record->written.units.count);
    for (size_t i = 0; i < record->written.units.count; i++)
        wire_put_word(out, (uint64_t)record->written.units.items[i]);
    wire_put_text(out, record->written.text.text, record->written.text.length);
}

static bool is_time(double time)
{
    return time >= 0 && isfinite(time);
}

static bool is_amount(double amount)
{
    return amount >= 0;
}

static bool is_figure(double value)
{
    return !isinf(value);
}

static size_t read_list(WireReader *in, Numbers *numbers, bool (*is_valid)(double))
{
    wire_numbers(in, numbers);
    for (size_t i = 0; is_valid && i < numbers->count; i++)
        wire_require(in, is_valid(numbers->items[i]));
    return numbers->count;
}

/* Spreads rows of version 1 over the layout, whose other measures are then undefined. */
static void widen_rows(WireReader *in, const MeasureLayout *layout, size_t rows, Numbers *values)
{
    Numbers stored = *values;
    *values = (Numbers){0};
    size_t next = 0;
    for (size_t row = 0; row < rows && !in->is_faulty; row++) {
        for (int32_t slot = 0; slot < layout->slot_count; slot++) {
            bool is_stored =
                measure_is_in_format_1(layout, slot) && wire_require(in, next < stored.count);
            VECTOR_PUSH(values, is_stored ? stored.items[next++] : NAN);
        }
    }
    wire_require(in, next == stored.count);
    VECTOR_FREE(&stored);
}

static int32_t widen_slot(WireReader *in, const MeasureLayout *layout, int32_t stored)
{
    for (int32_t slot = 0; stored != NO_INDEX && slot < layout->slot_count; slot++)
        if (measure_is_in_format_1(layout, slot) && stored-- == 0)
            return slot;
    wire_require(in, stored == NO_INDEX);
    return NO_INDEX;
}

static void read_observations(WireReader *in, const Variant *variant, int32_t version,
                              RunRecord *record)
{
    for (size_t count = wire_count(in); count > 0; count--) {
        Subinterval subinterval = {.interval = wire_whole(in, variant->control.intervals)};
        subinterval.start = wire_number(in);
        subinterval.end = wire_number(in);
        wire_require(in, is_time(subinterval.start) && subinterval.start <= subinterval.end);
        VECTOR_PUSH(&record->subintervals, subinterval);
    }
    size_t subintervals = record->subintervals.count;
    read_list(in, &record->values, is_figure);
    if (version == 1)
        widen_rows(in, variant->layout, subintervals, &record->values);
    size_t values = record->values.count;
    size_t cells = read_list(in, &record->cells, is_amount);
    read_list(in, &record->history.lengths, is_time);
    wire_require(in, values == subintervals * (size_t)variant->layout->slot_count &&
                         cells == (subintervals ? (size_t)variant->layout->cell_count : 0));
}

static void read_first_run(WireReader *in, const Variant *variant, int32_t version,
                           RunRecord *record)
{
    const Model *model = variant->model;
    record->control.length = wire_number(in);
    record->control.transient = wire_number(in);
    size_t sizes = read_list(in, &record->sizes, NULL);
    size_t times = read_list(in, &record->plot_times, is_time);
    size_t values = read_list(in, &record->plot_values, NULL);
    for (size_t i = 1; i < times; i++)
        wire_require(in, record->plot_times.items[i - 1] < record->plot_times.items[i]);
    WarmUp *warm_up = &record->warm_up;
    warm_up->pilots = wire_whole(in, INT32_MAX);
    warm_up->transient = wire_number(in);
    warm_up->is_settled = wire_whole(in, 1);
    warm_up->slot = wire_whole(in, variant->layout->slot_count) + NO_INDEX;
    if (version == 1) {
        warm_up->slot = widen_slot(in, variant->layout, warm_up->slot);
    } else {
        warm_up->length_to_try = wire_number(in);
        record->have_arrivals_stopped = wire_whole(in, 1);
    }
    bool needs_slot = warm_up->pilots && (!warm_up->is_settled || warm_up->length_to_try > 0);
    wire_require(in, is_time(record->control.transient) && is_time(warm_up->transient) &&
                         sizes == (size_t)model->node_count + (size_t)model->resource_count &&
                         values == times * (size_t)model->plot_count &&
                         (!needs_slot || warm_up->slot != NO_INDEX));
}

static bool is_boundary(const Listing *listing, uint64_t offset)
{
    return offset <= listing->length && ((unsigned char)listing->text[offset] & 0xC0) != 0x80;
}

static void read_notices(WireReader *in, const Listing *listing, RunRecord *record)
{
    for (size_t count = wire_count(in); count > 0; count--) {
        Notice notice = {.kind = (NoticeKind)wire_whole(in, UINT8_MAX)};
        uint64_t start = wire_word(in), end = wire_word(in);
        wire_require(
            in, (start == NO_SPAN.start && end == NO_SPAN.end) ||
                    (start <= end && is_boundary(listing, start) && is_boundary(listing, end)));
        notice.span = (Span){(uint32_t)start, (uint32_t)end};
        notice.count = wire_word(in);
        notice.message = wire_text(in);
        VECTOR_PUSH(&record->notices, notice);
    }
}

/* The lines may go to a terminal, so they are made as safe as those that WRITE makes. */
static void read_lines(WireReader *in, const Model *model, WrittenLines *lines)
{
    for (size_t count = wire_count(in); count > 0; count--) {
        int32_t unit = wire_whole(in, model->unit_count - 1);
        if (!in->is_faulty && wire_require(in, model->units[unit].is_written))
            VECTOR_PUSH(&lines->units, unit);
    }
    char *text = wire_text(in);
    const char *line = text;
    size_t count = 0;
    for (const char *end; (end = strchr(line, '\n')); line = end + 1, count++) {
        display_add_safe(&lines->text, line, (size_t)(end - line));
        string_add(&lines->text, "\n");
    }
    wire_require(in, !*line && count == lines->units.count);
    free(text);
}

RunRecord stored_record_read(WireReader *in, const Plan *plan, int32_t version)
{
    RunRecord record = {0};
    record.id.scenario = wire_whole(in, plan->scenario_count - 1);
    record.id.replication = wire_whole(in, INT32_MAX);
    const Variant *variant = plan_variant(plan, record.id.scenario);
    record.control = variant->control;
    read_observations(in, variant, version, &record);
    if (record.id.replication == 1)
        read_first_run(in, variant, version, &record);
    read_notices(in, variant->model->listing, &record);
    read_lines(in, variant->model, &record.written);
    return record;
}
