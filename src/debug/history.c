#include "src/debug/history.h"

#include <math.h>
#include <string.h>

enum {
    MOST_MILESTONES = 96,
    MOST_BYTES = 1 << 29,
    FEWEST_EVENTS_APART = 4096,
    /* An event costs about as much as copying 100 bytes, so this keeps copying under a tenth. */
    BYTES_PER_EVENT = 8,
};

static void drop(History *history, size_t index)
{
    Milestone *dropped = &history->milestones.items[index];
    history->bytes -= dropped->bytes;
    free(dropped->checkpoint);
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

void history_record(History *history, const Run *run, Progress progress)
{
    Milestone milestone = {run_event_count(run), run_clock(run), progress, NULL,
                           checkpoint_size(run)};
    history->next_due = milestone.events + FEWEST_EVENTS_APART + milestone.bytes / BYTES_PER_EVENT;
    if (milestone.bytes > MOST_BYTES)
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
            last->progress.alterations <= alterations) {
            history->next_due = last->events + FEWEST_EVENTS_APART + last->bytes / BYTES_PER_EVENT;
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
