/* A request of one file, as something to keep and to know again. */
#ifndef SRC_DATA_QUESTION_H
#define SRC_DATA_QUESTION_H

#include "lang/base/arena.h"
#include "lang/model/data_supply.h"

/* Equal for equal questions, on any machine. The caller frees it. */
char *question_key(DataOrigin origin, const DataRequest *request);
/* With all that it points to. */
DataRequest question_copy(const DataRequest *request, Arena *arena);

#endif
