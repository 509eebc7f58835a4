/* Reading and writing states, which a run brings up to date only when it must. */
#ifndef LANG_CHECK_CODE_FLOWS_H
#define LANG_CHECK_CODE_FLOWS_H

#include "lang/check/code/build.h"
#include "lang/check/names/table.h"

/* The symbol is a state, or a family of them. `cell` is NO_CELL where `access` has a computed
   subscript, which then changes to the cell that holds it. */
void flow_before_access(Checker *checker, Actions *actions, const Symbol *symbol, Span span,
                        Cell cell, Operation *access);
const Expression *flow_read(Checker *checker, const Symbol *symbol, Span span, Cell cell,
                            Operation *access);

#endif
