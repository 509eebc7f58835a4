/* Numbers for a facility's servers, which the engine tells apart only where they fail. */
#ifndef SRC_EXPERIMENT_LOG_SERVER_NUMBERS_H
#define SRC_EXPERIMENT_LOG_SERVER_NUMBERS_H

#include "lang/base/vector.h"

#include <stdint.h>

/* A zeroed one has all free. */
typedef struct {
    VECTOR(int32_t) free; /* a heap of those up to the highest */
    int32_t highest;      /* that was ever taken */
} ServerNumbers;

/* The lowest that is free, from 1. */
int32_t server_number_take(ServerNumbers *numbers);
void server_number_give_back(ServerNumbers *numbers, int32_t number);

#endif
