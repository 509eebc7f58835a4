/* Control statements. */
#ifndef LANG_CHECK_SECTIONS_CONTROL_H
#define LANG_CHECK_SECTIONS_CONTROL_H

#include "lang/check/names/table.h"
#include "lang/check/state/checker.h"

/* Steps on an entry. */
void control_run_length(Checker *checker, const void *statement);
void control_transient(Checker *checker, const void *statement);
void control_observations(Checker *checker, const void *statement);
void control_runs(Checker *checker, const void *statement);
void control_seed(Checker *checker, const void *statement);
void control_trace(Checker *checker, const void *statement);
void control_plots(Checker *checker, const void *subject);
void control_pre_run(Checker *checker, const void *statement);
void control_post_run(Checker *checker, const void *statement);
void control_refuse_entry(Checker *checker, const void *subject);

/* Fails unless it is its section's first entry, with no more fields than that. */
void control_require_one_entry(Checker *checker, const Statement *statement, int32_t most_fields);
/* Likewise, of an entry that is one value. */
const Tree *control_value(Checker *checker, const Statement *statement);
void control_warn_of_replaced_preset(Checker *checker, const Symbol *preset);
/* Gives a length to a run that would never end. */
void control_limit_endless_run(Checker *checker);

#endif
