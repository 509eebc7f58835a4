#include "src/engine/nodes/facility.h"

#include "src/engine/nodes/node.h"
#include "src/engine/nodes/request.h"
#include "src/engine/nodes/service.h"
#include "src/engine/state/line.h"
#include "src/engine/values/formula.h"

void facility_enter(Run *run, Station *station, Transaction *transaction)
{
    station_add(run, station, transaction);
    if (station->keeps_line)
        line_insert_after(run, &station->line, line_last(&station->line), transaction);
    double duration = station_time(run, station, transaction->attributes);
    if (station->has_resources)
        request_make(run, station, transaction, duration);
    else
        service_start(run, transaction, duration);
}

void facility_stop_service(Run *run, Station *station, Transaction *transaction)
{
    calendar_cancel(&run->calendar, &transaction->timer);
    if (station->keeps_line) {
        line_remove(run, &station->line, transaction);
        station_changed(run, station);
    }
    if (station->has_resources)
        request_end(run, station, transaction);
}

void facility_finish(Run *run, Station *station, Transaction *transaction)
{
    announce(run, MOVE_FINISHED, transaction, NULL, 0);
    facility_stop_service(run, station, transaction);
    transaction_make_ready(run, transaction);
}

void facility_count_idle(Run *run, Station *station, int32_t more_blocked, int32_t more_starved)
{
    station_account(station, run->now);
    station->facility.blocked += more_blocked;
    station->facility.starved += more_starved;
    station->has_idle = station->facility.blocked || station->facility.starved;
}
