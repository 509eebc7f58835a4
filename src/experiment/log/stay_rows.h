/* Stays as the rows of a CSV file. */
#ifndef SRC_EXPERIMENT_LOG_STAY_ROWS_H
#define SRC_EXPERIMENT_LOG_STAY_ROWS_H

#include "lang/base/string_builder.h"
#include "lang/model/model.h"
#include "src/experiment/log/stay.h"

typedef struct StayRows StayRows;

/* The columns are those of `first`, and the names those of `model`. They differ only where a
   scenario has a model of its own. */
StayRows *stay_rows_new(const Model *first, const Model *model);
/* Accepts NULL. */
void stay_rows_free(StayRows *rows);

void stay_rows_add_header(StringBuilder *out, const Model *first);
/* The scenario counts from 1. */
void stay_rows_add(StayRows *rows, StringBuilder *out, int32_t scenario, int32_t run,
                   const Stay *stay);

#endif
