#include "lang/check/state/faults.h"

#include <string.h>

Diagnostic *check_error(Checker *checker, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = syntax_vdiagnose(checker->syntax, SEVERITY_ERROR, span, format, arguments);
    va_end(arguments);
    return error;
}

Diagnostic *check_warn(Checker *checker, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *warning =
        syntax_vdiagnose(checker->syntax, SEVERITY_WARNING, span, format, arguments);
    va_end(arguments);
    return warning;
}

void check_abandon(Checker *checker)
{
    longjmp(checker->faults->escape, 1);
}

void check_fail(Checker *checker, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    syntax_vdiagnose(checker->syntax, SEVERITY_ERROR, span, format, arguments);
    va_end(arguments);
    check_abandon(checker);
}

void check_fail_fixing(Checker *checker, Span span, Fix fix, const char *format, ...)
{
    Syntax *syntax = checker->syntax;
    va_list arguments;
    va_start(arguments, format);
    syntax_offer_fix(syntax, syntax_vdiagnose(syntax, SEVERITY_ERROR, span, format, arguments),
                     fix);
    va_end(arguments);
    check_abandon(checker);
}

void check_fail_noting(Checker *checker, Span span, Span earlier, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    syntax_add_note(syntax_vdiagnose(checker->syntax, SEVERITY_ERROR, span, format, arguments),
                    earlier, "the first is here");
    va_end(arguments);
    check_abandon(checker);
}

void check_fail_at_limit(Checker *checker, Span span, int limit, const char *what)
{
    bool is_first = !checker->faults->is_past_limit;
    checker->faults->is_past_limit = true;
    if (is_first)
        check_fail(checker, span, "the model is past the limit of %d %s", limit, what);
    check_abandon(checker);
}

static bool completes(Checker *checker, Step step, const void *subject)
{
    if (setjmp(checker->faults->escape))
        return false;
    step(checker, subject);
    return true;
}

bool check_attempt(Checker *checker, Step step, const void *subject)
{
    if (checker->faults->is_past_limit || syntax_has_too_many_errors(checker->syntax))
        return false;
    jmp_buf outer;
    memcpy(outer, checker->faults->escape, sizeof outer);
    Scope scope = checker->scope;
    bool is_done = completes(checker, step, subject);
    memcpy(checker->faults->escape, outer, sizeof outer);
    checker->scope = scope;
    return is_done;
}

void check_section(Checker *checker, Section section, Step step)
{
    const Statement *statements = checker->syntax->statements.items;
    for (size_t i = 0; i < checker->syntax->statements.count; i++)
        if (statements[i].section == section && !statements[i].is_faulty)
            check_attempt(checker, step, &statements[i]);
}
