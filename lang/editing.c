/* The bytes looked at before the lines asked about, and of those lines. Only a longer statement is
   misjudged, and only lines far longer than a screen go without roles. */
#include "lang/editing.h"

#include "lang/syntax/grammar.h"
#include "lang/syntax/syntax.h"
#include "lang/vocabulary/builtins.h"
#include "lang/vocabulary/specials.h"

#include <string.h>
#include <strings.h>

enum { LOOK_BACK = 1 << 14, LOOK_AHEAD = 1 << 15 };

/* A part of the text, as the statement reader follows it. */
typedef struct {
    Listing *window;
    uint32_t start; /* of the window, in the whole text */
    Arena arena;
    Diagnostics ignored;
    Syntax syntax;
} Reader;

/* Far back, only a section's word that starts its line is looked for. */
static Section section_before(const Listing *listing, uint32_t line)
{
    while (line--) {
        const char *text = listing->text + listing->line_starts[line];
        text += strspn(text, " \t");
        if (*text == '$')
            return section_starting(text);
    }
    return SECTION_NONE;
}

static void reader_open(Reader *reader, const Listing *listing, Span lines)
{
    uint32_t line = listing_position(listing, lines.start).line - 1;
    while (line > 0 && lines.start - listing->line_starts[line - 1] < LOOK_BACK)
        line--;
    uint32_t start = listing->line_starts[line];
    uint32_t end = lines.end - lines.start > LOOK_AHEAD ? lines.start + LOOK_AHEAD : lines.end;
    *reader =
        (Reader){.window = listing_new("", listing->text + start, end - start), .start = start};
    Syntax *syntax = &reader->syntax;
    *syntax = (Syntax){
        .listing = reader->window, .arena = &reader->arena, .diagnostics = &reader->ignored};
    syntax_scan(syntax);
    syntax->readings = ARENA_NEW(&reader->arena, TokenReading, syntax->tokens.count);
    syntax_read(syntax, section_before(listing, line));
}

static void reader_close(Reader *reader)
{
    VECTOR_FREE(&reader->syntax.tokens);
    diagnostics_free(&reader->ignored);
    arena_free(&reader->arena);
    listing_free(reader->window);
}

static bool is_among(const Tree *token, const Term *terms)
{
    return tree_find_term(token, terms) >= 0;
}

static bool is_builtin(const Tree *token)
{
    for (size_t i = 0; i < BUILTIN_COUNT; i++)
        if (tree_is_word(token, BUILTINS[i].name))
            return token[1].kind == TOKEN_OPEN || !BUILTINS[i].fewest;
    return false;
}

static bool is_word_of_assignments(const Tree *token)
{
    bool is_value = token[-1].kind == TOKEN_EQUAL;
    for (size_t i = 0; i < SPECIAL_COUNT; i++)
        if (tree_is_word(token, is_value ? SPECIALS[i].value : SPECIALS[i].target))
            return true;
    if (token[1].kind == TOKEN_OPEN)
        return is_among(token, TERM_POSITIONS);
    return is_value ? is_among(token, TERM_SWITCH_STATES) || is_among(token, TERM_LOOP_ACTIONS)
                    : tree_is_word(token, "loop");
}

/* No word is reserved, so each counts only in its place. */
static bool is_keyword(const Tree *token, const TokenReading *reading)
{
    if (reading->in_assignments)
        return is_word_of_assignments(token);
    if (reading->section == SECTION_VARIABLES)
        return is_among(token, TERM_VARIABLE_TYPES) || is_among(token, TERM_OBSERVED_TIMES);
    if (reading->section == SECTION_SWITCHES)
        return is_among(token, TERM_SWITCH_STATES);
    if (reading->section == SECTION_RESOURCES)
        return is_among(token, TERM_PREEMPTION_RIGHTS) || is_among(token, TERM_RESOURCE_OPTIONS);
    if (reading->section != SECTION_BEGIN || !reading->form)
        return false;
    if (tree_is_word(token, "term"))
        return true;
    if (reading->field == TRANSFER_FIELD || reading->form == &STATEMENT_FORMS[BRANCH_FORM])
        return reading->field <= 1 && token[-1].kind == TOKEN_SLASH &&
               is_among(token, TERM_BRANCH_TYPES);
    return reading->starts_field &&
           (is_among(token, TERM_SELECTION_RULES) || is_among(token, TERM_DISCIPLINES));
}

static TextRole role_of_name(const Tree *token, const TokenReading *reading)
{
    if (reading->kind == TOKEN_KEYWORD)
        return reading->field == NO_SUCH_FIELD ? ROLE_PLAIN : ROLE_KEYWORD;
    if (reading->kind && reading->kind != TOKEN_NAME)
        return ROLE_KEYWORD;
    return is_builtin(token)            ? ROLE_FUNCTION
           : is_keyword(token, reading) ? ROLE_KEYWORD
                                        : ROLE_PLAIN;
}

static bool is_marker(int kind)
{
    return kind == TOKEN_KIND || kind == TOKEN_BRANCH || kind == TOKEN_PROC ||
           kind == TOKEN_ENDPROC;
}

/* The name of a node or a PROC, or the brackets after it. */
static bool is_declared(const Tree *token, const TokenReading *reading)
{
    int ahead = 0;
    while (ahead < 3 && token[ahead].kind && reading[ahead].kind == token[ahead].kind &&
           !reading[ahead].field && token[ahead].kind != TOKEN_COLON)
        ahead++;
    return ahead && is_marker(reading[ahead].kind);
}

static TextRole role_of(const Tree *token, const TokenReading *reading)
{
    if (is_marker(reading->kind) || (reading->kind == TOKEN_TRANSFER && token->kind == TOKEN_STAR))
        return ROLE_MARKER;
    if (is_declared(token, reading))
        return ROLE_DECLARED;
    if (reading->kind == TOKEN_JUMP || token->kind == TOKEN_QUESTION ||
        (tree_is_separator(token->kind) && token->kind != TOKEN_COMMA))
        return ROLE_PUNCTUATION;
    if (token->kind == TOKEN_SECTION)
        return reading->section && !strcasecmp(token->word, SECTIONS[reading->section].word)
                   ? ROLE_KEYWORD
                   : ROLE_PLAIN;
    return token->kind == TOKEN_NAME     ? role_of_name(token, reading)
           : token->kind == TOKEN_NUMBER ? ROLE_NUMBER
           : token->kind == TOKEN_STRING ? ROLE_STRING
                                         : ROLE_PLAIN;
}

static void fill(const Reader *reader, Span part, TextRole role, Span lines, TextRole *roles)
{
    uint32_t start = reader->start + part.start, end = reader->start + part.end;
    for (uint32_t at = start > lines.start ? start : lines.start; at < end; at++)
        roles[at - lines.start] = role;
}

/* The lexer passes over nothing but blanks and comments, and takes $PROJECT with its free text. */
static void fill_free_text(const Reader *reader, Span part, TextRole role, Span lines,
                           TextRole *roles)
{
    bool in_comment = false;
    for (uint32_t at = part.start; at < part.end; at++) {
        char byte = reader->window->text[at];
        in_comment = byte == '!' || (in_comment && byte != '\n');
        fill(reader, (Span){at, at + 1}, in_comment ? ROLE_COMMENT : role, lines, roles);
    }
}

void editing_roles(const Listing *listing, Span lines, TextRole *roles)
{
    Reader reader;
    reader_open(&reader, listing, lines);
    memset(roles, 0, (lines.end - lines.start) * sizeof *roles);
    uint32_t done = 0;
    const TokenReading *reading = reader.syntax.readings;
    bool is_hidden = reading->section == SECTION_STOP && reader.start;
    for (const Tree *token = reader.syntax.tokens.items; token->kind; token++, reading++) {
        fill_free_text(&reader, (Span){done, token->span.start}, ROLE_PLAIN, lines, roles);
        fill(&reader, token->span, is_hidden ? ROLE_COMMENT : role_of(token, reading), lines,
             roles);
        is_hidden = reading->section == SECTION_STOP;
        done = token->span.end;
        if (token->kind == TOKEN_SECTION && reading->section == SECTION_PROJECT) {
            uint32_t word_end = token->span.start + (uint32_t)strlen(token->word);
            fill_free_text(&reader, (Span){word_end, done}, ROLE_STRING, lines, roles);
        }
    }
    fill_free_text(&reader, (Span){done, reader.window->length}, ROLE_PLAIN, lines, roles);
    reader_close(&reader);
}

static void describe_field(const StatementForm *form, int number, StringBuilder *out)
{
    if (number == 0)
        string_format(out, "%s: %s", form->name, form->meaning);
    else if (number == TRANSFER_FIELD)
        string_format(out, "%s, transfer field: where to go next", form->name);
    else if (number == NO_SUCH_FIELD)
        string_format(out, "%s: no such field", form->name);
    else if (number > form->positions)
        string_format(out, "%s, %s=: %s", form->name, form->fields[number].keyword,
                      form->fields[number].meaning);
    else {
        const char *name = form->fields[number].name;
        string_format(out, "%s, field %d: %.*s", form->name, number, (int)strcspn(name, "?%"),
                      name);
    }
}

/* A cursor on a separator is still in what the separator ends. */
static bool is_reached(const Tree *token, uint32_t offset)
{
    bool separates = token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_COLON;
    return token->kind && token->span.start + separates <= offset;
}

void editing_describe(const Listing *listing, uint32_t offset, StringBuilder *out)
{
    Reader reader;
    Span line = {listing->line_starts[listing_position(listing, offset).line - 1],
                 offset + (uint32_t)strcspn(listing->text + offset, "\n")};
    if (offset - line.start > LOOK_AHEAD)
        return;
    reader_open(&reader, listing, line);
    const Tree *tokens = reader.syntax.tokens.items;
    size_t count = 0;
    while (is_reached(&tokens[count], offset - reader.start))
        count++;
    TokenReading last = count ? reader.syntax.readings[count - 1] : (TokenReading){0};
    if (last.section == SECTION_BEGIN && last.form)
        describe_field(last.form, last.field, out);
    else if (last.section && (tokens[count - 1].kind == TOKEN_SECTION ||
                              (last.kind && last.section != SECTION_BEGIN)))
        string_format(out, "%s  %s", SECTIONS[last.section].usage, SECTIONS[last.section].meaning);
    reader_close(&reader);
}
