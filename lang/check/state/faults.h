/* Errors and warnings. An error abandons the innermost attempt, and checking goes on after that. */
#ifndef LANG_CHECK_STATE_FAULTS_H
#define LANG_CHECK_STATE_FAULTS_H

#include "lang/check/state/checker.h"
#include "lang/syntax/diagnose.h"

#include <setjmp.h>

struct Faults {
    jmp_buf escape; /* from the innermost attempt */
    bool is_past_limit;
};

/* False if it was abandoned, or if the model is past mending. */
bool check_attempt(Checker *checker, Step step, const void *subject);
/* Attempts a step on each Statement of a section that the grammar accepted. */
void check_section(Checker *checker, Section section, Step step);

Diagnostic *check_warn(Checker *checker, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
Diagnostic *check_error(Checker *checker, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
/* Only once an error has been reported. */
_Noreturn void check_abandon(Checker *checker);
_Noreturn void check_fail(Checker *checker, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
_Noreturn void check_fail_fixing(Checker *checker, Span span, Fix fix, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* For the second of something, pointing at the first too. */
_Noreturn void check_fail_noting(Checker *checker, Span span, Span earlier, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* Nothing more is attempted after this. */
_Noreturn void check_fail_at_limit(Checker *checker, Span span, int limit, const char *what);

#endif
