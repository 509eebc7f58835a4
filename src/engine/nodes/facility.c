#include "src/engine/nodes/facility.h"

#include "src/engine/nodes/servers.h"
#include "src/engine/nodes/simple_request.h"
#include "src/engine/values/formula.h"

void facility_enter(Run *run, NodeState *node, Transaction *transaction)
{
    INVARIANT(node->kind == NODE_FACILITY);
    node_add(run, node, transaction);
    if (node->keeps_line)
        line_insert_after(run, &node->line, line_last(&node->line), transaction);
    if (UNLIKELY(node->has_servers))
        servers_seat(run, node, transaction);
    if (node->facility.needs.are_simple)
        simple_request_starve(run, simple_request_for_service(run, node, transaction,
                                                              node_time(run, node, transaction)));
    else if (node->has_resources)
        request_for_service(run, node, transaction, node_time(run, node, transaction));
    else if (UNLIKELY(node->has_servers))
        servers_start(run, node, transaction, node_time(run, node, transaction));
    else
        service_start(run, transaction, node_time_due(run, node, transaction));
}

ALWAYS_INLINE bool are_free(const Needs *needs)
{
    for (const Claim *claim = needs->fixed; claim < needs->fixed + needs->count; claim++)
        if (request_claim_is_short(claim, claim->resource->level))
            return false;
    return true;
}

void facility_enter_last(Run *run, NodeState *node, Transaction *transaction)
{
    const Needs *needs = &node->facility.needs;
    if (!needs->are_prompt || node->keeps_line) {
        facility_enter(run, node, transaction);
        return;
    }
    node_add(run, node, transaction);
    double time = node_time(run, node, transaction);
    if (!needs->are_simple) {
        bool is_met = !run->is_unsettled && are_free(needs);
        (is_met ? request_met_at_once : request_for_service)(run, node, transaction, time);
        return;
    }
    Request *request = simple_request_for_service(run, node, transaction, time);
    if (run->is_unsettled || request_claim_is_short(needs->fixed, needs->fixed->resource->level))
        simple_request_starve(run, request);
    else
        simple_request_meet(run, request);
}

void facility_stop_service(Run *run, NodeState *node, Transaction *transaction)
{
    if (UNLIKELY(node->has_servers))
        servers_stop(run, node, transaction);
    calendar_cancel(&run->calendar, &transaction->timer);
    if (node->keeps_line) {
        line_remove(run, &node->line, transaction);
        node_changed(run, node);
    }
    if (node->has_resources)
        request_end(run, transaction->request);
}

void facility_finish(Run *run, NodeState *node, Transaction *transaction)
{
    transaction_announce(run, MOVE_FINISHED, transaction, NO_INDEX, 0);
    facility_stop_service(run, node, transaction);
    transaction_make_ready(run, transaction);
}
