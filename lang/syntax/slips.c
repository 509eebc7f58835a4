#include "lang/syntax/slips.h"

#include "lang/syntax/diagnose.h"
#include "lang/syntax/grammar.h"
#include "lang/syntax/statements.h"
#include "lang/text/names.h"

#include <string.h>
#include <strings.h>

typedef struct {
    Syntax *syntax;
    const char *text;
    const Tree *first, *end; /* the statement's tokens */
    const Tree *at, *before; /* the one refused, which may be `end`, and the one before it */
} Slip;

static bool say(const Slip *slip, Span span, Fix fix, const char *format, ...) PRINTF_LIKE(4, 5);
static bool say(const Slip *slip, Span span, Fix fix, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    syntax_offer_fix(slip->syntax,
                     syntax_vdiagnose(slip->syntax, SEVERITY_ERROR, span, format, arguments), fix);
    va_end(arguments);
    return true;
}

/* The end of a statement that has no colon is where its last token ends. */
static Span refused_span(const Slip *slip)
{
    return slip->at < slip->end || slip->at->kind == TOKEN_COLON ? slip->at->span
                                                                 : span_after(slip->before->span);
}

static bool ends_value(const Tree *token)
{
    return token->kind == TOKEN_NAME || token->kind == TOKEN_NUMBER || token->kind == TOKEN_CLOSE ||
           token->kind == TOKEN_STRING || token->kind == TOKEN_MEASURE ||
           token->kind == TOKEN_CLOSE_SQUARE;
}

static bool is_foreign_sign(const Slip *slip)
{
    static const struct {
        const char *theirs, *ours;
    } SIGNS[] = {{"==", "="},     {"=>", ">="},   {"=<", "<="},   {"><", "<>"},  {"/=", "<>"},
                 {"&&", ",AND,"}, {"&", ",AND,"}, {"||", ",OR,"}, {"|", ",OR,"}, {"^", "**"},
                 {"÷", "/"},      {"[", "("},     {"]", ")"},     {"{", "("},    {"}", ")"},
                 {"//", "!"},     {"/*", "!"},    {"#", "!"},     {"'", "\""}};
    for (const Tree *token = slip->before; token <= slip->at; token++) {
        for (size_t i = 0; i < COUNT_OF(SIGNS); i++) {
            size_t length = strlen(SIGNS[i].theirs);
            Span span = {token->span.start, token->span.start + (uint32_t)length};
            if (!strncmp(slip->text + span.start, SIGNS[i].theirs, length) &&
                (token == slip->at || token->kind != TOKEN_CLOSE_SQUARE))
                return say(slip, span, (Fix){span, SIGNS[i].ours},
                           "`%s` is written `%s` in this language", SIGNS[i].theirs, SIGNS[i].ours);
        }
    }
    return slip->at->kind == TOKEN_STRAY && slip->text[slip->at->span.start] == '"' &&
           say(slip, slip->at->span, NO_FIX, "this text has no closing `\"` on its line");
}

/* `*Q` for `Q`, `QUEUE` or anything between; otherwise NULL. */
static const char *marker_for(const char *word, size_t length)
{
    static const char *const KINDS[][2] = {
        {"source", "*S"}, {"queue", "*Q"},        {"facility", "*F"},     {"auxiliary", "*A"},
        {"branch", "*B"}, {"procedure", "*PROC"}, {"endproc", "*ENDPROC"}};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (length && !strncasecmp(word, KINDS[i][0], length))
            return KINDS[i][1];
    return NULL;
}

static Fix mend_marker(const Slip *slip)
{
    const Tree *first = slip->first, *star = first + (first->kind == TOKEN_NAME);
    star += star->kind == TOKEN_OPEN && star[1].kind == TOKEN_CLOSE ? 2 : 0;
    if (star->kind == TOKEN_STAR && star[1].kind == TOKEN_NAME) {
        const char *marker = marker_for(star[1].word, strlen(star[1].word));
        if (marker && !star[1].word[1])
            return star[2].kind == TOKEN_COMMA ? (Fix){star[2].span, ";"}
                                               : insert_after(star[1].span, ";");
        return (Fix){{star->span.start, star[1].span.end}, marker};
    }
    Span last = span_after(first->span);
    while (last.start > first->span.start && !strchr(" \t", slip->text[last.start - 1]))
        last.start--;
    const char *marker = first->kind == TOKEN_NAME
                             ? marker_for(slip->text + last.start, last.end - last.start)
                             : NULL;
    return (Fix){last, marker};
}

static bool has_bad_name(const Slip *slip)
{
    const Tree *first = slip->first, *star = first;
    int name_length;
    while (star < slip->end && !tree_is_separator(star->kind) && star->kind != TOKEN_STAR)
        star++;
    if (star == slip->end || star - first < 2 || !statement_marker_ahead(star, &name_length))
        return false;
    return say(slip, (Span){first->span.start, star[-1].span.end},
               first[1].kind == TOKEN_MINUS ? (Fix){first[1].span, "_"} : NO_FIX,
               "a name is a letter and then letters, digits, blanks, `#`, `_` or `.`");
}

static bool is_bad_scenario_name(const Slip *slip)
{
    const Tree *end = slip->first;
    while (end < slip->end && !tree_is_separator(end->kind) && end->kind != TOKEN_EQUAL &&
           (end == slip->first || !end->starts_line))
        end++;
    if (slip->syntax->current.section != SECTION_SCENARIOS || slip->at >= end)
        return false;
    Span name = {slip->first->span.start, end[-1].span.end};
    return say(
        slip, name,
        (Fix){name, arena_format(slip->syntax->arena, "\"%.*s\"", (int)(name.end - name.start),
                                 slip->text + name.start)},
        "a scenario's name needs quotes unless it is a letter and then letters, digits and blanks");
}

static bool lacks_marker(const Slip *slip)
{
    const Syntax *syntax = slip->syntax;
    if (syntax->current.section != SECTION_BEGIN || syntax->current.marker)
        return false;
    if (has_bad_name(slip))
        return true;
    const Tree *first = slip->first;
    Fix fix = mend_marker(slip);
    bool follows_node = syntax->statements.count && first[-1].kind == TOKEN_COLON &&
                        syntax->statements.items[syntax->statements.count - 1].marker;
    if (!fix.text && follows_node && (!first->starts_line || first->kind == TOKEN_SLASH))
        return say(slip, first->span, (Fix){first[-1].span, ";"},
                   "the `:` before this ends the statement; fields are separated by `;`");
    return say(slip, first->span, fix,
               "this is neither a node, written `name *S;...:` (or *Q, *F, *A), nor a branch, "
               "written `*B;...:`");
}

static bool is_misspelt_keyword(const Slip *slip)
{
    const Tree *name = slip->syntax->refusal.kind == TOKEN_COMMA ? slip->before : slip->at;
    if (!slip->syntax->refusal.in_assignments || name == slip->end || name->kind != TOKEN_NAME ||
        (name + 1 < slip->end && !tree_is_separator(name[1].kind)))
        return false;
    if (tree_is_word(name, "elseif") || tree_is_word(name, "elif"))
        return say(slip, name->span, NO_FIX, "this is written ELSE,IF, with an ENDIF for each IF");
    if (tree_is_word(name, "while"))
        return say(slip, name->span, NO_FIX,
                   "there is no WHILE: use FOR, and leave it by LOOP=BREAK");
    Suggestion suggestion = {.wanted = name->word};
    for (const char *const *keyword = STATEMENT_KEYWORDS; *keyword; keyword++)
        name_consider_suggestion(&suggestion, *keyword);
    return suggestion.best && strcasecmp(name->word, suggestion.best) != 0 &&
           say(slip, name->span, (Fix){name->span, suggestion.best},
               "this is neither an assignment nor a keyword%s",
               syntax_did_you_mean(slip->syntax, suggestion.best));
}

static const char *keyword_spelt(const char *text, size_t length)
{
    static const char *const JOINERS[] = {"AND", "OR", NULL};
    const char *const *const lists[] = {STATEMENT_KEYWORDS, JOINERS};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const char *const *word = lists[i]; *word; word++)
            if (strlen(*word) == length && !strncasecmp(text, *word, length))
                return *word;
    return NULL;
}

/* Blanks do not end a name, so `IF X` and `X AND Y` are names. */
static bool lacks_commas_in(const Slip *slip, const Tree *name)
{
    const char *text = slip->text;
    for (uint32_t start = name->span.start, end; start < name->span.end; start = end + 1) {
        for (end = start; end < name->span.end && !strchr(" \t", text[end]);)
            end++;
        const char *keyword = keyword_spelt(text + start, end - start);
        bool before = start > name->span.start || (name > slip->first && ends_value(name - 1));
        bool after = end < name->span.end || !tree_is_separator(name[1].kind);
        bool is_function = name > slip->first && name[1].kind == TOKEN_OPEN && !before &&
                           !tree_is_separator(name[-1].kind);
        if (!keyword || !(before || after) || is_function ||
            (name[1].kind == TOKEN_EQUAL && end == name->span.end))
            continue;
        Span word = {start, end};
        return say(slip, word,
                   (Fix){word, arena_format(slip->syntax->arena, "%s%s%s", before ? "," : "",
                                            keyword, after ? "," : "")},
                   "%s is set off by commas, as in IF,X>0,AND,Y>0,THEN,Z=1,ENDIF", keyword);
    }
    return false;
}

static bool lacks_commas(const Slip *slip)
{
    const Tree *token = slip->at < slip->end ? slip->at : slip->before;
    for (;; token--) {
        if (token->kind == TOKEN_NAME && lacks_commas_in(slip, token))
            return true;
        if (token == slip->first || (token < slip->at && tree_is_separator(token->kind)))
            return false;
    }
}

static bool has_odd_bracket(const Slip *slip)
{
    const Tree *open = NULL;
    int closed = 0;
    for (const Tree *token = slip->at; !open && token > slip->first;) {
        token--;
        closed += (token->kind == TOKEN_CLOSE) - (token->kind == TOKEN_OPEN);
        open = closed < 0 ? token : NULL;
    }
    if (!open)
        return slip->at->kind == TOKEN_CLOSE &&
               say(slip, slip->at->span, (Fix){slip->at->span, ""}, "this `)` closes nothing");
    if (slip->at < slip->end && !tree_is_separator(slip->at->kind) &&
        slip->at->kind != TOKEN_QUESTION)
        return false;
    if (slip->at->kind == TOKEN_SEMICOLON && slip->at + 2 < slip->end &&
        slip->at[2].kind == TOKEN_CLOSE)
        return say(slip, slip->at->span, (Fix){slip->at->span, ","},
                   "between brackets, values are separated by `,`");
    if (!ends_value(slip->before))
        return false;
    Diagnostic *error = syntax_diagnose(slip->syntax, SEVERITY_ERROR, refused_span(slip),
                                        "`)` is missing before this");
    syntax_offer_fix(slip->syntax, error, insert_after(slip->before->span, ")"));
    syntax_add_note(error, open->span, "the bracket opens here");
    return true;
}

/* The comparison whose right side ends at the refused token, or NULL. */
static const Tree *comparison_before(const Slip *slip)
{
    int depth = 0;
    for (const Tree *token = slip->before; token > slip->first; token--) {
        depth += (token->kind == TOKEN_CLOSE) - (token->kind == TOKEN_OPEN);
        if (depth < 0 || (!depth && tree_is_separator(token->kind)))
            break;
        if (!depth && tree_is_comparison(token))
            return token;
    }
    return NULL;
}

/* `1<K<3` */
static bool chains_comparisons(const Slip *slip)
{
    const Tree *at = slip->at;
    const Tree *earlier = at < slip->end && tree_is_comparison(at) && ends_value(slip->before)
                              ? comparison_before(slip)
                              : NULL;
    if (!earlier)
        return false;
    if (slip->syntax->refusal.in_assignments && earlier->kind == TOKEN_EQUAL &&
        at->kind == TOKEN_EQUAL)
        return say(slip, at->span, NO_FIX,
                   "`=` cannot be chained: set each name by itself, or join comparisons by ,AND,");
    uint32_t middle = earlier[1].span.start;
    const char *more = arena_format(slip->syntax->arena, ",AND,%.*s",
                                    (int)(slip->before->span.end - middle), slip->text + middle);
    return say(slip, at->span, insert_after(slip->before->span, more),
               "comparisons are joined by ,AND, or ,OR, as in X>1,AND,X<5");
}

static bool closes_block(int kind)
{
    return kind == TOKEN_ENDIF || kind == TOKEN_ENDWHEN || kind == TOKEN_NEXT;
}

static bool has_odd_block(const Slip *slip)
{
    const Refusal *refusal = &slip->syntax->refusal;
    const Tree *block = refusal->block;
    if (!block)
        return (closes_block(refusal->kind) || refusal->kind == TOKEN_ELSE) &&
               say(slip, slip->at->span, NO_FIX, "no IF, WHEN or FOR is open here");
    Diagnostic *error;
    if (!refusal->is_in_body) {
        error = syntax_diagnose(slip->syntax, SEVERITY_ERROR, refused_span(slip), "the form is %s",
                                block->kind == TOKEN_IF ? "IF,condition,THEN,...,ELSE,...,ENDIF"
                                : block->kind == TOKEN_WHEN
                                    ? "WHEN,condition,DO,...,ENDWHEN"
                                    : "FOR,I=first,TO,last,STEP,step,DO,...,NEXT");
    } else if (refusal->kind == TOKEN_PERCENT || closes_block(refusal->kind)) {
        const char *closer = block->kind == TOKEN_IF    ? ",ENDIF"
                             : block->kind == TOKEN_FOR ? ",NEXT"
                                                        : ",ENDWHEN";
        error = syntax_diagnose(slip->syntax, SEVERITY_ERROR, refused_span(slip),
                                "`%s` is missing before this", closer + 1);
        const Tree *last = slip->before - tree_is_separator(slip->before->kind);
        syntax_offer_fix(slip->syntax, error, insert_after(last->span, closer));
    } else {
        return false;
    }
    syntax_add_note(error, block->span, "the block opens here");
    return true;
}

static bool is_no_assignment(const Slip *slip)
{
    const Syntax *syntax = slip->syntax;
    if (!syntax->refusal.in_assignments || slip->at->kind == TOKEN_STRAY)
        return false;
    bool in_branch = syntax->current.section == SECTION_BEGIN;
    if (in_branch && (slip->at->kind == TOKEN_QUESTION || tree_is_comparison(slip->at)))
        return say(slip, slip->at->span, NO_FIX,
                   "field 3 of a branch holds assignments; a condition is field 2");
    if (syntax->refusal.kind != TOKEN_COMMA || !ends_value(slip->before))
        return false;
    bool is_alone = in_branch && slip->before[-1].kind == TOKEN_SEMICOLON &&
                    slip->before[-2].kind == TOKEN_SEMICOLON;
    return say(slip, slip->before->span, is_alone ? insert_before(slip->before->span, ";") : NO_FIX,
               "this needs `=` and a value%s",
               in_branch ? ": field 3 of a branch holds assignments, and the variables to collect "
                           "are field 4"
                         : "");
}

static bool lacks_separator(const Slip *slip)
{
    const Tree *at = slip->at, *before = slip->before;
    bool ends_field = before->kind == TOKEN_PERCENT || before->kind == TOKEN_QUESTION;
    if (at == slip->end || at == before || at->kind == TOKEN_STRAY ||
        !(ends_field || (ends_value(before) && ends_value(at) && at->kind != TOKEN_CLOSE)))
        return false;
    int name_length;
    bool among_nodes = slip->syntax->current.section == SECTION_BEGIN;
    const char *sign = slip->syntax->refusal.in_assignments && at[1].kind == TOKEN_EQUAL ? ","
                       : (among_nodes ? statement_marker_ahead(at, &name_length) : at->starts_line)
                           ? ":"
                       : ends_field || at[1].kind == TOKEN_EQUAL                        ? ";"
                       : before->span.end == at->span.start && at->kind != TOKEN_NUMBER ? "*"
                                                                                        : NULL;
    if (!sign)
        return say(slip, at->span, NO_FIX, "an operator, `,` or `;` is missing before this");
    return say(slip, at->span, insert_after(before->span, sign), "`%s` is missing before this",
               sign);
}

static bool is_unexpected(const Slip *slip)
{
    Span span = refused_span(slip);
    if (slip->at == slip->end)
        return say(slip, span, NO_FIX, "the statement ends here, unfinished");
    if (tree_is_comparison(slip->at) && ends_value(slip->before))
        return say(slip, span, NO_FIX, "comparisons are joined by ,AND, or ,OR, as in X>1,AND,X<5");
    if (slip->at->kind == TOKEN_PERCENT && slip->before->kind == TOKEN_NUMBER)
        return say(slip, span, NO_FIX, "`%%` is no percentage here: write 30%% as .3");
    return say(slip, span, NO_FIX, "`%.*s` was not expected here", (int)(span.end - span.start),
               slip->text + span.start);
}

void slip_explain(Syntax *syntax, const Tree *first, const Tree *end)
{
    static bool (*const EXPLANATIONS[])(const Slip *) = {
        is_bad_scenario_name, is_foreign_sign, lacks_marker,       is_misspelt_keyword,
        lacks_commas,         has_odd_bracket, chains_comparisons, has_odd_block,
        is_no_assignment,     lacks_separator, is_unexpected};
    const Tree *at = first;
    while (at < end && at->span.start < syntax->refusal.offset)
        at++;
    Slip slip = {syntax, syntax->listing->text, first, end, at, at - (at > first)};
    for (size_t i = 0; !EXPLANATIONS[i](&slip);)
        i++;
}

bool slip_refuses_comment(Syntax *syntax, const Tree *first, const Tree *end)
{
    for (const Tree *token = first; token < end; token++) {
        const char *text = syntax->listing->text, *after = text + token->span.end;
        after += strspn(after, " \t");
        if (!ends_value(token) || strncmp(after, "!=", 2) != 0 || after[2] == '=' ||
            strcspn(after, "?,") >= strcspn(after, "\n"))
            continue;
        Span sign = {(uint32_t)(after - text), (uint32_t)(after - text) + 2};
        syntax_offer_fix(
            syntax,
            syntax_diagnose(syntax, SEVERITY_ERROR, sign,
                            "`!` starts a comment; \"is not equal to\" is written `<>`"),
            (Fix){sign, "<>"});
        return true;
    }
    return false;
}

bool slip_is_in_time(const Tree *colon, Section section)
{
    const Tree *hours = colon - 1, *minutes = colon + 1;
    return section_has(section, HAS_TIMES) && hours->kind == TOKEN_NUMBER &&
           minutes->kind == TOKEN_NUMBER && hours->span.end + 1 == minutes->span.start &&
           minutes->span.end == minutes->span.start + 2;
}

bool slip_refuses_bare_time(Syntax *syntax, const Tree *first, const Tree *end)
{
    for (const Tree *token = first + 1; token < end; token++) {
        if (token->kind != TOKEN_COLON)
            continue;
        Span time = {token[-1].span.start, token[1].span.end};
        syntax_offer_fix(
            syntax,
            syntax_diagnose(syntax, SEVERITY_ERROR, time,
                            "a time of day is written in quotes, as in \"08:30\""),
            (Fix){time, arena_format(syntax->arena, "\"%.*s\"", (int)(time.end - time.start),
                                     syntax->listing->text + time.start)});
        return true;
    }
    return false;
}
