#include "src/engine/inspection/chain.h"

#include "src/engine/inspection/trace.h"

void chain_blame(Chain *chain, Transaction *transaction)
{
    for (int i = 0; i < chain->count; i++)
        if (chain->subjects[i] == transaction)
            return;
    if (chain->count < CHAIN_MOST_LINKS)
        chain->subjects[chain->count++] = transaction;
    else
        chain->is_cut_short = true;
}

bool chain_begin_cause(Chain *chain)
{
    int earlier = chain->cause_count++;
    if (earlier && earlier <= CHAIN_MOST_CAUSES)
        string_add(&chain->text, earlier < CHAIN_MOST_CAUSES ? ", and " : ", and more");
    return earlier < CHAIN_MOST_CAUSES;
}

void chain_add_until(Chain *chain, double time)
{
    if (time < INFINITY)
        string_format(&chain->text, " until %s", trace_time(chain->run, time).text);
}

double chain_due_time(const Chain *chain, const Transaction *transaction)
{
    for (size_t i = 0; i < chain->calendar.count; i++)
        if (chain->calendar.items[i].transaction == transaction->id)
            return chain->calendar.items[i].time;
    return INFINITY;
}

const CalendarEntry *chain_next_entry(const Chain *chain, Occasion kind, int32_t subject)
{
    for (size_t i = 0; i < chain->calendar.count; i++)
        if (chain->calendar.items[i].kind == kind && chain->calendar.items[i].subject == subject)
            return &chain->calendar.items[i];
    return NULL;
}
