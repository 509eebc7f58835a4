/* Tokens and syntax trees. */
#ifndef LANG_SYNTAX_TREE_H
#define LANG_SYNTAX_TREE_H

#include "lang/vocabulary/sections.h"
#include "lang/vocabulary/terms.h"

/* A token is the leaf that it would be, and an operator's token becomes its tree. */
typedef struct Tree Tree;
struct Tree {
    int kind; /* a TOKEN_ of the grammar */
    Span span;
    bool starts_line;
    bool ends_with_percent; /* of a field */
    int field;              /* its number in the statement's form, or NO_SUCH_FIELD */
    int32_t depth;
    double number;
    const char *word; /* a name or a section's word, folded; a string's text */
    Tree *left, *right, *third, *body, *next;
};

typedef struct {
    Tree *first, *last;
} TreeList;

enum { NO_SUCH_FIELD = -1, TRANSFER_FIELD = -2 };

/* Its fields are TOKEN_FIELD trees: `body` the items, `left` a jump, `right` a range of runs and
   `third` a label, as in `1-2/Q/`, or a keyword. Other trees are as the grammar builds them. */
typedef struct {
    Section section;
    bool opens_section;
    bool is_family; /* a node whose name has `()` */
    bool is_faulty; /* the grammar refused it: it has no fields, and may lack the rest */
    Span span;
    Tree *name, *marker, *fields; /* the marker is `*Q`, `*B`, `*PROC` and so on */
} Statement;

TreeList tree_list_with(TreeList list, Tree *item);
/* The tree and those after it, and the items of a field and of those after it. */
int32_t tree_count(const Tree *first);
size_t tree_count_values(const Tree *fields);
/* What a call calls, or else the tree itself. */
const Tree *tree_head(const Tree *tree);

bool tree_is_word(const Tree *tree, const char *word);
/* -1 if it is none of them. */
int tree_find_term(const Tree *tree, const Term *terms);
/* Whether the test holds of the tree or of any part of it. */
bool tree_has_part(const Tree *tree, bool (*test)(const Tree *part, const void *context),
                   const void *context);
/* Whether that folded name is any part of it. */
bool tree_mentions(const Tree *tree, const char *word);
bool tree_is_comparison(const Tree *tree);
bool tree_is_condition(const Tree *tree);
bool tree_is_separator(int kind);
bool tree_has_marker(const Statement *statement, int kind);

#endif
