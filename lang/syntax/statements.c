#include "lang/syntax/statements.h"

#include "lang/syntax/actions.h"
#include "lang/syntax/diagnose.h"
#include "lang/syntax/grammar.h"
#include "lang/syntax/slips.h"
#include "lang/text/names.h"

#include <string.h>
#include <strings.h>

const char *const STATEMENT_KEYWORDS[] = {"ENDIF", "ENDWHEN", "NEXT", "IF", "THEN", "ELSE",
                                          "WHEN",  "DO",      "FOR",  "TO", "STEP", NULL};
static const int KEYWORD_TOKENS[] = {TOKEN_ENDIF, TOKEN_ENDWHEN, TOKEN_NEXT, TOKEN_IF,
                                     TOKEN_THEN,  TOKEN_ELSE,    TOKEN_WHEN, TOKEN_DO,
                                     TOKEN_FOR,   TOKEN_TO,      TOKEN_STEP};

enum { ASSIGNMENT_FIELD = 3 };

typedef struct {
    Syntax *syntax;
    void *parser;
    const Tree *at, *end;
    const Tree *block, *last_run;
    const StatementForm *form;
    int position; /* of the last field that was not named */
    int field;
    int depth;    /* of brackets */
    bool in_read; /* where a place between brackets may be empty */
    bool starts_field, in_assignments, is_in_body;
} Feeder;

static Tree *feed_token(Feeder *feeder, Tree token)
{
    Syntax *syntax = feeder->syntax;
    Tree *kept = arena_copy(syntax->arena, &token, 1, sizeof token);
    if (!syntax->current.is_faulty && !syntax->readings) {
        syntax->refusal = (Refusal){token.kind, token.span.start, feeder->block,
                                    feeder->in_assignments, feeder->is_in_body};
        syntax_grammar(feeder->parser, token.kind, kept, syntax);
    }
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
    const Syntax *syntax = feeder->syntax;
    for (int i = 0; syntax->readings && i < count; i++)
        syntax->readings[feeder->at + i - syntax->tokens.items] =
            (TokenReading){.kind = kind,
                           .form = feeder->form,
                           .field = feeder->field,
                           .starts_field = feeder->starts_field,
                           .in_assignments = feeder->in_assignments};
    feeder->starts_field &= kind == TOKEN_SEMICOLON || kind == TOKEN_JUMP || kind == TOKEN_KEYWORD;
    feeder->at += count;
    return feed_token(feeder, token);
}

static int kind_at(const Feeder *feeder, int ahead)
{
    return ahead < feeder->end - feeder->at ? feeder->at[ahead].kind : TOKEN_COLON;
}

static void feed_plain(Feeder *feeder)
{
    int kind = feeder->at->kind, previous = feeder->syntax->previous->kind;
    if (feeder->depth <= 0 && (kind == TOKEN_COMMA || previous == TOKEN_COMMA))
        feeder->in_read = feeder->in_assignments && tree_is_word(feeder->at, "read");
    feeder->depth += (kind == TOKEN_OPEN) - (kind == TOKEN_CLOSE);
    if (feeder->in_read && kind == TOKEN_COMMA &&
        (previous == TOKEN_OPEN || previous == TOKEN_COMMA))
        feed(feeder, TOKEN_GAP, 0, 0);
    bool joins = kind_at(feeder, 0) == TOKEN_COMMA && kind_at(feeder, 2) == TOKEN_COMMA;
    if (joins && (tree_is_word(feeder->at + 1, "and") || tree_is_word(feeder->at + 1, "or")))
        feed(feeder, tree_is_word(feeder->at + 1, "and") ? TOKEN_AND : TOKEN_OR, 3, 0);
    else
        feed(feeder, feeder->at->kind, 1, 0);
}

static int keyword_at(const Feeder *feeder)
{
    /* This one belongs to SUM or its kin. */
    if (feeder->depth > 0 && tree_is_word(feeder->at, "to"))
        return 0;
    if (feeder->at->kind == TOKEN_NAME && tree_is_separator(kind_at(feeder, 1)) &&
        feeder->syntax->previous->kind == TOKEN_COMMA)
        for (size_t i = 0; STATEMENT_KEYWORDS[i]; i++)
            if (!strcasecmp(feeder->at->word, STATEMENT_KEYWORDS[i]))
                return KEYWORD_TOKENS[i];
    return 0;
}

static void feed_assignments(Feeder *feeder)
{
    VECTOR(const Tree *) blocks = {0};
    feeder->in_assignments = true;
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
        feeder->block = blocks.count ? blocks.items[blocks.count - 1] : NULL;
        if (keyword)
            feeder->is_in_body = keyword != TOKEN_IF && keyword != TOKEN_WHEN &&
                                 keyword != TOKEN_FOR && keyword != TOKEN_TO &&
                                 keyword != TOKEN_STEP;
    }
    feed(feeder, TOKEN_COMMA, 0, 0);
    feed(feeder, TOKEN_PERCENT, kind_at(feeder, 0) == TOKEN_PERCENT, 0);
    feeder->block = NULL;
    feeder->in_assignments = false;
    VECTOR_FREE(&blocks);
}

static bool is_at_range(const Feeder *feeder)
{
    return kind_at(feeder, 0) == TOKEN_NUMBER && kind_at(feeder, 1) == TOKEN_MINUS &&
           kind_at(feeder, 2) == TOKEN_NUMBER && kind_at(feeder, 3) == TOKEN_SLASH;
}

/* After `1-1/...;`, `2-2/6` is hardly meant as arithmetic. */
static void warn_of_late_range(const Feeder *feeder)
{
    if (!feeder->last_run || !is_at_range(feeder) ||
        feeder->at->number != feeder->last_run->number + 1)
        return;
    syntax_offer_fix(
        feeder->syntax,
        syntax_diagnose(
            feeder->syntax, SEVERITY_WARNING, feeder->at->span,
            "this is taken as arithmetic: a range of runs starts a new entry, after `:`"),
        (Fix){feeder->at[-1].span, ":"});
}

/* `2/` for `2-2/`, where it can be neither a count nor a division. */
static bool names_one_run(const Feeder *feeder)
{
    Section section = feeder->syntax->current.section;
    return (section == SECTION_ENTRIES || section == SECTION_CONSTANTS) &&
           kind_at(feeder, 0) == TOKEN_NUMBER && kind_at(feeder, 1) == TOKEN_SLASH &&
           kind_at(feeder, 2) == TOKEN_NAME;
}

/* `1-2/`, and then `Q/`, `3/` or `NS/`, ahead of initial data. */
static void feed_data_prefix(Feeder *feeder)
{
    Section section = feeder->syntax->current.section;
    int range_length = is_at_range(feeder) ? 4 : names_one_run(feeder) ? 2 : 0;
    if (range_length) {
        Tree *last =
            arena_copy(feeder->syntax->arena, feeder->at + range_length - 2, 1, sizeof(Tree));
        feeder->last_run = feed(feeder, TOKEN_RANGE, range_length, 0)->right = last;
    }
    int length = section == SECTION_ENTRIES && kind_at(feeder, 1) == TOKEN_OPEN ? 4 : 1;
    if (section_has(section, HAS_LABELS) ||
        (section == SECTION_ARRAYS && tree_is_word(feeder->at, "ns"))) {
        if (kind_at(feeder, length) != TOKEN_SLASH)
            return;
        while (length--)
            feed_plain(feeder);
        feed(feeder, TOKEN_LABEL, 1, 0);
    }
}

static bool is_jump(const Feeder *feeder, int ahead)
{
    int target = kind_at(feeder, ahead + 1);
    return kind_at(feeder, ahead) == TOKEN_SLASH && kind_at(feeder, ahead + 2) == TOKEN_SLASH &&
           (target == TOKEN_NUMBER || target == TOKEN_NAME);
}

static int transfer_length(const Feeder *feeder, int ahead)
{
    if (kind_at(feeder, ahead) == TOKEN_NAME && tree_is_word(feeder->at + ahead, "goto"))
        return kind_at(feeder, ahead + 1) == TOKEN_MINUS ? 2 : 0;
    return kind_at(feeder, ahead) == TOKEN_STAR;
}

static bool is_branch(const Feeder *feeder)
{
    return feeder->form == &STATEMENT_FORMS[BRANCH_FORM];
}

/* In a node any `WORD=` is meant as a named field. Elsewhere it may be a comparison. */
static bool is_named(const Feeder *feeder, int ahead)
{
    const StatementForm *form = feeder->form;
    return form && kind_at(feeder, ahead) == TOKEN_NAME &&
           kind_at(feeder, ahead + 1) == TOKEN_EQUAL &&
           ((form->marker && !is_branch(feeder)) ||
            form_field_by_keyword(form, feeder->at[ahead].word));
}

/* Finds the number of the field that starts `ahead` tokens on. */
static void number_field(Feeder *feeder, int ahead)
{
    const StatementForm *form = feeder->form;
    if (is_jump(feeder, ahead)) {
        const Tree *jump = feeder->at + ahead + 1;
        int number = jump->word ? (form ? form_field_by_letter(form, jump->word) : 0)
                     : jump->number < MOST_FIELDS ? (int)jump->number
                                                  : 0;
        feeder->position = (number ? number : MOST_FIELDS) - 1;
        ahead += 3;
    }
    bool assigns = is_branch(feeder) && feeder->position + 1 == ASSIGNMENT_FIELD;
    if (transfer_length(feeder, ahead) && !assigns) {
        feeder->field = TRANSFER_FIELD;
    } else if (is_named(feeder, ahead)) {
        int number = form_field_by_keyword(form, feeder->at[ahead].word);
        feeder->field = number ? number : NO_SUCH_FIELD;
    } else {
        feeder->position++;
        feeder->field =
            form && feeder->position > form->positions ? NO_SUCH_FIELD : feeder->position;
    }
    feeder->starts_field = true;
    ARENA_PUSH(feeder->syntax->arena, &feeder->syntax->field_numbers, feeder->field);
}

static void feed_field(Feeder *feeder)
{
    Section section = feeder->syntax->current.section;
    if (is_jump(feeder, 0))
        feed(feeder, TOKEN_JUMP, 3, 1);
    else if (section_has(section, IS_INITIAL_DATA) &&
             (feeder->field == 1 ||
              (section == SECTION_ARRAYS && feeder->field == 2 && !feeder->last_run)))
        feed_data_prefix(feeder);
    else
        warn_of_late_range(feeder);
    if (section_has(section, HAS_ASSIGNMENTS) ||
        (is_branch(feeder) && feeder->field == ASSIGNMENT_FIELD &&
         !tree_is_separator(kind_at(feeder, 0)) && kind_at(feeder, 0) != TOKEN_SLASH))
        feed_assignments(feeder);
    else if (transfer_length(feeder, 0))
        feed(feeder, TOKEN_TRANSFER, transfer_length(feeder, 0), 0);
    else if (is_named(feeder, 0))
        feed(feeder, TOKEN_KEYWORD, 2, 0);
    /* Between attributes' names a comma is a semicolon, so that a place may be empty. */
    while (feeder->at < feeder->end && feeder->at->kind != TOKEN_SEMICOLON &&
           !(section == SECTION_ATTRIBUTES && feeder->at->kind == TOKEN_COMMA))
        feed_plain(feeder);
}

/* Those that follow a separator each. */
static void feed_further_fields(Feeder *feeder)
{
    while (feeder->at < feeder->end) {
        number_field(feeder, 1);
        feed(feeder, TOKEN_SEMICOLON, 1, 0);
        feed_field(feeder);
    }
}

int statement_marker_ahead(const Tree *at, int *name_length)
{
    const Tree *star = at + (at->kind == TOKEN_NAME);
    star += star->kind == TOKEN_OPEN && star[1].kind == TOKEN_CLOSE ? 2 : 0;
    *name_length = (int)(star - at);
    if (star->kind != TOKEN_STAR || star[1].kind != TOKEN_NAME)
        return 0;
    if (tree_is_word(star + 1, "proc") || tree_is_word(star + 1, "endproc"))
        return tree_is_word(star + 1, "proc") ? TOKEN_PROC : TOKEN_ENDPROC;
    const char *letter = star[1].word;
    if (letter[1] || (star[2].kind && star[2].kind != TOKEN_SEMICOLON &&
                      star[2].kind != TOKEN_COLON && !star[2].starts_line))
        return 0;
    return *letter == 'b' ? TOKEN_BRANCH : strchr("sqfa", *letter) ? TOKEN_KIND : 0;
}

bool statement_plainly_starts(const Tree *at, Section section)
{
    if (!at->kind || at->kind == TOKEN_SECTION)
        return true;
    int name_length, marker = section == SECTION_BEGIN && at->starts_line
                                  ? statement_marker_ahead(at, &name_length)
                                  : 0;
    if (marker == TOKEN_BRANCH)
        return !name_length && at[2].kind == TOKEN_SEMICOLON;
    return marker && (name_length || marker == TOKEN_ENDPROC);
}

/* NULL for a PROC or its end. */
static const StatementForm *form_marked(const Tree *letter)
{
    for (int form = 0; form < STATEMENT_FORM_COUNT; form++)
        if (tree_is_word(letter, STATEMENT_FORMS[form].marker + 1))
            return &STATEMENT_FORMS[form];
    return NULL;
}

static void feed_statement(Feeder *feeder)
{
    int name_length, marker = statement_marker_ahead(feeder->at, &name_length);
    if (feeder->syntax->current.section != SECTION_BEGIN) {
        feeder->form = SECTIONS[feeder->syntax->current.section].form;
        feed(feeder, TOKEN_ENTRY, 0, 0);
        number_field(feeder, 0);
        feed_field(feeder);
        feed_further_fields(feeder);
    } else if (marker && name_length + 2 <= feeder->end - feeder->at) {
        Statement *statement = &feeder->syntax->current;
        statement->is_family = name_length > 1;
        feeder->form = form_marked(feeder->at + name_length + 1);
        if (feeder->at->kind == TOKEN_NAME)
            statement->name = arena_copy(feeder->syntax->arena, feeder->at, 1, sizeof(Tree));
        while (name_length--)
            feed_plain(feeder);
        statement->marker = feed(feeder, marker, 2, 1);
        if (kind_at(feeder, 0) == TOKEN_SEMICOLON)
            feed_further_fields(feeder);
    }
    while (feeder->at < feeder->end)
        feed_plain(feeder);
    feed(feeder, TOKEN_COLON, 0, 0);
    feed(feeder, 0, 0, 0);
}

static void *allocate(size_t size)
{
    return memory_resize(NULL, 1, size);
}

void statement_doubt_token(Syntax *syntax, const Tree *token)
{
    if (token->kind == TOKEN_NAME)
        ARENA_PUSH(syntax->arena, &syntax->doubtful, token->word);
}

/* `LINE Q:` may have been meant to declare LINE. */
static void doubt_first_words(Syntax *syntax, const Tree *name)
{
    const char *text = syntax->listing->text + name->span.start;
    size_t length = name->span.end - name->span.start;
    while (length && text[length - 1] != ' ' && text[length - 1] != '\t')
        length--;
    char *word = name_fold(text, length);
    ARENA_PUSH(syntax->arena, &syntax->doubtful, arena_format(syntax->arena, "%s", word));
    free(word);
}

static void note_losses(Syntax *syntax, const Tree *first, const Tree *end)
{
    const Statement *statement = &syntax->current;
    Section section = statement->section;
    bool is_unknown = section == SECTION_BEGIN && !statement->marker;
    bool declares =
        section_has(section, IS_DECLARATION) || section == SECTION_CONSTANTS || is_unknown;
    syntax->is_incomplete[section] |= section != SECTION_BEGIN || is_unknown;
    for (const Tree *token = first; token < end; token++) {
        int name_length;
        if (declares || (section == SECTION_BEGIN && token > first &&
                         statement_marker_ahead(token, &name_length)))
            statement_doubt_token(syntax, token);
    }
    if (is_unknown && first->kind == TOKEN_NAME)
        doubt_first_words(syntax, first);
    syntax->current.fields = NULL;
}

const Tree *statement_read(Syntax *syntax, const Tree *first, Section section)
{
    const Tree *end = first + 1;
    while ((end->kind != TOKEN_COLON || slip_is_in_time(end, section)) &&
           !statement_plainly_starts(end, section))
        end++;
    bool has_colon = end->kind == TOKEN_COLON, has_semicolon = !has_colon &&
                                                               end[-1].kind == TOKEN_SEMICOLON &&
                                                               end - 1 > first && !syntax->readings;
    const Tree *last = end - has_semicolon;
    syntax->current =
        (Statement){.section = section, .span = {first->span.start, last[-1].span.end}};
    syntax->current.is_faulty =
        slip_refuses_comment(syntax, first, end) || slip_refuses_bare_time(syntax, first, end);
    syntax->is_refused = false;
    syntax->previous = first;
    syntax->field_numbers.count = 0;
    Feeder feeder = {
        .syntax = syntax, .parser = syntax_grammarAlloc(allocate), .at = first, .end = last};
    feed_statement(&feeder);
    syntax_grammarFree(feeder.parser, free);
    const int *number = syntax->field_numbers.items;
    for (Tree *field = syntax->current.is_faulty ? NULL : syntax->current.fields; field;
         field = field->next)
        field->field = *number++;
    if (syntax->is_refused)
        slip_explain(syntax, first, last);
    if (syntax->current.is_faulty) {
        note_losses(syntax, first, end);
    } else if (!has_colon) {
        Span place = {end[-1].span.end - has_semicolon, end[-1].span.end};
        syntax_offer_fix(
            syntax,
            syntax_diagnose(syntax, SEVERITY_WARNING, place, "this statement should end with `:`"),
            (Fix){place, ":"});
    }
    ARENA_PUSH(syntax->arena, &syntax->statements, syntax->current);
    return end + has_colon;
}
