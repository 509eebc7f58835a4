/* What a report says of a model's data. */
#ifndef SRC_DATA_NOTES_H
#define SRC_DATA_NOTES_H

#include "lang/base/arena.h"
#include "lang/model/data_inputs.h"

/* A sentence on what the input draws from. */
const char *data_note(const DataInput *input, Arena *arena);

#endif
