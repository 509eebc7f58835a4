/* The functions that read a run's state. The compiler, the help and the engine expand this list. */
#ifndef LANG_MODEL_QUERIES_H
#define LANG_MODEL_QUERIES_H

#include "lang/model/subjects.h"

/* X(NAME, handler, word, Subjects of its argument, whether it drifts with the clock, argument,
   meaning). EOF's subject is an index into the model's units. */
#define QUERY_ROWS(X)                                                                           \
    X(RUN_LENGTH, run_length, "RUN.LEN", 0, true, "", "the run's length")                       \
    X(TRANSIENT_PERIOD, transient_period, "TR.PRD", 0, false, "", "the transient period")       \
    X(RUN, run, "RUN", 0, false, "", "the run's number")                                        \
    X(EOF, eof, "EOF", 0, false, "n", "1 if unit n has no data left")                           \
    X(LEN, len, "LEN", A_NODE, false, "N", "how many are in the node")                          \
    X(COUNT, count, "COUNT", A_NODE, false, "N", "how many have left the node")                 \
    X(ALEN, alen, "ALEN", A_NODE, true, "N", "the node's mean length so far")                   \
    X(HLEN, hlen, "HLEN", A_NODE, true, "N", "the node's greatest length so far")               \
    X(LLEN, llen, "LLEN", A_NODE, true, "N", "the node's least length so far")                  \
    X(CAP, cap, "CAP", A_QUEUE, false, "Q", "the queue's capacity")                             \
    X(ACCUM, accum, "ACCUM", A_QUEUE, false, "Q", "how many the queue accumulates")             \
    X(AQWA, aqwa, "AQWA", A_QUEUE, false, "Q", "the mean wait so far")                          \
    X(SERVERS, servers, "SERVERS", A_FACILITY, false, "F", "how many servers the facility has") \
    X(UTIL, util, "UTIL", A_FACILITY, true, "F", "the utilization so far")                      \
    X(LEV, lev, "LEV", A_RESOURCE, false, "R", "the resource's free units")                     \
    X(UNITS, units, "UNITS", A_RESOURCE, false, "R", "the resource's units, free or not")       \
    X(ALEV, alev, "ALEV", A_RESOURCE, true, "R", "the resource's mean level so far")            \
    X(VAL, val, "VAL", A_VARIABLE, false, "V", "the variable's value")                          \
    X(AVAL, aval, "AVAL", A_VARIABLE, false, "V", "the variable's mean so far")                 \
    X(HVAL, hval, "HVAL", A_VARIABLE, false, "V", "the variable's greatest value so far")       \
    X(LVAL, lval, "LVAL", A_VARIABLE, false, "V", "the variable's least value so far")

typedef enum {
#define X(NAME, ...) QUERY_##NAME,
    QUERY_ROWS(X)
#undef X
} Query;

#endif
