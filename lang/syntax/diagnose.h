/* The compiler's errors and warnings. */
#ifndef LANG_SYNTAX_DIAGNOSE_H
#define LANG_SYNTAX_DIAGNOSE_H

#include "lang/syntax/syntax.h"

/* Text to put in place of a span. There is no fix where it is NULL. */
typedef struct {
    Span span;
    const char *text;
} Fix;

#define NO_FIX ((Fix){.text = NULL})

static inline Span span_after(Span span)
{
    return (Span){span.end, span.end};
}

static inline Fix insert_after(Span span, const char *text)
{
    return (Fix){span_after(span), text};
}

static inline Fix insert_before(Span span, const char *text)
{
    return (Fix){{span.start, span.start}, text};
}

/* False where one more would be dropped. */
bool syntax_is_wanted(const Syntax *syntax, Severity severity, Span span);
/* The result can be given a fix or a note, until the next call. */
Diagnostic *syntax_diagnose(Syntax *syntax, Severity severity, Span span, const char *format, ...)
    PRINTF_LIKE(4, 5);
Diagnostic *syntax_vdiagnose(Syntax *syntax, Severity severity, Span span, const char *format,
                             va_list arguments) PRINTF_LIKE(4, 0);
void syntax_offer_fix(Syntax *syntax, Diagnostic *diagnostic, Fix fix);
void syntax_add_note(Diagnostic *diagnostic, Span span, const char *note);
/* The end of a message; empty for NULL. */
const char *syntax_did_you_mean(Syntax *syntax, const char *best);
bool syntax_has_too_many_errors(const Syntax *syntax);

#endif
