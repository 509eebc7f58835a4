/* A text, read as statements. */
#ifndef LANG_SYNTAX_SYNTAX_H
#define LANG_SYNTAX_SYNTAX_H

#include "lang/syntax/tree.h"
#include "lang/text/diagnostic.h"

typedef VECTOR(Tree) Tokens;

/* What the statement reader made of a token. */
typedef struct {
    Section section;
    int kind;                  /* as the grammar was given it; 0 outside statements */
    const StatementForm *form; /* or NULL */
    int field;                 /* 0 ahead of the first; a `;` counts in the field that it opens */
    bool starts_field, in_assignments;
} TokenReading;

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
    Tokens tokens; /* the last is the end of the text, of kind 0 */
    /* If it is given, one for each token: the statements are then only followed, and get no trees.
     */
    TokenReading *readings;
    VECTOR(Statement) statements;
    const Statement *first_entries[SECTION_KINDS]; /* that the grammar accepted */
    Span project;                                  /* its free text */
    Span nodes_end;                                /* what follows the last node */
    /* Something in a section was lost to an error; in SECTION_NONE, a whole section was. */
    bool is_incomplete[SECTION_KINDS];
    VECTOR(const char *) doubtful; /* the names that it may have declared */
    Diagnostic dropped;            /* stands in for one too many */

    Statement current;
    bool is_refused; /* by the grammar, at `refusal` */
    Refusal refusal;
    const Tree *previous;
    VECTOR(int) field_numbers; /* of the current statement */
} Syntax;

/* Makes the tokens, which the caller frees. All else is in the arena. */
void syntax_scan(Syntax *syntax);
/* Reads the tokens as statements, starting in that section. */
void syntax_read(Syntax *syntax, Section section);
/* Both, for a whole text, with nothing left to free but the arena. */
void syntax_parse(Syntax *syntax);

#endif
