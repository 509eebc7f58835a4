/* Tokens and syntax trees. */
#ifndef LANG_SYNTAX_SYNTAX_H
#define LANG_SYNTAX_SYNTAX_H

#include "lang/text/diagnostic.h"
#include "lang/vocabulary.h"

#include <stdarg.h>
#include <stdbool.h>

/* A token is the leaf that it would be, and an operator's token becomes its tree. */
typedef struct Tree Tree;
struct Tree {
    int kind; /* a TOKEN_ of the grammar */
    Span span;
    bool starts_line;
    bool ends_with_percent; /* of a field */
    int32_t depth;
    double number;
    const char *word; /* a name or a section's word, folded; a string's text */
    Tree *left, *right, *third, *body, *next;
};

typedef struct {
    Tree *first, *last;
} TreeList;

/* Its fields are TOKEN_FIELD trees: `body` the items, `left` a jump, `right` a range of runs and
   `third` a label, as in `1-2/Q/`. Other trees are as the grammar builds them. */
typedef struct {
    Section section;
    bool opens_section;
    bool is_family; /* a node whose name has `()` */
    bool is_faulty; /* the grammar refused it: it has no fields, and may lack the rest */
    Span span;
    Tree *name, *marker, *fields; /* the marker is `*Q`, `*B`, `*PROC` and so on */
} Statement;

typedef VECTOR(Tree) Tokens;

/* How things stood when the grammar was given a token. */
typedef struct {
    int kind;
    uint32_t offset;
    const Tree *block; /* the innermost open IF, WHEN or FOR */
    bool in_assignments, is_in_body;
} Refusal;

typedef struct {
    const Listing *listing;
    Arena *arena;
    Diagnostics *diagnostics;
    VECTOR(Statement) statements;
    Span project;   /* its free text */
    Span nodes_end; /* what follows the last node */
    /* Something in a section was lost to an error; in SECTION_NONE, a whole section was. */
    bool is_incomplete[SECTION_KINDS];
    VECTOR(const char *) doubtful; /* the names that it may have declared */
    Diagnostic dropped;            /* stands in for one too many */

    Statement current;
    bool is_refused; /* by the grammar, at `refusal` */
    Refusal refusal;
    const Tree *previous;
} Syntax;

/* The last token is the end of the text, of kind 0. */
void scan(Syntax *syntax, Tokens *tokens);
void parse(Syntax *syntax);

/* Text to put in place of a span. There is no fix where it is NULL. */
typedef struct {
    Span span;
    const char *text;
} Fix;

#define NO_FIX ((Fix){.text = NULL})

static inline Span span_after(Span span)
{
    return (Span){span.end, span.end};
}

static inline Fix insert_after(Span span, const char *text)
{
    return (Fix){span_after(span), text};
}

static inline Fix insert_before(Span span, const char *text)
{
    return (Fix){{span.start, span.start}, text};
}

/* The result can be given a fix or a note, until the next call. */
Diagnostic *diagnose(Syntax *syntax, Severity severity, Span span, const char *format, ...)
    PRINTF_LIKE(4, 5);
Diagnostic *diagnose_with(Syntax *syntax, Severity severity, Span span, const char *format,
                          va_list arguments) PRINTF_LIKE(4, 0);
void offer_fix(Syntax *syntax, Diagnostic *diagnostic, Fix fix);
void add_note(Diagnostic *diagnostic, Span span, const char *note);
/* The end of a message; empty for NULL. */
const char *did_you_mean(Syntax *syntax, const char *best);
bool has_too_many_errors(const Syntax *syntax);

/* Reads the statement that starts at `first`, and gives the token after it. */
const Tree *parse_statement(Syntax *syntax, const Tree *first, Section section);
void doubt_token(Syntax *syntax, const Tree *token);
/* These two look at the tokens of the current statement. The second reports any `!=`. */
void explain_refusal(Syntax *syntax, const Tree *first, const Tree *end);
bool refuses_comment(Syntax *syntax, const Tree *first, const Tree *end);

/* For the grammar's actions. */
Tree *tree_join(Syntax *syntax, Tree *tree, Tree *left, Tree *right);
Tree *tree_field(Syntax *syntax, Tree *items);
TreeList list_with(TreeList list, Tree *item);
void syntax_reject(Syntax *syntax);
void syntax_too_deep(Syntax *syntax);

bool is_word(const Tree *tree, const char *word);
bool is_comparison(const Tree *tree);
bool is_separator(int kind);
bool has_marker(const Statement *statement, int kind);
/* The token for the marker that a statement starting at `at` has, or 0; `*name_length` tokens
   precede it. */
int marker_ahead(const Tree *at, int *name_length);
/* A statement starts here even if the one before it has no colon. */
bool plainly_starts(const Tree *at, Section section);
extern const char *const KEYWORDS[];

/* Made by lemon. */
void *ParseAlloc(void *(*allocate)(size_t));
void Parse(void *parser, int kind, Tree *token, Syntax *syntax);
void ParseFree(void *parser, void (*release)(void *));

#endif
