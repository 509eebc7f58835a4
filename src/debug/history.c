#include "src/debug/history.h"

#include <math.h>
#include <string.h>

enum {
    MOST_MILESTONES = 96,
    MOST_BYTES = 1 << 29,
    /* These keep copying, with its page faults, to about a tenth of a run's time. */
    FEWEST_EVENTS_APART = 8192,
    BYTES_PER_EVENT = 2,
    MOST_BYTES_IN_A_HURRY = 1 << 23, /* copied in about 20 ms */
};

static void drop(History *history, size_t index)
{
    Milestone *dropped = &history->milestones.items[index];
    history->bytes -= dropped->bytes;
    free(dropped->checkpoint);
    dropped->checkpoint = NULL;
    memmove(dropped, dropped + 1, (--history->milestones.count - index) * sizeof *dropped);
}

/* The one whose loss leaves the smallest gap for its age. */
static size_t least_useful(const History *history, uint64_t now)
{
    const Milestone *all = history->milestones.items;
    size_t count = history->milestones.count, least = 0;
    double least_use = INFINITY;
    for (size_t i = 0; i < count; i++) {
        uint64_t gap = (i + 1 < count ? all[i + 1].events : now) - (i ? all[i - 1].events : 0);
        double use = (double)gap / (double)(now - all[i].events + 1);
        if (use < least_use) {
            least_use = use;
            least = i;
        }
    }
    return least;
}

static uint64_t due_after(const Milestone *milestone)
{
    return milestone->events + FEWEST_EVENTS_APART + milestone->bytes / BYTES_PER_EVENT;
}

void history_record(History *history, const Run *run, Extent extent, bool is_in_a_hurry)
{
    Milestone milestone = {run_event_count(run), run_clock(run), extent, NULL,
                           checkpoint_size(run)};
    history->next_due = due_after(&milestone);
    if (milestone.bytes > (is_in_a_hurry ? MOST_BYTES_IN_A_HURRY : MOST_BYTES))
        return;
    while (history->milestones.count >= MOST_MILESTONES ||
           history->bytes + milestone.bytes > MOST_BYTES)
        drop(history, least_useful(history, milestone.events));
    milestone.checkpoint = checkpoint_take(run);
    if (!milestone.checkpoint)
        return;
    history->bytes += milestone.bytes;
    VECTOR_PUSH(&history->milestones, milestone);
}

const Milestone *history_cut(History *history, uint64_t events, double clock, size_t alterations)
{
    while (history->milestones.count) {
        const Milestone *last = &history->milestones.items[history->milestones.count - 1];
        if (last->events < events && last->clock <= clock &&
            last->extent.alterations <= alterations) {
            history->next_due = due_after(last);
            return last;
        }
        drop(history, history->milestones.count - 1);
    }
    history->next_due = FEWEST_EVENTS_APART;
    return NULL;
}

void history_free(History *history)
{
    history_cut(history, 0, 0, 0);
    VECTOR_FREE(&history->milestones);
}
