#include "src/engine/inspection/census.h"

#include "src/engine/state/belongings.h"

void census_party(const Transaction *transaction, Party *party)
{
    party->count = 0;
    VECTOR_PUSH(party, transaction);
    for (size_t i = 0; i < party->count; i++) {
        if (!belongings_member_count(party->items[i]))
            continue;
        const Link *members = &party->items[i]->belongings->members;
        for (const Link *link = members->next; link != members; link = link->next)
            VECTOR_PUSH(party, linked_transaction(link));
    }
}

double census_units(const Run *run, const Transaction *transaction, const ResourceState *resource)
{
    double units = 0;
    const Request *request = request_of(run, transaction);
    for (int32_t i = 0; request && request->state >= REQUEST_IN_TRANSIT && i < request->claim_count;
         i++)
        units += request->claims[i].resource == resource ? request->claims[i].acquired : 0;
    if (!transaction->has_belongings)
        return units;
    Party party = {0};
    census_party(transaction, &party);
    for (size_t i = 0; i < party.count; i++) {
        const Possession *possession = belongings_find(party.items[i], resource);
        units += possession ? possession->held + possession->carried : 0;
    }
    VECTOR_FREE(&party);
    return units;
}
