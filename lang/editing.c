/* The parser keeps nothing of a faulty statement, so this follows the tokens itself. */
#include "lang/editing.h"

#include "lang/syntax/grammar.h"
#include "lang/syntax/syntax.h"

#include <string.h>
#include <strings.h>

/* The bytes looked at before the lines asked about, and of those lines. Only a longer statement is
   misjudged, and only lines far longer than a screen go without roles. */
enum { LOOK_BACK = 1 << 14, LOOK_AHEAD = 1 << 15 };

enum { NO_FORM = -1, TRANSFER_FIELD = -1, ASSIGNMENT_FIELD = 3 };

/* Where in the model's structure a token stands. */
typedef struct {
    Section section;
    bool in_statement;
    int form;
    int position; /* of the last field that was not named */
    int field;    /* 0 ahead of the first */
    bool starts_field, in_assignments;
    int previous; /* the kind of the token before, in this statement */
} Context;

typedef struct {
    Listing *window;
    uint32_t start; /* of the window, in the whole text */
    Arena arena;
    Tokens tokens;
    const Tree *at;
    Context context;
    int heading_tokens; /* of the statement's name and marker, still to come */
    int jump_tokens;
} Reader;

static Section section_named(const char *text)
{
    for (Section section = SECTION_PROJECT; section < SECTION_KINDS; section++) {
        size_t length = strlen(SECTIONS[section].word);
        if (!strncasecmp(text, SECTIONS[section].word, length))
            return section;
    }
    return SECTION_NONE;
}

/* Far back, only a section's word that starts its line is looked for. */
static Section section_before(const Listing *listing, uint32_t line)
{
    while (line--) {
        const char *text = listing->text + listing->line_starts[line];
        text += strspn(text, " \t");
        if (*text == '$')
            return section_named(text);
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
    *reader = (Reader){.window = listing_new("", listing->text + start, end - start),
                       .start = start,
                       .context = {.section = section_before(listing, line), .form = NO_FORM}};
    Diagnostics ignored = {0};
    Syntax syntax = {.listing = reader->window, .arena = &reader->arena, .diagnostics = &ignored};
    scan(&syntax, &reader->tokens);
    diagnostics_free(&ignored);
    reader->at = reader->tokens.items;
}

static void reader_close(Reader *reader)
{
    VECTOR_FREE(&reader->tokens);
    arena_free(&reader->arena);
    listing_free(reader->window);
}

static void end_statement(Reader *reader)
{
    reader->context = (Context){.section = reader->context.section, .form = NO_FORM};
}

static void begin_statement(Reader *reader)
{
    end_statement(reader);
    reader->context.in_statement = true;
    int name_length, marker = marker_ahead(reader->at, &name_length);
    if (reader->context.section != SECTION_BEGIN || !marker)
        return;
    reader->heading_tokens = name_length + 2;
    for (int form = 0; form < STATEMENT_FORM_COUNT; form++)
        if (is_word(reader->at + name_length + 1, STATEMENT_FORMS[form].marker + 1))
            reader->context.form = form;
}

static bool is_jump(const Tree *at)
{
    return at->kind == TOKEN_SLASH && (at[1].kind == TOKEN_NUMBER || at[1].kind == TOKEN_NAME) &&
           at[2].kind == TOKEN_SLASH;
}

static bool is_transfer(const Tree *at)
{
    return at->kind == TOKEN_STAR || (is_word(at, "goto") && at[1].kind == TOKEN_MINUS);
}

/* `at` is the first token after a semicolon. */
static void begin_field(Reader *reader, const Tree *at)
{
    Context *context = &reader->context;
    const StatementForm *form = &STATEMENT_FORMS[context->form];
    int named =
        at->kind == TOKEN_NAME && at[1].kind == TOKEN_EQUAL ? field_by_keyword(form, at->word) : 0;
    if (is_jump(at)) {
        int number = at[1].word ? field_by_letter(form, at[1].word)
                                : (int)(at[1].number < MOST_FIELDS ? at[1].number : 0);
        context->position = number ? number : MOST_FIELDS;
        reader->jump_tokens = 3;
    } else if (!named) {
        context->position++;
    }
    context->field = named ? named : context->position;
    if (!named && context->position > form->positions)
        context->field = MOST_FIELDS;
    if (context->form != BRANCH_FORM && is_transfer(at))
        context->field = TRANSFER_FIELD;
    context->starts_field = true;
    context->in_assignments = context->form == BRANCH_FORM && context->field == ASSIGNMENT_FIELD &&
                              at[reader->jump_tokens].kind != TOKEN_SEMICOLON;
}

static bool is_among(const Tree *token, const Term *terms)
{
    for (; terms->word; terms++)
        if (is_word(token, terms->word))
            return true;
    return false;
}

static bool is_builtin(const Tree *token)
{
    for (size_t i = 0; i < BUILTIN_COUNT; i++)
        if (is_word(token, BUILTINS[i].name))
            return token[1].kind == TOKEN_OPEN || !BUILTINS[i].fewest;
    return false;
}

static bool is_word_of_assignments(const Context *context, const Tree *token)
{
    for (size_t i = 0; KEYWORDS[i]; i++)
        if (is_word(token, KEYWORDS[i]))
            return token[1].kind != TOKEN_EQUAL && context->previous != TOKEN_EQUAL;
    for (Special special = 0; special < SPECIAL_KINDS; special++)
        if (is_word(token, SPECIAL_ASSIGNMENTS[special].word))
            return true;
    if (token[1].kind == TOKEN_OPEN)
        return is_among(token, POSITIONS);
    return context->previous == TOKEN_EQUAL &&
           (is_among(token, SWITCH_STATES) || is_among(token, LOOP_ACTIONS) ||
            is_among(token, ATTR_ACTIONS) || is_among(token, SIM_ACTIONS));
}

/* No word is reserved, so each counts only in its place. */
static bool is_keyword(const Context *context, const Tree *token)
{
    if (is_word(token, "and") || is_word(token, "or"))
        return token[1].kind == TOKEN_COMMA;
    if (context->in_assignments || context->section == SECTION_PRE_RUN ||
        context->section == SECTION_POST_RUN)
        return is_word_of_assignments(context, token);
    if (context->section == SECTION_VARIABLES)
        return is_among(token, VARIABLE_TYPES) || is_among(token, OBSERVED_TIMES);
    if (context->section == SECTION_SWITCHES)
        return is_among(token, SWITCH_STATES);
    if (context->section == SECTION_RESOURCES)
        return is_among(token, PREEMPTION_RIGHTS) || is_among(token, RESOURCE_OPTIONS);
    if (context->form == NO_FORM)
        return false;
    if (is_word(token, "term"))
        return true;
    if (context->field == TRANSFER_FIELD || context->form == BRANCH_FORM)
        return is_transfer(token) || (context->field <= 1 && context->previous == TOKEN_SLASH &&
                                      is_among(token, BRANCH_TYPES));
    if (context->starts_field && token[1].kind == TOKEN_EQUAL)
        return field_by_keyword(&STATEMENT_FORMS[context->form], token->word);
    return context->starts_field &&
           (is_among(token, SELECTION_RULES) || is_among(token, DISCIPLINES));
}

static TextRole role_in_field(const Context *context, const Tree *token)
{
    switch (token->kind) {
    case TOKEN_NAME:
        return is_builtin(token)            ? ROLE_FUNCTION
               : is_keyword(context, token) ? ROLE_KEYWORD
                                            : ROLE_PLAIN;
    case TOKEN_NUMBER:
        return ROLE_NUMBER;
    case TOKEN_STRING:
        return ROLE_STRING;
    case TOKEN_STAR:
        return context->starts_field && context->field == TRANSFER_FIELD ? ROLE_MARKER : ROLE_PLAIN;
    case TOKEN_SEMICOLON:
    case TOKEN_QUESTION:
    case TOKEN_PERCENT:
        return ROLE_PUNCTUATION;
    default:
        return ROLE_PLAIN;
    }
}

static TextRole take_in_statement(Reader *reader, const Tree *token)
{
    Context *context = &reader->context;
    if (reader->heading_tokens)
        return --reader->heading_tokens < 2 ? ROLE_MARKER : ROLE_DECLARED;
    if (reader->jump_tokens) {
        reader->jump_tokens--;
        return ROLE_PUNCTUATION;
    }
    TextRole role = role_in_field(context, token);
    context->starts_field = false;
    bool is_semicolon = token->kind == TOKEN_SEMICOLON;
    if (token->kind == TOKEN_PERCENT || (is_semicolon && token[1].kind == TOKEN_SLASH))
        context->in_assignments = false;
    if (is_semicolon && context->form != NO_FORM && !context->in_assignments)
        begin_field(reader, token + 1);
    return role;
}

static Section section_of(const Tree *token)
{
    Section section = section_named(token->word);
    return section && !strcasecmp(token->word, SECTIONS[section].word) ? section : SECTION_NONE;
}

/* Moves past a token. The context is then that of the text just after it. */
static TextRole take(Reader *reader)
{
    Context *context = &reader->context;
    const Tree *token = reader->at;
    TextRole role = ROLE_PUNCTUATION;
    if (context->section == SECTION_STOP) {
        role = ROLE_COMMENT;
    } else if (token->kind == TOKEN_SECTION) {
        end_statement(reader);
        context->section = section_of(token);
        role = context->section ? ROLE_KEYWORD : ROLE_PLAIN;
    } else if (token->kind == TOKEN_COLON) {
        end_statement(reader);
    } else {
        if (!context->in_statement || plainly_starts(token, context->section))
            begin_statement(reader);
        role = take_in_statement(reader, token);
    }
    context->previous = token->kind;
    reader->at++;
    return role;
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
    while (reader.at->kind) {
        const Tree *token = reader.at;
        fill_free_text(&reader, (Span){done, token->span.start}, ROLE_PLAIN, lines, roles);
        fill(&reader, token->span, take(&reader), lines, roles);
        done = token->span.end;
        if (token->kind == TOKEN_SECTION && reader.context.section == SECTION_PROJECT) {
            uint32_t word_end = token->span.start + (uint32_t)strlen(token->word);
            fill_free_text(&reader, (Span){word_end, done}, ROLE_STRING, lines, roles);
        }
    }
    fill_free_text(&reader, (Span){done, reader.window->length}, ROLE_PLAIN, lines, roles);
    reader_close(&reader);
}

static void describe_field(const Context *context, StringBuilder *out)
{
    const StatementForm *form = &STATEMENT_FORMS[context->form];
    if (context->field == 0)
        string_format(out, "%s: %s", form->name, form->meaning);
    else if (context->field == TRANSFER_FIELD)
        string_format(out, "%s, transfer field: where to go next", form->name);
    else if (context->field == MOST_FIELDS)
        string_format(out, "%s: no such field", form->name);
    else if (context->field > form->positions)
        string_format(out, "%s, %s=: %s", form->name, form->fields[context->field].keyword,
                      form->fields[context->field].meaning);
    else {
        const char *name = form->fields[context->field].name;
        string_format(out, "%s, field %d: %.*s", form->name, context->field,
                      (int)strcspn(name, "?%"), name);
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
    bool on_section = false;
    while (is_reached(reader.at, offset - reader.start)) {
        on_section = reader.at->kind == TOKEN_SECTION;
        take(&reader);
    }
    const Context *context = &reader.context;
    if (context->form != NO_FORM)
        describe_field(context, out);
    else if (context->section &&
             (on_section || (context->in_statement && context->section != SECTION_BEGIN)))
        string_format(out, "%s  %s", SECTIONS[context->section].usage,
                      SECTIONS[context->section].meaning);
    reader_close(&reader);
}
