/* Errors, and going on after them. */
#include "lang/check/compiler.h"

Diagnostic *report_error(Compiler *compiler, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = diagnose_with(&compiler->syntax, SEVERITY_ERROR, span, format, arguments);
    va_end(arguments);
    return error;
}

Diagnostic *warn(Compiler *compiler, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *warning =
        diagnose_with(&compiler->syntax, SEVERITY_WARNING, span, format, arguments);
    va_end(arguments);
    return warning;
}

void abandon(Compiler *compiler)
{
    longjmp(compiler->escape, 1);
}

void fail(Compiler *compiler, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnose_with(&compiler->syntax, SEVERITY_ERROR, span, format, arguments);
    va_end(arguments);
    abandon(compiler);
}

void fail_fixing(Compiler *compiler, Span span, Fix fix, const char *format, ...)
{
    Syntax *syntax = &compiler->syntax;
    va_list arguments;
    va_start(arguments, format);
    offer_fix(syntax, diagnose_with(syntax, SEVERITY_ERROR, span, format, arguments), fix);
    va_end(arguments);
    abandon(compiler);
}

void fail_noting(Compiler *compiler, Span span, Span earlier, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_note(diagnose_with(&compiler->syntax, SEVERITY_ERROR, span, format, arguments), earlier,
             "the first is here");
    va_end(arguments);
    abandon(compiler);
}

void fail_at_limit(Compiler *compiler, Span span, int limit, const char *what)
{
    bool is_first = !compiler->is_past_limit;
    compiler->is_past_limit = true;
    if (is_first)
        fail(compiler, span, "the model is past the limit of %d %s", limit, what);
    abandon(compiler);
}

static bool completes(Compiler *compiler, Step step, const void *subject)
{
    if (setjmp(compiler->escape))
        return false;
    step(compiler, subject);
    return true;
}

bool attempt(Compiler *compiler, Step step, const void *subject)
{
    if (compiler->is_past_limit || has_too_many_errors(&compiler->syntax))
        return false;
    jmp_buf outer;
    memcpy(outer, compiler->escape, sizeof outer);
    double member = compiler->member;
    int32_t *breaks = compiler->breaks, *continues = compiler->continues;
    bool is_done = completes(compiler, step, subject);
    memcpy(compiler->escape, outer, sizeof outer);
    compiler->member = member;
    compiler->breaks = breaks;
    compiler->continues = continues;
    compiler->awaits_clock = false;
    compiler->fixing = (Fixing){0};
    return is_done;
}

void for_section(Compiler *compiler, Section section, Step step)
{
    const Statement *statements = compiler->syntax.statements.items;
    for (size_t i = 0; i < compiler->syntax.statements.count; i++)
        if (statements[i].section == section && !statements[i].is_faulty)
            attempt(compiler, step, &statements[i]);
}

static void doubt(Compiler *compiler, const char *word)
{
    if (!symbols_find(&compiler->doubtful, word))
        symbols_add(&compiler->doubtful, compiler->syntax.arena, (Symbol){.word = word});
}

void doubt_faulty_statements(Compiler *compiler)
{
    for (size_t i = 0; i < compiler->syntax.doubtful.count; i++)
        doubt(compiler, compiler->syntax.doubtful.items[i]);
}

void doubt_names(Compiler *compiler, const Tree *tree)
{
    for (; tree; tree = tree->next) {
        const Tree *name = tree;
        while (name->left)
            name = name->left;
        if (name->kind == TOKEN_NAME)
            doubt(compiler, name->word);
    }
}

void abandon_if_doubtful(Compiler *compiler, const Tree *tree)
{
    if (!tree)
        return;
    if (tree->kind == TOKEN_NAME && symbols_find(&compiler->doubtful, tree->word))
        abandon(compiler);
    abandon_if_doubtful(compiler, tree->left);
    abandon_if_doubtful(compiler, tree->right);
    for (const Tree *item = tree->body; item; item = item->next)
        abandon_if_doubtful(compiler, item);
}
