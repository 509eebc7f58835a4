/* Cuts the tokens into statements, and gives words and signs the meaning that their place has. */
#include "lang/limits.h"
#include "lang/syntax/grammar.h"
#include "lang/syntax/syntax.h"
#include "lang/text/names.h"

#include <string.h>
#include <strings.h>

const char *const KEYWORDS[] = {"ENDIF", "ENDWHEN", "NEXT", "IF", "THEN", "ELSE",
                                "WHEN",  "DO",      "FOR",  "TO", "STEP", NULL};
static const int KEYWORD_TOKENS[] = {TOKEN_ENDIF, TOKEN_ENDWHEN, TOKEN_NEXT, TOKEN_IF,
                                     TOKEN_THEN,  TOKEN_ELSE,    TOKEN_WHEN, TOKEN_DO,
                                     TOKEN_FOR,   TOKEN_TO,      TOKEN_STEP};

enum { ASSIGNMENT_FIELD = 3 };

typedef struct {
    Syntax *syntax;
    void *parser;
    const Tree *at, *end;
} Feeder;

static Tree *feed_token(Feeder *feeder, Tree token)
{
    Syntax *syntax = feeder->syntax;
    Tree *kept = arena_copy(syntax->arena, &token, 1, sizeof token);
    if (!syntax->has_failed)
        Parse(feeder->parser, token.kind, kept, syntax);
    syntax->previous = kept;
    return kept;
}

/* Feeds the next `count` tokens as one of `kind`, with the value of the `valued`-th. */
static Tree *feed(Feeder *feeder, int kind, int count, int valued)
{
    Tree token = feeder->at[valued];
    token.kind = kind;
    token.span = (Span){feeder->at->span.start,
                        count ? feeder->at[count - 1].span.end : feeder->at->span.start};
    feeder->at += count;
    return feed_token(feeder, token);
}

static int kind_at(const Feeder *feeder, int ahead)
{
    return ahead < feeder->end - feeder->at ? feeder->at[ahead].kind : TOKEN_COLON;
}

static bool is_separator(int kind)
{
    return kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON || kind == TOKEN_PERCENT ||
           kind == TOKEN_COLON;
}

static void feed_plain(Feeder *feeder)
{
    bool joins = kind_at(feeder, 0) == TOKEN_COMMA && kind_at(feeder, 2) == TOKEN_COMMA;
    if (joins && (is_word(feeder->at + 1, "and") || is_word(feeder->at + 1, "or")))
        feed(feeder, is_word(feeder->at + 1, "and") ? TOKEN_AND : TOKEN_OR, 3, 0);
    else
        feed(feeder, feeder->at->kind, 1, 0);
}

static int keyword_at(const Feeder *feeder)
{
    if (feeder->at->kind == TOKEN_NAME && is_separator(kind_at(feeder, 1)) &&
        feeder->syntax->previous->kind == TOKEN_COMMA)
        for (size_t i = 0; KEYWORDS[i]; i++)
            if (!strcasecmp(feeder->at->word, KEYWORDS[i]))
                return KEYWORD_TOKENS[i];
    return 0;
}

static void feed_assignments(Feeder *feeder)
{
    Syntax *syntax = feeder->syntax;
    VECTOR(const Tree *) blocks = {0};
    feed(feeder, TOKEN_ASSIGNMENTS, 0, 0);
    feed(feeder, TOKEN_COMMA, 0, 0);
    while (feeder->at < feeder->end && feeder->at->kind != TOKEN_PERCENT &&
           !(feeder->at->kind == TOKEN_SEMICOLON && kind_at(feeder, 1) == TOKEN_SLASH)) {
        int keyword = keyword_at(feeder);
        if (keyword == TOKEN_IF || keyword == TOKEN_WHEN || keyword == TOKEN_FOR)
            VECTOR_PUSH(&blocks, feed(feeder, keyword, 1, 0));
        else if (keyword || feeder->at->kind == TOKEN_SEMICOLON)
            feed(feeder, keyword ? keyword : TOKEN_COMMA, 1, 0);
        else
            feed_plain(feeder);
        if (blocks.count &&
            (keyword == TOKEN_ENDIF || keyword == TOKEN_ENDWHEN || keyword == TOKEN_NEXT))
            blocks.count--;
        syntax->open_block = blocks.count ? blocks.items[blocks.count - 1] : NULL;
    }
    feed(feeder, TOKEN_COMMA, 0, 0);
    feed(feeder, TOKEN_PERCENT, kind_at(feeder, 0) == TOKEN_PERCENT, 0);
    syntax->open_block = NULL;
    VECTOR_FREE(&blocks);
}

/* `1-2/`, and then `Q/`, `3/` or `NS/`, ahead of initial data. */
static void feed_data_prefix(Feeder *feeder)
{
    Section section = feeder->syntax->current.section;
    if (kind_at(feeder, 0) == TOKEN_NUMBER && kind_at(feeder, 1) == TOKEN_MINUS &&
        kind_at(feeder, 2) == TOKEN_NUMBER && kind_at(feeder, 3) == TOKEN_SLASH) {
        Tree *last = arena_copy(feeder->syntax->arena, feeder->at + 2, 1, sizeof(Tree));
        feed(feeder, TOKEN_RANGE, 4, 0)->right = last;
    }
    int length = section == SECTION_ENTRIES && kind_at(feeder, 1) == TOKEN_OPEN ? 4 : 1;
    if (section <= SECTION_TABLES || (section == SECTION_ARRAYS && is_word(feeder->at, "ns"))) {
        if (kind_at(feeder, length) != TOKEN_SLASH)
            return;
        while (length--)
            feed_plain(feeder);
        feed(feeder, TOKEN_LABEL, 1, 0);
    }
}

static void feed_fields(Feeder *feeder, bool is_branch)
{
    Section section = feeder->syntax->current.section;
    double field = 1;
    for (bool is_first = true;; is_first = false) {
        int jump = kind_at(feeder, 0) == TOKEN_SLASH && kind_at(feeder, 2) == TOKEN_SLASH
                       ? kind_at(feeder, 1)
                       : 0;
        if (jump == TOKEN_NUMBER || jump == TOKEN_NAME)
            field = feed(feeder, TOKEN_JUMP, 3, 1)->number;
        else if (section >= SECTION_ENTRIES &&
                 (is_first || (section == SECTION_ARRAYS && field == 2)))
            feed_data_prefix(feeder);
        if (section == SECTION_PRE_RUN || section == SECTION_POST_RUN ||
            (is_branch && field == ASSIGNMENT_FIELD && !is_separator(kind_at(feeder, 0)) &&
             kind_at(feeder, 0) != TOKEN_SLASH))
            feed_assignments(feeder);
        else if (kind_at(feeder, 0) == TOKEN_STAR)
            feed(feeder, TOKEN_TRANSFER, 1, 0);
        else if (is_word(feeder->at, "goto") && kind_at(feeder, 1) == TOKEN_MINUS)
            feed(feeder, TOKEN_TRANSFER, 2, 0);
        /* Between attributes' names a comma is a semicolon, so that a place may be empty. */
        while (feeder->at < feeder->end && feeder->at->kind != TOKEN_SEMICOLON &&
               !(section == SECTION_ATTRIBUTES && feeder->at->kind == TOKEN_COMMA))
            feed_plain(feeder);
        if (feeder->at == feeder->end)
            return;
        feed(feeder, TOKEN_SEMICOLON, 1, 0);
        field++;
    }
}

int marker_ahead(const Tree *at, int *name_length)
{
    const Tree *star = at + (at->kind == TOKEN_NAME);
    star += star->kind == TOKEN_OPEN && star[1].kind == TOKEN_CLOSE ? 2 : 0;
    *name_length = (int)(star - at);
    if (star->kind != TOKEN_STAR || star[1].kind != TOKEN_NAME)
        return 0;
    if (is_word(star + 1, "proc") || is_word(star + 1, "endproc"))
        return is_word(star + 1, "proc") ? TOKEN_PROC : TOKEN_ENDPROC;
    const char *letter = star[1].word;
    if (letter[1] || (star[2].kind && star[2].kind != TOKEN_SEMICOLON &&
                      star[2].kind != TOKEN_COLON && !star[2].starts_line))
        return 0;
    return *letter == 'b' ? TOKEN_BRANCH : strchr("sqfa", *letter) ? TOKEN_KIND : 0;
}

bool plainly_starts(const Tree *at, Section section)
{
    if (!at->kind || at->kind == TOKEN_SECTION)
        return true;
    int name_length,
        marker = section == SECTION_BEGIN && at->starts_line ? marker_ahead(at, &name_length) : 0;
    if (marker == TOKEN_BRANCH)
        return !name_length && at[2].kind == TOKEN_SEMICOLON;
    return marker && (name_length || marker == TOKEN_ENDPROC);
}

static void feed_statement(Feeder *feeder)
{
    int name_length, marker = marker_ahead(feeder->at, &name_length);
    if (feeder->syntax->current.section != SECTION_BEGIN) {
        feed(feeder, TOKEN_ENTRY, 0, 0);
        feed_fields(feeder, false);
    } else if (marker && name_length + 2 <= feeder->end - feeder->at) {
        while (name_length--)
            feed_plain(feeder);
        feed(feeder, marker, 2, 1);
        if (kind_at(feeder, 0) == TOKEN_SEMICOLON) {
            feed_plain(feeder);
            feed_fields(feeder, marker == TOKEN_BRANCH);
        }
    }
    while (feeder->at < feeder->end)
        feed_plain(feeder);
    feed(feeder, TOKEN_COLON, 0, 0);
    feed(feeder, 0, 0, 0);
}

static void *allocate(size_t size)
{
    return memory_zeroed(1, size);
}

static const Tree *parse_statement(Syntax *syntax, const Tree *first, Section section)
{
    const Tree *end = first + 1;
    while (end->kind != TOKEN_COLON && !plainly_starts(end, section))
        end++;
    bool has_colon = end->kind == TOKEN_COLON,
         has_semicolon = !has_colon && end[-1].kind == TOKEN_SEMICOLON;
    syntax->current =
        (Statement){.section = section, .span = {first->span.start, end[-1].span.end}};
    syntax->has_failed = false;
    syntax->previous = first;
    Feeder feeder = {syntax, ParseAlloc(allocate), first, end - has_semicolon};
    feed_statement(&feeder);
    ParseFree(feeder.parser, free);
    if (!has_colon && !syntax->has_failed) {
        Span place = {end[-1].span.end - has_semicolon, end[-1].span.end};
        Diagnostic *warning = diagnostics_add(syntax->diagnostics, SEVERITY_WARNING, place,
                                              "this statement should end with `:`");
        warning->fix = ":";
        warning->fix_span = place;
    }
    VECTOR_PUSH(&syntax->statements, syntax->current);
    return end + has_colon;
}

static Section section_of(Syntax *syntax, const Tree *token)
{
    Suggestion suggestion = {.wanted = token->word};
    for (int section = SECTION_PROJECT; section < SECTION_KINDS; section++) {
        if (!strcasecmp(token->word, SECTIONS[section].word))
            return (Section)section;
        suggestion_consider(&suggestion, SECTIONS[section].word);
    }
    const char *best = suggestion.best;
    Diagnostic *error = diagnostics_add(
        syntax->diagnostics, SEVERITY_ERROR, token->span, "there is no such section%s%s%s",
        best ? ": did you mean `" : "", best ? best : "", best ? "`?" : "");
    error->fix = best;
    error->fix_span = token->span;
    return SECTION_NONE;
}

void parse(Syntax *syntax)
{
    Tokens tokens = {0};
    scan(syntax, &tokens);
    Section section = SECTION_NONE;
    size_t opening = 0;
    const Tree *at = tokens.items;
    if (at->kind && at->kind != TOKEN_SECTION)
        diagnostics_add(syntax->diagnostics, SEVERITY_ERROR, at->span,
                        "this does not look like a model, which starts with `$BEGIN:` or a "
                        "declaration such as `$VARIABLES:`");
    while (at->kind && section != SECTION_STOP &&
           syntax->diagnostics->error_count < MAX_DIAGNOSTICS) {
        if (at->kind == TOKEN_SECTION) {
            section = section_of(syntax, at++);
            opening = syntax->statements.count;
            at += at->kind == TOKEN_SEMICOLON || at->kind == TOKEN_EQUAL;
        } else if (at->kind == TOKEN_COLON || section == SECTION_NONE) {
            at++;
        } else {
            at = parse_statement(syntax, at, section);
            syntax->statements.items[opening].opens_section = true;
        }
    }
    VECTOR_FREE(&tokens);
}
