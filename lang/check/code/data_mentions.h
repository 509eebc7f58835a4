/* Every column that the text asks of any file. They are gathered first, since each bears on what
   the others get: a heading settles the header, and a missing cell may leave out a row. */
#ifndef LANG_CHECK_CODE_DATA_MENTIONS_H
#define LANG_CHECK_CODE_DATA_MENTIONS_H

#include "lang/check/state/checker.h"

typedef struct {
    DataOrigin origin; /* a unit's has no path */
    DataColumn column;
    bool is_in_step; /* by READ or COLUMN, whose rows are those that ROWS counts */
} DataMention;

typedef VECTOR(DataMention) DataMentions;

/* In the scratch arena. */
DataMentions data_mentions_gather(Checker *checker);

#endif
