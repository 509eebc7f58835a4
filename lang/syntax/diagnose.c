#include "lang/syntax/diagnose.h"

#include "lang/limits.h"

#include <string.h>

/* One of each severity at a place is enough: a PROC's members would each repeat its faults. */
bool syntax_is_wanted(const Syntax *syntax, Severity severity, Span span)
{
    const Diagnostics *all = syntax->diagnostics;
    size_t count =
        severity == SEVERITY_ERROR ? all->error_count : all->list.count - all->error_count;
    if (count >= MAX_DIAGNOSTICS)
        return false;
    for (size_t i = 0; i < all->list.count; i++)
        if (all->list.items[i].span.start == span.start && all->list.items[i].severity == severity)
            return false;
    return true;
}

Diagnostic *syntax_vdiagnose(Syntax *syntax, Severity severity, Span span, const char *format,
                             va_list arguments)
{
    if (!syntax_is_wanted(syntax, severity, span))
        return &syntax->dropped;
    char *message = memory_vformat(format, arguments);
    Diagnostic *diagnostic = diagnostics_add(syntax->diagnostics, severity, span, "%s", message);
    free(message);
    return diagnostic;
}

Diagnostic *syntax_diagnose(Syntax *syntax, Severity severity, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = syntax_vdiagnose(syntax, severity, span, format, arguments);
    va_end(arguments);
    return diagnostic;
}

void syntax_offer_fix(Syntax *syntax, Diagnostic *diagnostic, Fix fix)
{
    if (!fix.text || diagnostic == &syntax->dropped)
        return;
    diagnostic->fix = arena_copy(&syntax->diagnostics->arena, fix.text, strlen(fix.text) + 1, 1);
    diagnostic->fix_span = fix.span;
}

void syntax_add_note(Diagnostic *diagnostic, Span span, const char *note)
{
    diagnostic->note = note;
    diagnostic->note_span = span;
}

const char *syntax_did_you_mean(Syntax *syntax, const char *best)
{
    return best ? arena_format(syntax->arena, ": did you mean `%s`?", best) : "";
}

bool syntax_has_too_many_errors(const Syntax *syntax)
{
    return syntax->diagnostics->error_count >= MAX_DIAGNOSTICS;
}
