/* The special assignments. The compiler, the help and the engine all expand this list. */
#ifndef LANG_MODEL_SPECIALS_H
#define LANG_MODEL_SPECIALS_H

#include "lang/model/subjects.h"

/*
 * X(NAME, handler, shape, word, Subjects, usage, meaning) is the opcode OP_NAME. Its shape says how
 * it is written, and so what the instruction holds:
 *
 *   source      source [b]
 *   setting     node or resource [b], if it has a subject, and the new value [a]
 *   discipline  queue [b], DisciplineKind `mode` and attribute c
 *   command     nothing
 *   put         the place a that receives; `act` and `each` (which may be ALL): the place a acted
 * on transfer    from place b to place a copy        place a swap        places a and b collect
 * variable [b] read        c values of the next line of unit d, into the cells from a on write c of
 * the model's write items, from b on, as one line of unit d
 */
#define SPECIAL_ROWS(X)                                                                            \
    X(SUSPEND, suspend, source, "SUSPEND", A_SOURCE, "S=SUSPEND", "stops a source")                \
    X(RESUME, resume, source, "RESUME", A_SOURCE, "S=RESUME", "restarts a stopped source")         \
    X(SET_CAPACITY, set_capacity, setting, "CAP", A_QUEUE, "CAP(Q)=e",                             \
      "changes a queue's capacity")                                                                \
    X(SET_ACCUMULATE, set_accumulate, setting, "ACCUM", A_QUEUE, "ACCUM(Q)=e",                     \
      "changes how many a queue accumulates")                                                      \
    X(SET_DISCIPLINE, set_discipline, discipline, "DISCIPLINE", A_QUEUE, "DISCIPLINE(Q)=LIFO",     \
      "changes a queue's discipline")                                                              \
    X(SET_SERVERS, set_servers, setting, "SERVERS", A_FACILITY, "SERVERS(F)=e",                    \
      "changes a facility's number of servers")                                                    \
    X(SET_LEVEL, set_level, setting, "LEV", A_RESOURCE, "LEV(R)=e",                                \
      "changes how many of a resource's units are free")                                           \
    X(SET_UNITS, set_units, setting, "UNITS", A_RESOURCE, "UNITS(R)=e",                            \
      "changes how many units a resource has, free or not")                                        \
    X(SET_RUN_LENGTH, set_run_length, setting, "RUN.LEN", 0, "RUN.LEN=e",                          \
      "changes the run's length")                                                                  \
    X(STOP, stop, command, "SIM", 0, "SIM=STOP", "ends the run")                                   \
    X(INSERT, insert, put, "TRANS", A_HOLDER, "a(Q)=TRANS",                                        \
      "puts a copy of the moving transaction at position a")                                       \
    X(TRANSFER, transfer, transfer, "", A_HOLDER, "a(Q)=b(N)",                                     \
      "moves the one at position b to position a")                                                 \
    X(SWAP, swap, swap, "SWAP", A_HOLDER, "SWAP=(a(N),b(M))",                                      \
      "exchanges the attributes of two transactions")                                              \
    X(DELETE, delete, each, "DEL", A_HOLDER, "b(N)=DEL", "destroys the one at position b, or ALL") \
    X(COPY, copy, copy, "COPY", A_HOLDER, "COPY=b(N)",                                             \
      "gives the moving transaction that one's attributes")                                        \
    X(REPLACE, replace, act, "REP", A_HOLDER, "b(N)=REP",                                          \
      "gives that one the moving transaction's attributes")                                        \
    X(RELEASE, release, each, "REL", A_FACILITY, "b(F)=REL", "ends that one's service now")        \
    X(SAVE_ATTRIBUTES, save_attributes, command, "ATTR", 0, "ATTR=SAVE",                           \
      "keeps a copy of the attributes")                                                            \
    X(RESTORE_ATTRIBUTES, restore_attributes, command, "ATTR", 0, "ATTR=RESTORE",                  \
      "brings the copy back")                                                                      \
    X(COLLECT, collect, collect, "COLLECT", AN_OBSERVED, "COLLECT=V",                              \
      "records a value of the variable")                                                           \
    X(READ, read, read, "READ", 0, "READ(n)=(X,A(1))", "takes the next line of data from unit n")  \
    X(WRITE, write, write, "WRITE", 0, "WRITE(n)=(\"text\",e)",                                    \
      "adds a line to unit n; 0 is the screen")

#endif
