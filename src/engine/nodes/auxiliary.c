#include "src/engine/nodes/auxiliary.h"

#include "src/engine/nodes/service.h"
#include "src/engine/values/formula.h"

void auxiliary_enter(Run *run, NodeState *node, Transaction *transaction)
{
    node_add(run, node, transaction);
    if (node->has_time)
        service_start(run, transaction, node_time(run, node, transaction));
    else
        transaction_make_ready(run, transaction);
}
