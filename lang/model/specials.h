/* The special assignments. The compiler, the help and the engine all expand this list. */
#ifndef LANG_MODEL_SPECIALS_H
#define LANG_MODEL_SPECIALS_H

#include "lang/model/subjects.h"

/*
 * X(NAME, handler, shape, word before `=`, word after it, Subjects, usage, meaning) is OP_NAME.
 * Its shape says how it is written, and so what the instruction holds:
 *
 *   SOURCE      source [b]
 *   SETTING     node or resource [b], if it has a subject, and the new value [a]; for LEV, `mode` 1
 *               says that the value does not come from the level
 *   DISCIPLINE  queue [b], DisciplineKind `mode` and attribute c
 *   COMMAND     nothing
 *   PUT         the place a that receives
 *   ACT, EACH   the place a that is acted on, which for EACH may be ALL
 *   TRANSFER    from place b to place a
 *   COPY        place a
 *   SWAP        places a and b
 *   COLLECT     variable [b]
 *   READ        c values of the model's read b, of unit d, into the cells from a on
 *   WRITE       c of the model's write items, from b on, as one line of unit d
 */
#define SPECIAL_ROWS(X)                                                                            \
    X(SUSPEND, suspend, SOURCE, "", "SUSPEND", A_SOURCE, "S=SUSPEND", "stops a source")            \
    X(RESUME, resume, SOURCE, "", "RESUME", A_SOURCE, "S=RESUME", "restarts a stopped source")     \
    X(SET_CAPACITY, set_capacity, SETTING, "CAP", "", A_QUEUE, "CAP(Q)=e",                         \
      "changes a queue's capacity")                                                                \
    X(SET_ACCUMULATE, set_accumulate, SETTING, "ACCUM", "", A_QUEUE, "ACCUM(Q)=e",                 \
      "changes how many a queue accumulates")                                                      \
    X(SET_DISCIPLINE, set_discipline, DISCIPLINE, "DISCIPLINE", "", A_QUEUE, "DISCIPLINE(Q)=LIFO", \
      "changes a queue's discipline")                                                              \
    X(SET_SERVERS, set_servers, SETTING, "SERVERS", "", A_FACILITY, "SERVERS(F)=e",                \
      "changes a facility's number of servers")                                                    \
    X(SET_LEVEL, set_level, SETTING, "LEV", "", A_RESOURCE, "LEV(R)=e",                            \
      "changes how many of a resource's units are free")                                           \
    X(SET_UNITS, set_units, SETTING, "UNITS", "", A_RESOURCE, "UNITS(R)=e",                        \
      "changes how many units a resource has, free or not")                                        \
    X(SET_RUN_LENGTH, set_run_length, SETTING, "RUN.LEN", "", 0, "RUN.LEN=e",                      \
      "changes the run's length")                                                                  \
    X(STOP, stop, COMMAND, "SIM", "STOP", 0, "SIM=STOP", "ends the run")                           \
    X(INSERT, insert, PUT, "", "TRANS", A_HOLDER, "a(Q)=TRANS",                                    \
      "puts a copy of the moving transaction at position a")                                       \
    X(TRANSFER, transfer, TRANSFER, "", "", A_HOLDER, "a(Q)=b(N)",                                 \
      "moves the one at position b to position a")                                                 \
    X(SWAP, swap, SWAP, "SWAP", "", A_HOLDER, "SWAP=(a(N),b(M))",                                  \
      "exchanges the attributes of two transactions")                                              \
    X(DELETE, delete, EACH, "", "DEL", A_HOLDER, "b(N)=DEL",                                       \
      "destroys the one at position b, or ALL")                                                    \
    X(COPY, copy, COPY, "COPY", "", A_HOLDER, "COPY=b(N)",                                         \
      "gives the moving transaction that one's attributes")                                        \
    X(REPLACE, replace, ACT, "", "REP", A_HOLDER, "b(N)=REP",                                      \
      "gives that one the moving transaction's attributes")                                        \
    X(RELEASE, release, EACH, "", "REL", A_FACILITY, "b(F)=REL", "ends that one's service now")    \
    X(SAVE_ATTRIBUTES, save_attributes, COMMAND, "ATTR", "SAVE", 0, "ATTR=SAVE",                   \
      "keeps a copy of the attributes")                                                            \
    X(RESTORE_ATTRIBUTES, restore_attributes, COMMAND, "ATTR", "RESTORE", 0, "ATTR=RESTORE",       \
      "brings the copy back")                                                                      \
    X(COLLECT, collect, COLLECT, "COLLECT", "", AN_OBSERVED, "COLLECT=V",                          \
      "records a value of the variable")                                                           \
    X(READ, read, READ, "READ", "", 0, "READ(n)=(X,A(1))",                                         \
      "takes the next line of data from unit n")                                                   \
    X(WRITE, write, WRITE, "WRITE", "", 0, "WRITE(n)=(\"text\",e)",                                \
      "adds a line to unit n; 0 is the screen")

#endif
