#include "src/engine/inspection/waits_for.h"

#include "src/engine/inspection/census.h"
#include "src/engine/inspection/outlook.h"
#include "src/engine/nodes/source.h"
#include "src/engine/routing/grouping.h"
#include "src/engine/routing/seizing.h"
#include "src/engine/state/blockage.h"

/* The search for a queue's feeders passes over the whole network, again and again. */
enum { MOST_NODES_SEARCHED = 500 };

/* Where the units of a resource are that stay in use until their transactions move. */
typedef struct {
    double units;
    VECTOR(NodeState *) nodes;
} Whereabouts;

typedef struct {
    Run *run;
    WaitList waits;
    Whereabouts *whereabouts; /* for each resource */
    double *holding_since;    /* for each node: when the last to bring units entered; else -1 */
} Survey;

static void note_units(Survey *survey, const Transaction *holder, const ResourceState *resource,
                       double units)
{
    NodeState *node = node_of(survey->run, holder);
    Whereabouts *kept = &survey->whereabouts[resource - survey->run->resources];
    size_t known = 0;
    while (known < kept->nodes.count && kept->nodes.items[known] != node)
        known++;
    if (known == kept->nodes.count)
        VECTOR_PUSH(&kept->nodes, node);
    kept->units += units;
    survey->holding_since[node->index] = fmax(survey->holding_since[node->index], holder->since);
}

static void note_whereabouts(Survey *survey)
{
    Party party = {0};
    Census census = census_begin(survey->run);
    for (const Transaction *each; (each = census_next(&census));) {
        census_party(each, &party);
        for (size_t i = 0; i < party.count; i++)
            for (const Possession *had = belongings_possessions(party.items[i]); had;
                 had = had->next)
                note_units(survey, each, had->resource, had->held + had->carried);
        const Seat *seat = belongings_seat(each);
        Request *request = request_of(survey->run, each);
        if (seat && seat->state == SEAT_STILL && request)
            FOR_EACH_NEED(claim, request)
        note_units(survey, each, claim->resource, claim->acquired);
    }
    VECTOR_FREE(&party);
}

static bool sets_levels(const Program *program)
{
    for (int32_t i = 0; i < program->instruction_count; i++)
        if (program->instructions[i].op == OP_SET_LEVEL ||
            program->instructions[i].op == OP_SET_UNITS)
            return true;
    return false;
}

/* Those of a resource that it lacks and that only they can return, or NULL. */
static const Whereabouts *awaited_holders(const Survey *survey, const Request *request)
{
    for (int32_t i = 0; request->state < REQUEST_IN_TRANSIT && i < request->claim_count; i++) {
        const Claim *claim = &request->claims[i];
        const Whereabouts *kept = &survey->whereabouts[claim->resource - survey->run->resources];
        if (request_claim_is_short(claim, claim->resource->level) && kept->units > 0 &&
            kept->units >= claim->resource->in_use - UNIT_TOLERANCE &&
            isinf(outlook_claim_is_met(survey->run, claim)))
            return kept;
    }
    return NULL;
}

static void add_request(Survey *survey, const Request *request, Wait wait)
{
    const Whereabouts *kept = awaited_holders(survey, request);
    if (!kept)
        VECTOR_PUSH(&survey->waits, wait);
    for (size_t i = 0; kept && i < kept->nodes.count; i++) {
        wait.obstacle = kept->nodes.items[i];
        VECTOR_PUSH(&survey->waits, wait);
    }
}

/* NULL if there is room, or a schedule will make some. */
static NodeState *lasting_obstacle(Run *run, NodeState *node, const Transaction *leaving)
{
    NodeState *obstacle = node ? node_obstacle(run, node, leaving) : NULL;
    if (!obstacle || !obstacle->follows_schedule)
        return obstacle;
    bool is_relieved = obstacle->declared->facility.shift == SHIFT_RELIEVE;
    return isinf(outlook_size_exceeds(run, obstacle, is_relieved ? 0 : obstacle->length)) ? obstacle
                                                                                          : NULL;
}

static void add_blocked(Survey *survey)
{
    Run *run = survey->run;
    for (Link *link = run->blocked.next; link != &run->blocked; link = link->next) {
        const Blockage *blockage = CONTAINER_OF(link, Blockage, link);
        const Transaction *transaction = blockage->transaction;
        NodeState *from = node_of(run, transaction);
        for (int32_t i = 0; i < from->declared->branch_count; i++) {
            if (blockage->options[i] < 0 || from->declared->branches[i].kind == BRANCH_DEPENDENT)
                continue;
            NodeState *next = lasting_obstacle(run, &run->nodes[blockage->options[i]], transaction);
            VECTOR_PUSH(&survey->waits, (Wait){from, next, blockage->since, transaction});
        }
    }
}

static bool may_reach(const Run *run, const Reference *reference, const bool *is_marked)
{
    if (reference->index != NO_INDEX)
        return reference->index >= 0 && is_marked[reference->index];
    const Family *family = &run->model->families[reference->family];
    return memchr(is_marked + family->first, true, (size_t)family->count) != NULL;
}

static bool feeds_any(const Run *run, const NodeState *node, const bool *is_marked)
{
    const Node *declared = node->declared;
    for (int32_t i = 0; i < declared->branch_count; i++)
        if (may_reach(run, &declared->branches[i].destination, is_marked))
            return true;
    if (node->kind == NODE_QUEUE)
        return node->has_time && may_reach(run, &declared->queue.renege, is_marked);
    return declared->facility.preempted && may_reach(run, declared->facility.preempted, is_marked);
}

/* A queue that is short of a group waits for whatever could feed it, through nodes that are empty.
 */
static void add_feeders(Survey *survey, NodeState *queue)
{
    Run *run = survey->run;
    size_t count = (size_t)run->model->node_count;
    bool *is_marked = memory_zeroed(2 * count, sizeof(bool)), *is_seen = is_marked + count;
    is_marked[queue->index] = is_seen[queue->index] = true;
    Wait wait = {queue, NULL, line_last(&queue->line)->since, NULL};
    if (queue->declared->is_addressed)
        VECTOR_PUSH(&survey->waits, wait);
    for (bool is_growing = true; is_growing;) {
        is_growing = false;
        for (NodeState *node = run->nodes; node < node_term(run); node++) {
            if (is_seen[node->index] || !feeds_any(run, node, is_marked))
                continue;
            is_seen[node->index] = true;
            bool may_fill = node->kind == NODE_SOURCE ? !source_has_stopped(run, node)
                                                      : node->declared->is_addressed;
            wait.obstacle = node->length ? node : NULL;
            if (node->length || may_fill)
                VECTOR_PUSH(&survey->waits, wait);
            else
                is_growing = is_marked[node->index] = true;
        }
    }
    free(is_marked);
}

static void add_queue(Survey *survey, NodeState *queue)
{
    Run *run = survey->run;
    double holding_since = survey->holding_since[queue->index];
    const Request *asking = queue->queue.asking;
    /* Its exit may have closed since it asked. */
    if (asking && seizing_is_still_open(run, asking)) {
        /* Those that hold nothing only stand behind the deadlock, and may have come long after. */
        add_request(survey, asking, (Wait){queue, NULL, holding_since, asking->transaction});
    } else if (holding_since >= 0 && !grouping_size(run, queue) && !queue->queue.times_out &&
               run->model->node_count <= MOST_NODES_SEARCHED) {
        add_feeders(survey, queue);
    } else {
        for (int32_t i = 0; i < queue->declared->branch_count; i++)
            VECTOR_PUSH(&survey->waits,
                        (Wait){queue, lasting_obstacle(run, queue->exits[i].destination, NULL),
                               line_last(&queue->line)->since, line_first(&queue->line)});
    }
}

static void add_repairs(Survey *survey, NodeState *facility)
{
    const Servers *servers = facility->facility.servers;
    for (int32_t i = 0; i < servers->made; i++) {
        const Server *server = servers->all[i];
        Wait wait = {facility, NULL, 0, server->seat ? server->seat->transaction : NULL};
        if (server->is_down && server->repair) {
            wait.since = server->repair->since;
            add_request(survey, server->repair, wait);
        } else if (server->is_down) {
            VECTOR_PUSH(&survey->waits, wait);
        }
    }
}

static void add_starved(Survey *survey)
{
    Census census = census_begin(survey->run);
    for (const Transaction *each; (each = census_next(&census));) {
        bool holds = belongings_possessions(each) || belongings_member_count(each);
        if (each->state == TRANSACTION_STARVED)
            add_request(survey, each->request,
                        (Wait){node_of(survey->run, each), NULL, holds ? each->since : 0, each});
    }
}

WaitList waits_for_gather(Run *run)
{
    const Model *model = run->model;
    Survey survey = {.run = run,
                     .whereabouts =
                         memory_zeroed((size_t)model->resource_count, sizeof(Whereabouts)),
                     .holding_since = memory_zeroed((size_t)model->node_count, sizeof(double))};
    for (int32_t i = 0; i < model->node_count; i++)
        survey.holding_since[i] = -1;
    if (!sets_levels(&model->program))
        note_whereabouts(&survey);
    add_blocked(&survey);
    for (NodeState *node = run->nodes; node < node_term(run); node++) {
        if (node->kind == NODE_QUEUE && node->length)
            add_queue(&survey, node);
        else if (node->has_servers)
            add_repairs(&survey, node);
    }
    add_starved(&survey);
    for (int32_t i = 0; i < model->resource_count; i++)
        VECTOR_FREE(&survey.whereabouts[i].nodes);
    free(survey.whereabouts);
    free(survey.holding_since);
    return survey.waits;
}
