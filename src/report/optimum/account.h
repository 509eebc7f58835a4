/* The optimiser's decision, for people. */
#ifndef SRC_REPORT_OPTIMUM_ACCOUNT_H
#define SRC_REPORT_OPTIMUM_ACCOUNT_H

#include "src/optimising/optimum.h"
#include "src/report/page/page.h"

/* `command` reproduces the winner. */
void account_compose(Page *page, const Optimum *optimum, const char *command);

#endif
