/* An explanation in the making. Each link is about one transaction, and its causes name those that
   come next. */
#ifndef SRC_ENGINE_INSPECTION_CHAIN_H
#define SRC_ENGINE_INSPECTION_CHAIN_H

#include "src/engine/inspection/lists.h"
#include "src/engine/state/transaction.h"

enum { CHAIN_MOST_LINKS = 12, CHAIN_MOST_CAUSES = 4 };

typedef struct {
    Run *run;
    StringBuilder text;
    Transaction *subjects[CHAIN_MOST_LINKS];
    int count, cause_count;
    bool is_cut_short;
    CalendarEntries calendar;
} Chain;

/* Gives it a link, unless it has one. */
void chain_blame(Chain *chain, Transaction *transaction);
/* Gives whether there is room in this link to tell of another. */
bool chain_begin_cause(Chain *chain);
/* ` until 08:00`, or nothing if the time is INFINITY. */
void chain_add_until(Chain *chain, double time);

/* INFINITY if it has nothing on the calendar. */
double chain_due_time(const Chain *chain, const Transaction *transaction);
/* NULL if there is none. */
const CalendarEntry *chain_next_entry(const Chain *chain, Occasion kind, int32_t subject);

static inline unsigned long long chain_number(const Transaction *transaction)
{
    return (unsigned long long)transaction->id;
}

#endif
