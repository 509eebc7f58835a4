/* Tokens and syntax trees. */
#ifndef LANG_SYNTAX_SYNTAX_H
#define LANG_SYNTAX_SYNTAX_H

#include "lang/text/diagnostic.h"
#include "lang/vocabulary.h"

#include <stdbool.h>

/* A token is the leaf that it would be, and an operator's token becomes its tree. */
typedef struct Tree Tree;
struct Tree {
    int kind; /* a TOKEN_ of the grammar */
    Span span;
    bool starts_line;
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
    Span span;
    Tree *name, *marker, *fields; /* the marker is `*Q`, `*B`, `*PROC` and so on */
} Statement;

typedef VECTOR(Tree) Tokens;

typedef struct {
    const Source *source;
    Arena *arena;
    Diagnostics *diagnostics;
    VECTOR(Statement) statements;
    Span project; /* its free text */

    Statement current;
    bool has_failed; /* in the current statement */
    const Tree *previous, *open_block;
} Syntax;

/* The last token is the end of the text, of kind 0. */
void scan(Syntax *syntax, Tokens *tokens);
void parse(Syntax *syntax);

/* For the grammar's actions. */
Tree *tree_join(Syntax *syntax, Tree *tree, Tree *left, Tree *right);
Tree *tree_field(Syntax *syntax, Tree *items);
TreeList list_with(TreeList list, Tree *item);
void syntax_reject(Syntax *syntax, const Tree *token);
void syntax_too_deep(Syntax *syntax);

bool is_word(const Tree *tree, const char *word);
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
