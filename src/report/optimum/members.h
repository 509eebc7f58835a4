/* The optimiser's decision, for programs. */
#ifndef SRC_REPORT_OPTIMUM_MEMBERS_H
#define SRC_REPORT_OPTIMUM_MEMBERS_H

#include "src/optimising/optimum.h"
#include "src/report/json/writer.h"

/* The member `optimum`. */
void members_put_optimum(JsonWriter *json, const Optimum *optimum);

#endif
