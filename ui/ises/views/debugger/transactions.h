/* Transactions, and the servers that are down, as rows of the inspector. */
#ifndef UI_ISES_VIEWS_DEBUGGER_TRANSACTIONS_H
#define UI_ISES_VIEWS_DEBUGGER_TRANSACTIONS_H

#include "src/engine/inspection/lists.h"
#include "ui/ises/views/debugger/sheet.h"

/* Under a title that counts them. Takes over the views. */
void transactions_add(Sheet *sheet, const Run *run, const char *title, TransactionViews views);
/* One, with all that it holds and carries. */
void transactions_add_details(Sheet *sheet, const Run *run, uint64_t id);
/* The servers that are down at one node, or with NO_INDEX at all. */
void transactions_add_repairs(Sheet *sheet, const Run *run, int32_t node);

#endif
