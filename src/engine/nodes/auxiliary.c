#include "src/engine/nodes/auxiliary.h"

#include "src/engine/nodes/node.h"
#include "src/engine/nodes/service.h"
#include "src/engine/values/formula.h"

void auxiliary_enter(Run *run, Station *station, Transaction *transaction)
{
    station_add(run, station, transaction);
    if (station->has_time)
        service_start(run, transaction, station_time(run, station, transaction->attributes));
    else
        transaction_make_ready(run, transaction);
}
