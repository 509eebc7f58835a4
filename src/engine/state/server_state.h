/* The servers of a facility that has a SHIFT=, that fails, or that is SHARED. Others need none of
 * it. */
#ifndef SRC_ENGINE_STATE_SERVER_STATE_H
#define SRC_ENGINE_STATE_SERVER_STATE_H

#include "lang/base/bounds.h"
#include "lang/model/node.h"
#include "src/engine/structures/event.h"
#include "src/engine/structures/heap.h"
#include "src/engine/structures/list.h"
#include "src/engine/structures/tree.h"

typedef struct NodeState NodeState;
typedef struct Request Request;
typedef struct Seat Seat;
typedef struct Server Server;
typedef struct Servers Servers;
typedef struct Transaction Transaction;

/* One that can fail. */
struct Server {
    Timer timer;   /* for its failure, or the end of its repair */
    HeapItem turn; /* among the free; the key is its number */
    NodeState *facility;
    Seat *seat;      /* or NULL */
    Request *repair; /* for the crew, while it is down */
    double due;      /* of its timer */
    double wear_left;
    bool is_down, is_free;
};

static inline int32_t server_number(const Server *server)
{
    return (int32_t)server->turn.key;
}

typedef enum {
    SEAT_IDLE, /* starved, or done */
    SEAT_RUNNING,
    SEAT_STILL,
} SeatState;

/* A transaction's stay in the facility. */
struct Seat {
    Transaction *transaction;
    Server *server;   /* or NULL */
    Link link;        /* under PAUSE, among those on duty or off */
    TreeNode rank;    /* under SHARED */
    double due;       /* while it runs: its end, which under SHARED is an amount of progress */
    double remaining; /* while it stands still */
    uint64_t crew;
    SeatState state;
    bool is_off_duty, has_started;
};

/* Processor sharing. All those in service make the same progress, so one number serves for all. */
typedef struct {
    Timer timer; /* for the first to finish */
    NodeState *facility;
    double progress, speed, since;
    double due;
    uint64_t order; /* of the event last taken */
    BTree seats;    /* by when they finish */
} Sharing;

struct Servers {
    int32_t count; /* SERVERS */
    ShiftKind shift;
    bool is_open, fails, is_shared;
    int32_t paused, down;
    int32_t resting;  /* of the paused, those that are off duty */
    int32_t overtime; /* those that entered under an earlier crew */
    uint64_t crew;
    Link on_duty, off_duty; /* under PAUSE, in order of entry */
    int32_t on_duty_count;

    Server **all; /* those taken away too, whose clocks go on */
    int32_t made, free_count;
    Heap free; /* up, empty and not taken away */

    Sharing sharing;
};

static inline bool seat_is_in_overtime(const Servers *servers, const Seat *seat)
{
    return seat->crew != servers->crew;
}

/* How many more may enter a facility of that length once `leaving`, which may be NULL, has gone. */
static inline int32_t servers_room(const Servers *servers, int32_t length, const Seat *leaving)
{
    int32_t taken = length - servers->overtime, free = servers->free_count;
    if (leaving) {
        const Server *server = leaving->server;
        taken -= !seat_is_in_overtime(servers, leaving);
        free += server && !server->is_down && server_number(server) <= servers->count;
    }
    int32_t room = greatest(servers->count - taken, 0);
    return servers->fails ? least(room, free) : room;
}

#endif
