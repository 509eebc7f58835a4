/* Text to tokens. Which words are special is decided in statements.c, where the context is known. */
#include "lang/syntax/grammar.h"
#include "lang/syntax/syntax.h"
#include "lang/text/display.h"
#include "lang/text/names.h"

#include <string.h>

enum { BLANK = -1, NEW_LINE = -2, PROJECT = -3 };

static int next_token(const unsigned char **cursor, const unsigned char *limit)
{
    const unsigned char *marker = *cursor;
    /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = "(*cursor)";
    re2c:define:YYMARKER = marker;
    re2c:define:YYLIMIT = limit;
    re2c:yyfill:enable = 0;
    re2c:eof = 0;
    re2c:flags:utf-8 = 1;

    blank = [ \t\f\v\r\u00A0\u00AD\u2000-\u200F\u202F\u205F\u2060\u3000\uFEFF];
    letter = [A-Za-z\u00AA\u00B5\u00BA\u00C0-\u1FFF\u2C00-\uD7FF\uF900-\U0010FFFF] \ [\u00D7\u00F7\u3000\uFEFF];
    inner = letter | [0-9#_.];
    minus = [\-\u2010-\u2015\u2212];
    mark = ["\u00AB\u00BB\u201C-\u201F\u2033];
    digits = [0-9]+;

    $ { return 0; }
    blank+ | "!" [^\n]* { return BLANK; }
    "\n" { return NEW_LINE; }
    '$PROJECT' ([;:] ([^:\n!] | "!" [^\n]* | "\n" (blank | "\n")* ([^$:! \t\n] | "!" [^\n]*))*)? { return PROJECT; }
    "$" [A-Za-z]+ ((minus | "/") [A-Za-z]+)* { return TOKEN_SECTION; }
    letter (blank* inner)* { return TOKEN_NAME; }
    (digits ("." [0-9]*)? | "." digits) ([eE] ("+" | minus)? digits)? { return TOKEN_NUMBER; }
    ["] [^\n"\u201C\u201D]* ["\u201C\u201D] | (mark \ ["]) ([^\n] \ mark)* mark { return TOKEN_STRING; }
    "." letter (blank* inner)* { return TOKEN_MEASURE; }
    "@" { return TOKEN_AT; }
    "[" { return TOKEN_OPEN_SQUARE; }
    "]" { return TOKEN_CLOSE_SQUARE; }
    minus { return TOKEN_MINUS; }
    "+" { return TOKEN_PLUS; }
    "**" { return TOKEN_POWER; }
    "*" | [\u00D7\u2217] { return TOKEN_STAR; }
    "/" { return TOKEN_SLASH; }
    "=" { return TOKEN_EQUAL; }
    "<>" | [\u2260] { return TOKEN_UNEQUAL; }
    "<" { return TOKEN_LESS; }
    "<=" | [\u2264] { return TOKEN_AT_MOST; }
    ">" { return TOKEN_GREATER; }
    ">=" | [\u2265] { return TOKEN_AT_LEAST; }
    "(" { return TOKEN_OPEN; }
    ")" { return TOKEN_CLOSE; }
    "," { return TOKEN_COMMA; }
    ";" { return TOKEN_SEMICOLON; }
    ":" { return TOKEN_COLON; }
    "?" { return TOKEN_QUESTION; }
    "%" { return TOKEN_PERCENT; }
    [^] { return TOKEN_STRAY; }
    * { return TOKEN_STRAY; }
    */
}

static void read_value(Syntax *syntax, Tree *token)
{
    const char *text = syntax->listing->text + token->span.start;
    size_t length = token->span.end - token->span.start;
    if (token->kind == TOKEN_NAME || token->kind == TOKEN_SECTION || token->kind == TOKEN_MEASURE) {
        char *folded = name_fold(text, length);
        token->word = arena_copy(syntax->arena, folded, strlen(folded) + 1, 1);
        free(folded);
    } else if (token->kind == TOKEN_NUMBER) {
        char *plain = name_fold(text, length);
        token->number = strtod(plain, NULL);
        free(plain);
    } else if (token->kind == TOKEN_STRING) {
        int32_t mark;
        size_t start = text_read_character(text, length, &mark), end = text_character_before(text, length);
        token->word = arena_format(syntax->arena, "%.*s", (int)(end - start), text + start);
    }
}

void syntax_scan(Syntax *syntax)
{
    const unsigned char *text = (const unsigned char *)syntax->listing->text, *cursor = text;
    for (bool starts_line = true;;) {
        Tree token = {.span.start = (uint32_t)(cursor - text), .starts_line = starts_line};
        token.kind = next_token(&cursor, text + syntax->listing->length);
        token.span.end = token.kind ? (uint32_t)(cursor - text) : token.span.start;
        if (token.kind == BLANK)
            continue;
        starts_line = token.kind == NEW_LINE;
        if (token.kind == NEW_LINE)
            continue;
        read_value(syntax, &token);
        if (token.kind == PROJECT) {
            syntax->project = (Span){token.span.start + (uint32_t)strlen("$PROJECT"), token.span.end};
            token.kind = TOKEN_SECTION;
            token.word = "$project";
        }
        VECTOR_PUSH(&syntax->tokens, token);
        if (!token.kind)
            return;
    }
}
