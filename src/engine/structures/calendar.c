#include "src/engine/structures/calendar.h"

#include <string.h>

enum {
    WORD_BITS = 64,
    REFILL_BATCH = 12,
    FEW_ENOUGH_FOR_THE_FRONT = 24,
    FEWEST_FOR_A_RING = 16,
    SPARSE_RING_LIMIT = 1 << 16, /* buckets; beyond it, cache misses cost more than sorting */
    FEWEST_FOR_LANES = 32,
    TIME_SAMPLES = 63,
    GATHERED_LISTS = 16,
    PREFETCH_BUCKETS = 8,
    PREFETCH_DEPTH = 4,
    TIMED_BYTES = 48,          /* what is worth fetching of the thing that a timer is part of */
    FEWEST_TO_PREFETCH = 2048, /* events; fewer stay in the cache */
    /* In the units of `waste`. */
    ALLOWANCE = 2,
    HEAP_COST = 8,
    REBUILD_COST = 32,
};

static int64_t bucket_of(const Calendar *calendar, double time)
{
    double bucket = (time - calendar->origin) * calendar->buckets_per_time;
    return (int64_t)(LIKELY(fabs(bucket) < 0x1p62) ? bucket : copysign(0x1p62, bucket));
}

static size_t slot_of(const Calendar *calendar, int64_t bucket)
{
    return (size_t)bucket & (calendar->ring_size - 1);
}

static NEVER_INLINE void spill(Calendar *calendar, Event event)
{
    overflow_add_to_heap(&calendar->overflow, calendar->region, event);
    calendar->waste += HEAP_COST;
}

/* Where the last time with the same hash is kept. */
ALWAYS_INLINE double *recent_time(Calendar *calendar, double time)
{
    uint64_t bits;
    memcpy(&bits, &time, sizeof bits);
    return &calendar->recent_times[(bits * UINT64_C(0x9e3779b97f4a7c15) >> 58) % RECENT_TIMES];
}

/* Gives whether the event ties with a recent one, and has found a lane. */
ALWAYS_INLINE bool joins_tie(Calendar *calendar, Event event)
{
    double *recent = recent_time(calendar, event.time);
    bool is_tie = *recent == event.time;
    *recent = event.time;
    return is_tie && overflow_add_in_order(&calendar->overflow, calendar->region, event);
}

ALWAYS_INLINE bool is_in_ring(const Calendar *calendar, int64_t bucket)
{
    return (uint64_t)bucket - (uint64_t)calendar->cursor < calendar->ring_size;
}

ALWAYS_INLINE void file_in_ring(Calendar *calendar, int64_t bucket, Event event)
{
    size_t slot = slot_of(calendar, bucket);
    BucketEntry *entry = region_take(calendar->region, sizeof *entry),
                **first = &calendar->ring[slot];
    entry->event = event;
    entry->next = *first;
    *first = entry;
    calendar->occupied[slot / WORD_BITS] |= UINT64_C(1) << slot % WORD_BITS;
}

ALWAYS_INLINE void file_outside(Calendar *calendar, Event event)
{
    int64_t bucket = bucket_of(calendar, event.time);
    if (LIKELY(is_in_ring(calendar, bucket)))
        file_in_ring(calendar, bucket, event);
    else
        spill(calendar, event);
}

static NEVER_INLINE void empty_inbox(Calendar *calendar)
{
    for (size_t i = 0; i < calendar->inbox_count; i++)
        file_outside(calendar, calendar->inbox[i]);
    calendar->inbox_count = 0;
}

ALWAYS_INLINE void send_outside(Calendar *calendar, Event event)
{
    calendar->front_room = 0;
    bool is_large = ++calendar->outside_count >= FEWEST_FOR_LANES && !calendar->heap_only;
    if (is_large && joins_tie(calendar, event))
        return;
    if (calendar->outside_count < FEWEST_TO_PREFETCH || !calendar->ring_size) {
        file_outside(calendar, event);
        return;
    }
    if (calendar->inbox_count == INBOX_CAPACITY)
        empty_inbox(calendar);
    PREFETCH(&calendar->ring[slot_of(calendar, bucket_of(calendar, event.time))]);
    calendar->inbox[calendar->inbox_count++] = event;
}

static BucketEntry *empty_bucket(Calendar *calendar, size_t slot)
{
    BucketEntry *entries = calendar->ring[slot];
    calendar->ring[slot] = NULL;
    calendar->occupied[slot / WORD_BITS] &= ~(UINT64_C(1) << slot % WORD_BITS);
    return entries;
}

/* Rebuilding. */

typedef struct {
    BucketEntry *lists[GATHERED_LISTS]; /* several, so that their cache misses overlap */
    size_t count, stride;
    double earliest, samples[TIME_SAMPLES];
    size_t sample_count;
} Gathered;

static void gather_entry(Calendar *calendar, Gathered *all, BucketEntry *entry)
{
    /* Looking at a timer is a cache miss, so it waits until there is something to find. */
    if (calendar->cancelled && !event_is_live(&entry->event)) {
        region_give(calendar->region, entry, sizeof *entry);
        return;
    }
    if (all->count++ % all->stride == 0 && all->sample_count < TIME_SAMPLES)
        all->samples[all->sample_count++] = entry->event.time;
    all->earliest = entry->event.time < all->earliest ? entry->event.time : all->earliest;
    BucketEntry **list = &all->lists[all->count % GATHERED_LISTS];
    entry->next = *list;
    *list = entry;
}

static void gather_outside(Calendar *calendar, Gathered *all)
{
    all->stride =
        (calendar->outside_count - calendar->overflow.count + calendar->overflow.heap_count) /
            TIME_SAMPLES +
        1;
    all->earliest = INFINITY;
    for (size_t slot = 0; slot < calendar->ring_size; slot++) {
        /* The further ahead a bucket is, the nearer its start is the entry to be fetched. */
        for (int depth = 0; depth < PREFETCH_DEPTH && calendar->outside_count >= FEWEST_TO_PREFETCH;
             depth++) {
            const BucketEntry *ahead = calendar->ring[slot_of(
                calendar, (int64_t)slot + (PREFETCH_DEPTH - depth) * PREFETCH_BUCKETS)];
            for (int link = 0; ahead && link < depth; link++)
                ahead = ahead->next;
            PREFETCH(ahead);
        }
        for (BucketEntry *entry = empty_bucket(calendar, slot), *next; entry; entry = next) {
            next = entry->next;
            gather_entry(calendar, all, entry);
        }
    }
    for (size_t i = 0; i < calendar->overflow.heap_count; i++) {
        BucketEntry *entry = region_take(calendar->region, sizeof *entry);
        entry->event = calendar->overflow.heap[i];
        gather_entry(calendar, all, entry);
    }
    overflow_keep_lanes(&calendar->overflow, calendar->cancelled > 0);
    calendar->cancelled = 0;
    for (size_t i = 1; i <= calendar->front_count; i++)
        calendar->cancelled += !event_is_live(&calendar->front[i]);
}

static int compare_times(const void *one, const void *other)
{
    double difference = *(const double *)one - *(const double *)other;
    return (difference > 0) - (difference < 0);
}

static void resize_ring(Calendar *calendar, size_t size)
{
    Region *region = calendar->region;
    if (size == calendar->ring_size)
        return;
    if (calendar->ring_size) {
        region_give(region, calendar->ring, calendar->ring_size * sizeof(BucketEntry *));
        region_give(region, calendar->occupied, calendar->ring_size / 8);
    }
    calendar->ring_size = size;
    calendar->ring = size ? region_grow(region, NULL, 0, size * sizeof(BucketEntry *)) : NULL;
    calendar->occupied = size ? region_grow(region, NULL, 0, size / 8) : NULL;
}

/* The ring spans eight times the median wait, which leaves out 1 in 256 exponential times. */
static void fit_ring(Calendar *calendar, Gathered *all)
{
    qsort(all->samples, all->sample_count, sizeof(double), compare_times);
    size_t middle = all->sample_count / 2, size = 0;
    while (middle + 1 < all->sample_count && all->samples[middle] <= all->earliest)
        middle++;
    double span = 8 * (all->samples[middle] - all->earliest);
    if (all->count >= FEWEST_FOR_A_RING && !calendar->heap_only && span > 1e-200 && span < 1e200) {
        size = WORD_BITS;
        while (size < all->count || (size < 32 * all->count && size < SPARSE_RING_LIMIT))
            size *= 2;
    }
    resize_ring(calendar, size);
    calendar->origin = size ? all->earliest : 0;
    calendar->buckets_per_time = size ? (double)size / span : 0;
    calendar->cursor = calendar->scouted_to = 0;
}

static NEVER_INLINE void rebuild(Calendar *calendar)
{
    Gathered all = {0};
    empty_inbox(calendar);
    gather_outside(calendar, &all);
    calendar->outside_count = calendar->count_when_built = all.count + calendar->overflow.count;
    fit_ring(calendar, &all);
    for (size_t left = all.count; left; left--) {
        BucketEntry **list = &all.lists[left % GATHERED_LISTS], *entry = *list;
        Event event = entry->event;
        PREFETCH(*list = entry->next);
        region_give(calendar->region, entry, sizeof *entry);
        file_outside(calendar, event);
    }
    calendar->waste = 0;
}

/* Each trigger has already cost as much as the rebuilding will, so it is paid for. */
static bool needs_rebuilding(const Calendar *calendar)
{
    size_t count = calendar->outside_count, built = calendar->count_when_built;
    return count > 3 * built + FEWEST_FOR_A_RING || 4 * (count + FEWEST_FOR_A_RING) < built ||
           calendar->waste > (int64_t)(REBUILD_COST * (count + FEWEST_FOR_A_RING));
}

static NEVER_INLINE void add_anywhere(Calendar *calendar, double time, uint64_t order, Timer *timer)
{
    Event event = {time, order, timer};
    if (LIKELY(!calendar->front_count || !event_before(&event, &calendar->front[1]))) {
        send_outside(calendar, event);
        return;
    }
    if (calendar->front_count >= FRONT_USUAL) {
        send_outside(calendar, calendar->front[1]);
        memmove(calendar->front + 1, calendar->front + 2, --calendar->front_count * sizeof event);
    }
    calendar_put_in_front(calendar, event);
}

/* The usual case is apart, since with no call in it there are no registers to save. */
void calendar_add_to_many(Calendar *calendar, double time, uint64_t order, Timer *timer)
{
    int64_t bucket = bucket_of(calendar, time);
    double *recent = recent_time(calendar, time);
    if (!is_in_ring(calendar, bucket) || time <= calendar->front[1].time || *recent == time ||
        calendar->outside_count >= FEWEST_TO_PREFETCH ||
        !region_has_spare(calendar->region, sizeof(BucketEntry))) {
        add_anywhere(calendar, time, order, timer);
        return;
    }
    *recent = time;
    calendar->front_room = 0;
    calendar->outside_count++;
    file_in_ring(calendar, bucket, (Event){time, order, timer});
}

void calendar_cancel_pending(Calendar *calendar, Timer *timer)
{
    uint64_t order = timer->ticket;
    timer->ticket = 0;
    if (order == TICKET_NEVER)
        return;
    calendar->background_count -= occasion_is_background(order_kind(order));
    if (++calendar->cancelled > calendar->outside_count / 2 + 4 * (size_t)FRONT_CAPACITY)
        rebuild(calendar);
}

/* Refilling. The batch is gathered earliest first, since it comes nearly in that order. */

typedef struct {
    Event events[1 + FRONT_CAPACITY]; /* from 1, after one that comes before all */
    Event *last;
} Batch;

ALWAYS_INLINE size_t batch_count(const Batch *batch)
{
    return (size_t)(batch->last - batch->events);
}

/* Gives the new last. */
ALWAYS_INLINE Event *add_sorted(Event *last, Event event)
{
    Event *place = ++last;
    for (; event_before(&event, place - 1); place--)
        *place = place[-1];
    *place = event;
    PREFETCH(event.timer);
    PREFETCH((const char *)event.timer + TIMED_BYTES - 1);
    return last;
}

/* The ring must hold something. */
ALWAYS_INLINE int64_t next_occupied_bucket(Calendar *calendar)
{
    int64_t bucket = calendar->cursor;
    for (;; calendar->waste++) {
        size_t slot = slot_of(calendar, bucket);
        uint64_t bits = calendar->occupied[slot / WORD_BITS] >> slot % WORD_BITS;
        if (LIKELY(bits))
            return bucket + (unsigned)__builtin_ctzll(bits);
        bucket += (int64_t)(WORD_BITS - slot % WORD_BITS);
    }
}

static NEVER_INLINE void spill_bucket(Calendar *calendar, BucketEntry *entries)
{
    for (BucketEntry *entry = entries, *next; entry; entry = next) {
        Event event = entry->event;
        next = entry->next;
        region_give(calendar->region, entry, sizeof *entry);
        spill(calendar, event);
    }
}

ALWAYS_INLINE bool has_more_than(const BucketEntry *entry, const Event *last, const Event *end)
{
    for (; entry && last < end; last++)
        entry = entry->next;
    return entry != NULL;
}

/* Takes the buckets before `end` until it has so many events, which the ring must hold. A bucket
   that is too full, or that is `end` and so shares its times with the overflow, is sorted there.
   Gives whether one was. */
ALWAYS_INLINE bool take_buckets(Calendar *calendar, Batch *batch, size_t wanted, int64_t end)
{
    Event *last = batch->last;
    BucketEntry *entry = NULL;
    while (last < batch->events + wanted) {
        int64_t bucket = next_occupied_bucket(calendar);
        if (UNLIKELY(bucket > end))
            break;
        calendar->cursor = bucket + 1;
        entry = empty_bucket(calendar, slot_of(calendar, bucket));
        if (UNLIKELY(bucket == end) ||
            (entry->next && has_more_than(entry, last, batch->events + FRONT_CAPACITY)))
            break;
        for (BucketEntry *next; entry; entry = next) {
            next = entry->next;
            last = add_sorted(last, entry->event);
            region_give(calendar->region, entry, sizeof *entry);
        }
    }
    batch->last = last;
    if (UNLIKELY(entry))
        spill_bucket(calendar, entry);
    return entry != NULL;
}

ALWAYS_INLINE void fill_batch(Calendar *calendar, Batch *batch, size_t wanted)
{
    Overflow *overflow = &calendar->overflow;
    while (batch_count(batch) < wanted && batch_count(batch) < calendar->outside_count) {
        int64_t end = overflow->count ? bucket_of(calendar, overflow->first->time) : INT64_MAX;
        size_t with_ring = calendar->outside_count - overflow->count;
        if (take_buckets(calendar, batch, wanted < with_ring ? wanted : with_ring, end) ||
            batch_count(batch) >= wanted || !overflow->count)
            continue;
        if (batch_count(batch) == with_ring)
            calendar->scouted_to = calendar->cursor = end + 1;
        batch->last = add_sorted(batch->last, overflow_take(overflow));
    }
}

/* For the next two refills: first the buckets' first entries, and once those are here, their
 * second. */
ALWAYS_INLINE void prefetch_buckets(const Calendar *calendar, size_t wanted)
{
    size_t words = calendar->ring_size / WORD_BITS, slot = slot_of(calendar, calendar->cursor);
    size_t word = slot / WORD_BITS, seen = 0;
    uint64_t bits = calendar->occupied[word] >> slot % WORD_BITS << slot % WORD_BITS;
    for (size_t tried = 0; tried < wanted; tried++) {
        for (; bits && seen < 2 * wanted; bits &= bits - 1, seen++) {
            const BucketEntry *entry =
                calendar->ring[word * WORD_BITS + (size_t)__builtin_ctzll(bits)];
            PREFETCH(seen < wanted * 3 / 4 ? entry->next : entry);
        }
        if (bits)
            return;
        word = (word + 1) & (words - 1);
        bits = calendar->occupied[word];
    }
}

/* A crowded bucket is a long chain, and each link is a cache miss that must wait for the last. So
   every refill fetches one more link of each of the buckets that come next. */
ALWAYS_INLINE void scout_buckets(Calendar *calendar)
{
    static const BucketEntry END = {.next = NULL};
    int64_t bucket = calendar->cursor;
    for (; bucket < calendar->scouted_to; bucket++) {
        const BucketEntry **scout = &calendar->scouts[(uint64_t)bucket % SCOUTS],
                          *next = (*scout)->next;
        *scout = next ? next : &END;
        PREFETCH(*scout);
    }
    for (; bucket < calendar->cursor + SCOUTS; bucket++) {
        const BucketEntry *first = calendar->ring[slot_of(calendar, bucket)];
        PREFETCH(calendar->scouts[(uint64_t)bucket % SCOUTS] = first ? first : &END);
    }
    calendar->scouted_to = bucket;
}

void calendar_refill_front(Calendar *calendar)
{
    if (calendar->inbox_count)
        empty_inbox(calendar);
    if (UNLIKELY(needs_rebuilding(calendar)))
        rebuild(calendar);
    Batch batch;
    batch.last = batch.events;
    batch.events[0] = (Event){.time = -INFINITY};
    size_t wanted = calendar->outside_count <= FEW_ENOUGH_FOR_THE_FRONT ? FEW_ENOUGH_FOR_THE_FRONT
                    : calendar->batch                                   ? calendar->batch
                                                                        : REFILL_BATCH;
    fill_batch(calendar, &batch, wanted);
    size_t count = calendar->front_count = batch_count(&batch);
    calendar->front[0].time = INFINITY;
    for (size_t i = 0; i < count; i++)
        calendar->front[1 + i] = batch.events[count - i];
    calendar->outside_count -= count;
    calendar->front_room = calendar->outside_count || calendar->heap_only ? 0 : FRONT_USUAL;
    if (calendar->ring_size >= SPARSE_RING_LIMIT &&
        2 * calendar->outside_count >= calendar->ring_size)
        scout_buckets(calendar);
    else if (calendar->outside_count >= FEWEST_TO_PREFETCH && calendar->ring_size)
        prefetch_buckets(calendar, wanted);
    calendar->waste -= (int64_t)(ALLOWANCE * count);
    calendar->waste = calendar->waste > 0 ? calendar->waste : 0;
}

void calendar_list(const Calendar *calendar, EventList *events)
{
    for (size_t i = 1; i <= calendar->front_count; i++)
        event_list_if_live(events, &calendar->front[i]);
    for (size_t i = 0; i < calendar->inbox_count; i++)
        event_list_if_live(events, &calendar->inbox[i]);
    for (size_t slot = 0; slot < calendar->ring_size; slot++)
        for (const BucketEntry *entry = calendar->ring[slot]; entry; entry = entry->next)
            event_list_if_live(events, &entry->event);
    overflow_list(&calendar->overflow, events);
}
