/* Names, and the reporting of errors. */
#include "lang/check/compiler.h"

#include <strings.h>

/* A PROC's members would each repeat its faults. */
static Diagnostic *report(Compiler *compiler, Severity severity, Span span, char *message)
{
    Diagnostics *all = compiler->diagnostics;
    bool is_new =
        all->list.count < MAX_DIAGNOSTICS || (severity == SEVERITY_ERROR && !all->error_count);
    for (size_t i = 0; is_new && i < all->list.count; i++)
        is_new =
            all->list.items[i].span.start != span.start || all->list.items[i].severity != severity;
    Diagnostic *diagnostic = is_new ? diagnostics_add(all, severity, span, "%s", message) : NULL;
    free(message);
    return diagnostic;
}

void fail(Compiler *compiler, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(compiler, SEVERITY_ERROR, span, memory_vformat(format, arguments));
    va_end(arguments);
    longjmp(compiler->escape, 1);
}

void warn(Compiler *compiler, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(compiler, SEVERITY_WARNING, span, memory_vformat(format, arguments));
    va_end(arguments);
}

static void attempt(Compiler *compiler, const Statement *statement,
                    void (*step)(Compiler *, const Statement *))
{
    compiler->member = NAN;
    compiler->awaits_clock = false;
    compiler->breaks = compiler->continues = NULL;
    if (!setjmp(compiler->escape))
        step(compiler, statement);
}

void for_section(Compiler *compiler, Section section, void (*step)(Compiler *, const Statement *))
{
    jmp_buf outer;
    memcpy(outer, compiler->escape, sizeof outer);
    for (size_t i = 0; i < compiler->syntax.statements.count &&
                       compiler->diagnostics->error_count < MAX_DIAGNOSTICS;
         i++)
        if (compiler->syntax.statements.items[i].section == section)
            attempt(compiler, &compiler->syntax.statements.items[i], step);
    memcpy(compiler->escape, outer, sizeof outer);
    compiler->member = NAN;
}

const char *spelling(Compiler *compiler, Span span)
{
    char *text = ARENA_NEW(compiler->arena, char, span.end - span.start + 1), *end = text;
    for (uint32_t i = span.start; i < span.end; i++) {
        char byte = compiler->syntax.source->text[i];
        if (!strchr(" \t\n\f\v", byte))
            *end++ = byte;
        else if (end > text && end[-1] != ' ')
            *end++ = ' ';
    }
    if (end > text && end[-1] == ' ')
        end[-1] = '\0';
    return text;
}

static Symbol *add_symbol(Compiler *compiler, Symbol symbol)
{
    Symbol **chain = &compiler->symbols->chains[name_hash(symbol.word) % compiler->symbols->size];
    symbol.word = arena_format(compiler->arena, "%s", symbol.word);
    symbol.family = NO_INDEX;
    symbol.next = *chain;
    *chain = arena_copy(compiler->arena, &symbol, 1, sizeof symbol);
    VECTOR_PUSH(&compiler->all_symbols, *chain);
    return *chain;
}

void symbols_prepare(Compiler *compiler)
{
    compiler->model->symbols = compiler->symbols = ARENA_NEW(compiler->arena, Symbols, 1);
    compiler->symbols->size = compiler->syntax.source->length / 16 + 127;
    compiler->symbols->chains = ARENA_NEW(compiler->arena, Symbol *, compiler->symbols->size);
    for (size_t i = 0; i < BUILTIN_COUNT; i++) {
        /* The bracket keeps a function apart from a node or scalar of the same name. */
        const char *key =
            arena_format(compiler->arena, "%s%s", BUILTINS[i].name, BUILTINS[i].fewest ? "(" : "");
        char *word = name_fold(key, strlen(key));
        add_symbol(compiler, (Symbol){.word = word,
                                      .name = BUILTINS[i].name,
                                      .kind = SYMBOL_BUILTIN,
                                      .index = (int32_t)i});
        free(word);
    }
}

Symbol *symbols_find(const Symbols *symbols, const char *word)
{
    Symbol *symbol = symbols->chains[name_hash(word) % symbols->size];
    while (symbol && strcmp(symbol->word, word) != 0)
        symbol = symbol->next;
    return symbol;
}

Symbol *declare(Compiler *compiler, const Tree *name, SymbolKind kind, int32_t index)
{
    const Tree *head = head_of(name);
    if (head->kind != TOKEN_NAME)
        fail(compiler, name->span, "a name was expected here");
    const char *spelt = spelling(compiler, head->span);
    const Symbol *old = symbols_find(compiler->symbols, head->word);
    if (old && old->kind != SYMBOL_BUILTIN)
        fail(compiler, head->span, "`%s` is declared twice; it is first on line %u", spelt,
             source_position(compiler->syntax.source, old->span.start).line);
    bool takes_brackets = head != name || kind == SYMBOL_ATTRIBUTE;
    /* A node may hide RUN or RND, since nodes are named only where nodes are wanted. */
    if ((old && kind != SYMBOL_SUBJECT) || is_word(head, "term") ||
        (takes_brackets &&
         symbols_find(compiler->symbols, arena_format(compiler->syntax.arena, "%s(", head->word))))
        fail(compiler, head->span, "`%s` is built into the language; choose another name", spelt);
    return add_symbol(
        compiler,
        (Symbol){
            .word = head->word, .name = spelt, .span = head->span, .kind = kind, .index = index});
}

static const char *subjects_in_words(unsigned subjects)
{
    switch (subjects) {
    case 0:
        return "a function or an array";
    case A_SOURCE:
        return "a source";
    case A_QUEUE:
        return "a queue";
    case A_FACILITY:
        return "a facility";
    case A_QUEUE | A_FACILITY:
        return "a queue or a facility";
    case A_NODE:
        return "a node";
    case A_RESOURCE:
        return "a resource";
    case AN_OBSERVED:
        return "an OBS.BASED variable";
    case A_VARIABLE:
        return "a variable of $VARIABLES";
    default:
        return "a queue, a facility, an auxiliary or TERM";
    }
}

static _Noreturn void fail_suggesting(Compiler *compiler, Span span, const char *what,
                                      const char *best)
{
    Diagnostic *error =
        report(compiler, SEVERITY_ERROR, span,
               memory_format("`%s` is not %s%s%s%s", spelling(compiler, span), what,
                             best ? ": did you mean `" : "", best ? best : "", best ? "`?" : ""));
    if (error && best) {
        error->fix = arena_format(&compiler->diagnostics->arena, "%s", best);
        error->fix_span = span;
    }
    longjmp(compiler->escape, 1);
}

void fail_unknown(Compiler *compiler, const Tree *name, unsigned subjects)
{
    Suggestion suggestion = {.wanted = name->kind == TOKEN_NAME ? name->word : ""};
    for (size_t i = 0; i < compiler->all_symbols.count; i++) {
        const Symbol *symbol = compiler->all_symbols.items[i];
        if (subjects ? symbol->subject & subjects
                     : symbol->kind == SYMBOL_BUILTIN || symbol->kind == SYMBOL_ARRAY)
            suggestion_consider(&suggestion, symbol->name);
    }
    if (subjects & AN_AUXILIARY)
        suggestion_consider(&suggestion, "TERM");
    fail_suggesting(compiler, name->span, subjects_in_words(subjects), suggestion.best);
}

Symbol *subject_named(Compiler *compiler, const Tree *tree, unsigned subjects)
{
    const Tree *name = head_of(tree);
    Symbol *symbol = name->kind == TOKEN_NAME ? symbols_find(compiler->symbols, name->word) : NULL;
    if (!symbol || !(symbol->subject & subjects))
        fail_unknown(compiler, name, subjects);
    if (symbol->family != NO_INDEX && name == tree)
        fail(compiler, tree->span, "%s is a family, and its subscript is missing", symbol->name);
    if (symbol->family == NO_INDEX && name != tree)
        fail(compiler, tree->span, "%s is not a family, so it takes no subscript", symbol->name);
    return symbol;
}

Symbol *scalar_named(Compiler *compiler, const Tree *name)
{
    Symbol *symbol = name->kind == TOKEN_NAME ? symbols_find(compiler->symbols, name->word) : NULL;
    if (symbol && symbol->kind != SYMBOL_SCALAR)
        fail(compiler, name->span, "%s is not a scalar%s", symbol->name,
             symbol->kind == SYMBOL_ARRAY   ? ", and needs a subscript"
             : symbol->subject & A_VARIABLE ? ": VAL() gives a variable's value"
                                            : "");
    if (!symbol) {
        symbol = declare(compiler, name, SYMBOL_SCALAR, (int32_t)compiler->scalars.count);
        Cell cell = new_cell(compiler, 0);
        VECTOR_PUSH(&compiler->scalars, (Scalar){symbol->name, name->span, cell, false});
    }
    return symbol;
}

int choose_word(Compiler *compiler, const Tree *tree, const char *const *words, const char *what)
{
    Suggestion suggestion = {.wanted = tree->kind == TOKEN_NAME ? tree->word : ""};
    const char *choices = arena_format(compiler->syntax.arena, "%s (", what);
    for (int i = 0; words[i]; i++)
        if (!strcasecmp(suggestion.wanted, words[i]))
            return i;
    for (int i = 0; words[i]; i++) {
        suggestion_consider(&suggestion, words[i]);
        choices = arena_format(compiler->syntax.arena, "%s%s%s", choices, words[i],
                               words[i + 1] ? ", " : ")");
    }
    fail_suggesting(compiler, tree->span, choices, suggestion.best);
}

int choose_term(Compiler *compiler, const Tree *tree, const Term *terms, const char *what)
{
    size_t count = 0;
    for (; terms[count].word; count++)
        if (is_word(tree, terms[count].word))
            return (int)count;
    const char **words = ARENA_NEW(compiler->syntax.arena, const char *, count + 1);
    for (size_t i = 0; i < count; i++)
        words[i] = terms[i].word;
    return choose_word(compiler, tree, words, what);
}

int32_t count_items(const Tree *first)
{
    int32_t count = 0;
    for (; first; first = first->next)
        count++;
    return count;
}

const Tree *only_item(Compiler *compiler, const Tree *holder)
{
    if (holder && (!holder->body || holder->body->next))
        fail(compiler, holder->body ? holder->body->next->span : holder->span,
             "exactly one value belongs here");
    return holder ? holder->body : NULL;
}
