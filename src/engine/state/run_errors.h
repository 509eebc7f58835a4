/* Run-time errors and warnings. */
#ifndef SRC_ENGINE_STATE_RUN_ERRORS_H
#define SRC_ENGINE_STATE_RUN_ERRORS_H

#include "src/engine/state/node_state.h"

/* Leaves by the run's escape. The entry point that set it adds the clock and the run. */
_Noreturn void run_fail(Run *run, Span span, const char *format, ...) PRINTF_LIKE(3, 4)
    __attribute__((cold));
/* The same, taking over an allocated message. Within interpreter_try it may be NULL. */
_Noreturn void run_fail_with(Run *run, Span span, char *message) __attribute__((cold));
_Noreturn void run_fail_for_memory(Run *run) __attribute__((cold));
_Noreturn void run_fail_stuck_source(Run *run, const NodeState *source, const char *remark)
    __attribute__((cold));
/* These two are for the limits on transactions and on steps. */
_Noreturn void run_fail_crowded(Run *run, const NodeState *node) __attribute__((cold));
_Noreturn void run_fail_endless(Run *run, const NodeState *node) __attribute__((cold));

/* Counts a warning. Only the first message for a kind and place is kept. */
void run_notice(Run *run, NoticeKind kind, Span span, const char *format, ...) PRINTF_LIKE(4, 5);

/* Long loop bodies and searches count too, so that an endless loop of them also ends soon. */
enum { WORK_IN_A_STEP = 16 };

ALWAYS_INLINE void run_count_work(Run *run, uint32_t instructions_or_transactions)
{
    run->steps_left -= instructions_or_transactions / WORK_IN_A_STEP;
}

/* Every move counts, so that a clock that cannot advance is an error and not a hang. */
ALWAYS_INLINE void run_count_step(Run *run, const NodeState *node)
{
    if (--run->steps_left < 0)
        run_fail_endless(run, node);
}

#endif
