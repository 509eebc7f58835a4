#include "src/engine/nodes/sharing.h"

#include "src/engine/state/node_state.h"
#include "src/engine/state/times.h"

/* Speeds such as 2/3 leave rounding in the progress, which must not part services that tie. */
static const double ROUNDING = 0x1p-44;

static Seat *seat_at(const TreeNode *node)
{
    return node ? CONTAINER_OF(node, Seat, rank) : NULL;
}

static Seat *first_seat(const Sharing *sharing)
{
    return sharing->seats.root ? seat_at(tree_at(&sharing->seats, 1)) : NULL;
}

static void catch_up(const Run *run, Sharing *sharing)
{
    sharing->progress += sharing->speed * time_between(run->grid, sharing->since, run->now);
    sharing->since = run->now;
    /* A fresh count keeps its digits. */
    if (!sharing->seats.root)
        sharing->progress = 0;
}

static double end_of(const Run *run, const Sharing *sharing, const Seat *seat)
{
    double work = seat->due - sharing->progress;
    /* The clock's own last digit is rounding too. */
    bool is_done =
        work < INFINITY && work <= ROUNDING * seat->due + 0x1p-51 * run->now * sharing->speed;
    if (sharing->speed <= 0 || is_done)
        return is_done && (sharing->speed > 0 || sharing->due == run->now) ? run->now : INFINITY;
    double end = run->now + work / sharing->speed;
    return fmax(run->now, time_within(run->grid, end, ROUNDING * end));
}

/* Those that finish at one instant keep the first one's place among the other events. */
static void reschedule(Run *run, Sharing *sharing)
{
    const Seat *first = first_seat(sharing);
    double due = first ? end_of(run, sharing, first) : INFINITY;
    bool ties = due == run->now && sharing->due == run->now;
    if (ties && sharing->timer.ticket)
        return;
    if (ties && sharing->order) {
        calendar_add_in_order(&run->calendar, due, sharing->order, &sharing->timer);
        return;
    }
    calendar_cancel(&run->calendar, &sharing->timer);
    calendar_add(&run->calendar, due, EVENT_SHARE_END, &sharing->timer);
    sharing->due = due;
    sharing->order = 0;
}

void sharing_add(Run *run, Sharing *sharing, Seat *seat, double work)
{
    catch_up(run, sharing);
    seat->due = sharing->progress + work;
    Seat *before = seat_at(tree_last_reaching(&sharing->seats, -seat->due * (1 + ROUNDING)));
    seat->due = before ? fmax(seat->due, before->due) : seat->due;
    tree_insert_after(&sharing->seats, &run->host.region, before ? &before->rank : NULL,
                      &seat->rank, -seat->due);
    reschedule(run, sharing);
}

double sharing_remove(Run *run, Sharing *sharing, Seat *seat)
{
    catch_up(run, sharing);
    double work = fmax(0, seat->due - sharing->progress);
    tree_remove(&sharing->seats, &run->host.region, &seat->rank);
    reschedule(run, sharing);
    return time_within(run->grid, work, ROUNDING * seat->due);
}

void sharing_change_speed(Run *run, Sharing *sharing)
{
    const NodeState *facility = sharing->facility;
    catch_up(run, sharing);
    sharing->speed =
        facility->length > facility->exact_size ? facility->exact_size / facility->length : 1;
    reschedule(run, sharing);
}

Transaction *sharing_next_done(Run *run, Sharing *sharing, uint64_t order)
{
    const Seat *first = first_seat(sharing);
    sharing->order = order;
    sharing->progress = first->due;
    sharing->since = run->now;
    return first->transaction;
}
