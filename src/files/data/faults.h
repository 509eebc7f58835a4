/* Why a row cannot be read, and what to do about it. */
#ifndef SRC_FILES_DATA_FAULTS_H
#define SRC_FILES_DATA_FAULTS_H

#include "lang/model/data_request.h"
#include "src/files/data/cell_text.h"

typedef enum {
    FAULT_NONE,
    FAULT_EMPTY,
    FAULT_NO_SUCH_COLUMN,
    FAULT_MISSING,
    FAULT_WORDS,
    FAULT_TOO_LARGE,
    FAULT_DOUBTFUL_MARK,
    FAULT_DOUBTFUL_DATE,
    FAULT_CONTRARY_DATE,
    FAULT_SHORT_LENGTH,
    FAULT_TIME_OF_DAY,
    FAULT_NO_TIME_OF_DAY,
    FAULT_NO_CLOCK,
    FAULT_NO_DATED_CLOCK,
    FAULT_NUMBER_AMONG_TIMES,
    FAULT_UNLIKE_ITS_COLUMN,
    FAULT_UNLIKE_THE_OTHER,
    FAULT_LONE_OFFSET,
    FAULT_NO_DATE_AND_TIME,
    FAULT_COMMA_PAIR,
    FAULT_BLANK_PAIR,
    FAULT_BEYOND_HEADER,
    FAULT_BEYOND_OTHERS,
    FAULT_SUFFIX,
    FAULT_TITLE,
    FAULT_HEADER,
    FAULT_TOTAL,
} FaultKind;

typedef struct {
    FaultKind kind;
    size_t column; /* from 0 */
    CellText cell;
} DataFault;

/* `'x' is not a number; ...`, to follow the place. The caller frees it. */
char *fault_describe(DataFault fault, const DataRequest *request);

#endif
