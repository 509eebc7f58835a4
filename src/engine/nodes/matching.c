/*
 * Transactions with equal values form a group, which has a heap of them for each queue. A heap's
 * key is a label that rises along the queue, so that order survives insertions anywhere.
 */
#include "src/engine/nodes/matching.h"

enum { FIRST_TABLE_BITS = 4, LABEL_GAP = 1 << 24 };

typedef struct Group {
    double value;
    struct Group *next;
    int32_t queues_present;
    HeapItem turn; /* while every queue is present: the label of its first in the first queue */
    Heap members[];
} Group;

struct Matcher {
    const Rule *rule;
    Group **table;
    unsigned table_bits;
    size_t group_count;
    Heap sets;
};

/* A transaction has one for each MAT that lists its queue. */
struct MatchEntry {
    HeapItem place;
    Transaction *transaction;
    Matcher *matcher;
    Group *group;
    int32_t listed;
    MatchEntry *next;
};

static size_t table_bytes(unsigned bits)
{
    return sizeof(Group *) << bits;
}

static size_t group_bytes(const Matcher *matcher)
{
    return sizeof(Group) + (size_t)matcher->rule->count * sizeof(Heap);
}

Matcher *matching_new(Run *run, const Rule *rule)
{
    Matcher *matcher = REGION_NEW(&run->host.region, Matcher, 1);
    matcher->rule = rule;
    matcher->table_bits = FIRST_TABLE_BITS;
    matcher->table = region_grow(&run->host.region, NULL, 0, table_bytes(FIRST_TABLE_BITS));
    return matcher;
}

/* The link that leads to the value's group, or the empty one at the end of its chain. */
static Group **find_group(const Matcher *matcher, double value)
{
    uint64_t bits;
    value += 0; /* -0 equals 0, and must hash alike */
    memcpy(&bits, &value, sizeof bits);
    bits = (bits ^ bits >> 32) * UINT64_C(0x9e3779b97f4a7c15);
    Group **link = &matcher->table[bits >> (64 - matcher->table_bits)];
    while (*link && (*link)->value != value)
        link = &(*link)->next;
    return link;
}

static NEVER_INLINE void double_table(Run *run, Matcher *matcher)
{
    Group **old = matcher->table;
    unsigned old_bits = matcher->table_bits;
    matcher->table = region_grow(&run->host.region, NULL, 0, table_bytes(old_bits + 1));
    matcher->table_bits++;
    for (size_t i = 0; i < (size_t)1 << old_bits; i++) {
        for (Group *group = old[i], *next; group; group = next) {
            next = group->next;
            group->next = NULL;
            *find_group(matcher, group->value) = group;
        }
    }
    region_give(&run->host.region, old, table_bytes(old_bits));
}

static Group *group_for(Run *run, Matcher *matcher, double value)
{
    if (matcher->group_count >> matcher->table_bits)
        double_table(run, matcher);
    Group **link = find_group(matcher, value);
    if (!*link) {
        Group *group = *link = region_take(&run->host.region, group_bytes(matcher));
        *group = (Group){.value = value};
        for (int32_t i = 0; i < matcher->rule->count; i++)
            group->members[i].top = NULL;
        matcher->group_count++;
    }
    return *link;
}

static bool is_set(const MatchEntry *entry)
{
    return entry->group->queues_present == entry->matcher->rule->count;
}

ALWAYS_INLINE void file_entry(MatchEntry *entry, bool is_joining)
{
    Group *group = entry->group;
    Heap *members = &group->members[entry->listed];
    if (is_set(entry))
        heap_remove(&entry->matcher->sets, &group->turn);
    group->queues_present -= members->top != NULL;
    (is_joining ? heap_insert : heap_remove)(members, &entry->place);
    group->queues_present += members->top != NULL;
    if (is_set(entry) && group->members[0].top) {
        group->turn.key = group->members[0].top->key;
        heap_insert(&entry->matcher->sets, &group->turn);
    }
}

/* Labels. */

static uint64_t label_or(const Transaction *transaction, uint64_t otherwise)
{
    return transaction ? transaction->matches->place.key : otherwise;
}

/* Relabelling keeps the order, so the heaps stay as they are. */
static void set_label(Transaction *transaction, uint64_t label)
{
    for (MatchEntry *entry = transaction->matches; entry; entry = entry->next) {
        entry->place.key = label;
        if (entry->group->members[0].top == &entry->place)
            entry->group->turn.key = label;
    }
}

/* Spreads out the labels of the smallest stretch around `transaction` that is sparse enough. */
static NEVER_INLINE uint64_t relabel_around(const Line *line, Transaction *transaction)
{
    Transaction *first = transaction, *last = transaction;
    uint64_t count = 1, low, high;
    for (;;) {
        Transaction *before = line_before(line, first), *after = line_after(line, last);
        low = label_or(before, 0);
        high = label_or(after, UINT64_MAX);
        if ((high - low) / (count + 1) > count)
            break;
        first = before ? before : first;
        last = after ? after : last;
        count += (uint64_t)(before != NULL) + (after != NULL);
    }
    uint64_t gap = (high - low) / (count + 1), own = 0;
    for (Transaction *each = first; count--; each = line_after(line, each)) {
        low += gap;
        own = each == transaction ? low : own;
        set_label(each, low);
    }
    return own;
}

static uint64_t new_label(const Line *line, Transaction *transaction)
{
    const Transaction *before = line_before(line, transaction),
                      *after = line_after(line, transaction);
    uint64_t low = label_or(before, 0), high = label_or(after, UINT64_MAX);
    if (!before && !after)
        return UINT64_MAX / 2;
    if (!before != !after && high - low > 2 * (uint64_t)LABEL_GAP)
        return before ? low + LABEL_GAP : high - LABEL_GAP;
    return relabel_around(line, transaction);
}

void matching_add(Run *run, NodeState *queue, Transaction *transaction)
{
    uint64_t label = 0;
    transaction->matches = NULL;
    for (int32_t i = 0; i < queue->declared->branch_count; i++) {
        Matcher *matcher = queue->exits[i].destination->facility.matcher;
        if (!matcher)
            continue;
        const Rule *rule = matcher->rule;
        int32_t listed = 0;
        while (rule->candidates[listed].index != queue->index)
            listed++;
        label = label ? label : new_label(&queue->line, transaction);
        Group *group = group_for(run, matcher, transaction->attributes[rule->match_attribute - 1]);
        MatchEntry *entry = region_take(&run->host.region, sizeof *entry);
        *entry =
            (MatchEntry){{.key = label}, transaction, matcher, group, listed, transaction->matches};
        transaction->matches = entry;
        file_entry(entry, true);
    }
}

void matching_remove(Run *run, Transaction *transaction)
{
    while (transaction->matches) {
        MatchEntry *entry = transaction->matches;
        transaction->matches = entry->next;
        file_entry(entry, false);
        if (!entry->group->queues_present) {
            *find_group(entry->matcher, entry->group->value) = entry->group->next;
            entry->matcher->group_count--;
            region_give(&run->host.region, entry->group, group_bytes(entry->matcher));
        }
        region_give(&run->host.region, entry, sizeof *entry);
    }
}

bool matching_has_set(const Matcher *matcher)
{
    return matcher->sets.top != NULL;
}

Transaction *matching_member(const Matcher *matcher, int32_t listed)
{
    const Group *group = CONTAINER_OF(matcher->sets.top, Group, turn);
    return CONTAINER_OF(group->members[listed].top, MatchEntry, place)->transaction;
}
