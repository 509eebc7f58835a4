/* Cuts the tokens into sections, going on where a heading is misspelt or missing. */
#include "lang/syntax/diagnose.h"
#include "lang/syntax/grammar.h"
#include "lang/syntax/statements.h"
#include "lang/text/names.h"

#include <string.h>

typedef struct {
    Syntax *syntax;
    const Tree *at;
    Section section;
    Span heading;
    size_t opening; /* the section's first statement */
} Reader;

static void leave_section(const Reader *reader, Span next)
{
    Syntax *syntax = reader->syntax;
    if (reader->section == SECTION_BEGIN)
        syntax->nodes_end = next;
    if (section_has(reader->section, HAS_ONE_VALUE) && syntax->statements.count == reader->opening)
        syntax_diagnose(syntax, SEVERITY_WARNING, reader->heading,
                        "this has no value, and so no effect: the form is %s",
                        SECTIONS[reader->section].usage);
}

static void enter_section(Reader *reader, Section section, Span heading)
{
    leave_section(reader, heading);
    reader->heading = heading;
    reader->section = section;
    reader->opening = reader->syntax->statements.count;
    reader->syntax->is_incomplete[SECTION_NONE] |= section == SECTION_NONE;
}

static Section nearest_section(Syntax *syntax, const char *prefix, Span span, size_t *distance)
{
    Suggestion suggestion = {.wanted = arena_format(syntax->arena, "%s%.*s", prefix,
                                                    (int)(span.end - span.start),
                                                    syntax->listing->text + span.start)};
    Section nearest = SECTION_NONE;
    for (int section = SECTION_PROJECT; section < SECTION_KINDS; section++) {
        const char *before = suggestion.best;
        name_consider_suggestion(&suggestion, SECTIONS[section].word);
        nearest = suggestion.best != before ? (Section)section : nearest;
    }
    static const struct {
        const char *word;
        Section section;
    } SYNONYMS[] = {{"$WARMUP", SECTION_TRANSIENT},
                    {"$TRANSIENT", SECTION_TRANSIENT},
                    {"$REPLICATIONS", SECTION_RUNS},
                    {"$TABLES", SECTION_TABLES}};
    for (size_t i = 0; i < COUNT_OF(SYNONYMS); i++) {
        const char *before = suggestion.best;
        name_consider_suggestion(&suggestion, SYNONYMS[i].word);
        nearest = suggestion.best != before ? SYNONYMS[i].section : nearest;
    }
    *distance = suggestion.distance + (suggestion.best != SECTIONS[nearest].word);
    return nearest;
}

static bool ends_heading(const Tree *token)
{
    return token->kind == TOKEN_COLON || token->kind == TOKEN_SEMICOLON ||
           token->kind == TOKEN_EQUAL;
}

/* The sign after a heading that may have come apart, as `$RUN LENGTH=` does, or NULL. */
static const Tree *end_of_heading(const Tree *first)
{
    const int longest = 4;
    for (const Tree *at = first + 1; at - first <= longest && at->kind && !at->starts_line; at++)
        if (ends_heading(at))
            return at;
    return NULL;
}

static void read_misspelt_heading(Reader *reader)
{
    Syntax *syntax = reader->syntax;
    const Tree *first = reader->at++, *end = end_of_heading(first);
    Span span = {first->span.start, end ? end[-1].span.end : first->span.end};
    size_t distance;
    Section section = nearest_section(syntax, "", span, &distance);
    if (section != SECTION_NONE && end)
        reader->at = end;
    else
        section = nearest_section(syntax, "", span = first->span, &distance);
    const char *best = SECTIONS[section].word;
    syntax_offer_fix(syntax,
                     syntax_diagnose(syntax, SEVERITY_ERROR, span, "there is no such section%s",
                                     syntax_did_you_mean(syntax, best)),
                     (Fix){span, best});
    /* Only a true $PROJECT is scanned as free text. */
    enter_section(reader, section == SECTION_PROJECT ? SECTION_NONE : section, span);
}

static void read_heading(Reader *reader)
{
    const Tree *token = reader->at;
    Section section = token->word ? section_starting(token->word) : SECTION_NONE;
    if (section && !token->word[strlen(SECTIONS[section].word)])
        enter_section(reader, section, reader->at++->span);
    else
        read_misspelt_heading(reader);
    reader->at += reader->at->kind == TOKEN_SEMICOLON || reader->at->kind == TOKEN_EQUAL;
}

/* `SEED=5` may be a constant, and `STOP:` a switch. */
static bool is_no_entry(const Reader *reader, const Tree *sign)
{
    const uint32_t longest_likely_name = 5;
    Section section = reader->section;
    bool has_entry = reader->syntax->statements.count > reader->opening;
    if (section == SECTION_NONE)
        return false;
    if (section == SECTION_BEGIN || section_has(section, HAS_NO_ENTRIES))
        return true;
    if (section_has(section, HAS_ONE_VALUE))
        return has_entry;
    return has_entry && reader->at->starts_line && sign->kind == TOKEN_COLON &&
           !sign[1].starts_line && sign->span.start - reader->at->span.start > longest_likely_name;
}

static bool reads_bare_heading(Reader *reader)
{
    Syntax *syntax = reader->syntax;
    const Tree *first = reader->at;
    const Tree *end =
        first->kind == TOKEN_NAME && first[1].kind != TOKEN_STAR ? end_of_heading(first) : NULL;
    if (!end || !is_no_entry(reader, end))
        return false;
    Span span = {first->span.start, end[-1].span.end};
    size_t distance;
    Section meant = nearest_section(syntax, "$", span, &distance);
    bool may_be_name = section_has(meant, IS_ADDED) &&
                       section_has(reader->section, IS_DECLARATION | IS_INITIAL_DATA) &&
                       !section_has(reader->section, HAS_NO_ENTRIES | HAS_ONE_VALUE | IS_ADDED);
    if (meant == SECTION_NONE || distance || may_be_name)
        return false;
    syntax_offer_fix(syntax,
                     syntax_diagnose(syntax, SEVERITY_ERROR, span, "a section starts with `$`"),
                     insert_before(span, "$"));
    enter_section(reader, meant, span);
    reader->at = end + 1;
    return true;
}

static bool reads_stray_node(Reader *reader)
{
    Syntax *syntax = reader->syntax;
    const Tree *at = reader->at;
    int name_length;
    bool is_near_nodes = reader->section == SECTION_NONE || reader->section == SECTION_END ||
                         section_has(reader->section, IS_DECLARATION);
    if (!is_near_nodes || !statement_marker_ahead(at, &name_length))
        return false;
    if (reader->section == SECTION_END)
        syntax_diagnose(syntax, SEVERITY_ERROR, at->span,
                        "nodes and branches belong before `$END:`");
    else if (reader->section != SECTION_NONE || !syntax->diagnostics->error_count)
        syntax_offer_fix(syntax,
                         syntax_diagnose(syntax, SEVERITY_ERROR, at->span,
                                         "`$BEGIN:` is missing before the nodes"),
                         insert_before(at->span, "$BEGIN: "));
    enter_section(reader, SECTION_BEGIN, at->span);
    return true;
}

static void skip_token(Reader *reader)
{
    Syntax *syntax = reader->syntax;
    if (!syntax->is_incomplete[SECTION_NONE])
        syntax_diagnose(
            syntax, SEVERITY_ERROR, reader->at->span,
            "this does not look like a model, which starts with `$BEGIN:` or a declaration "
            "such as `$VARIABLES:`; a comment starts with `!`");
    syntax->is_incomplete[SECTION_NONE] = true;
    statement_doubt_token(syntax, reader->at++);
}

static bool is_heading(const Syntax *syntax, const Tree *token)
{
    return token->kind == TOKEN_SECTION ||
           (token->kind == TOKEN_STRAY && syntax->listing->text[token->span.start] == '$');
}

/* Reads what starts at the next token, unless it is a statement. */
static bool reads_between_statements(Reader *reader)
{
    if (is_heading(reader->syntax, reader->at))
        read_heading(reader);
    else if (reader->at->kind == TOKEN_COLON && reader->section != SECTION_NONE)
        reader->at++;
    else if (reads_stray_node(reader) || reads_bare_heading(reader))
        return true;
    else if (reader->section == SECTION_NONE)
        skip_token(reader);
    else
        return false;
    return true;
}

static void note_section(const Reader *reader, const Tree *first, const Tree *end)
{
    const Syntax *syntax = reader->syntax;
    for (const Tree *token = first; syntax->readings && token < end; token++)
        syntax->readings[token - syntax->tokens.items].section = reader->section;
}

void syntax_read(Syntax *syntax, Section section)
{
    Reader reader = {syntax, syntax->tokens.items, section, .opening = syntax->statements.count};
    while (reader.at->kind && reader.section != SECTION_STOP &&
           (syntax->readings || !syntax_has_too_many_errors(syntax))) {
        const Tree *first = reader.at;
        if (!reads_between_statements(&reader)) {
            reader.at = statement_read(syntax, reader.at, reader.section);
            syntax->statements.items[reader.opening].opens_section = true;
        }
        note_section(&reader, first, reader.at);
    }
    note_section(&reader, reader.at, syntax->tokens.items + syntax->tokens.count);
    if (reader.at > syntax->tokens.items)
        leave_section(&reader, span_after(reader.at[-1].span));
    for (size_t i = syntax->statements.count; i--;)
        if (!syntax->statements.items[i].is_faulty)
            syntax->first_entries[syntax->statements.items[i].section] =
                &syntax->statements.items[i];
}

void syntax_parse(Syntax *syntax)
{
    syntax_scan(syntax);
    syntax_read(syntax, SECTION_NONE);
    VECTOR_FREE(&syntax->tokens);
}
