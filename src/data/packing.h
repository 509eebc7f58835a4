/* What the compiler learnt from data, as JSON: enough to compile the model again with no files,
   though not to run it. */
#ifndef SRC_DATA_PACKING_H
#define SRC_DATA_PACKING_H

#include "src/data/kept_answer.h"

/* The caller frees it. */
char *packing_write(const KeptAnswers *answers);
/* Adds the answers that are whole, which the caller frees. */
void packing_read(const char *text, KeptAnswers *answers);

#endif
