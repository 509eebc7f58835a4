/* The language's words and fields, with their meanings. The compiler and the editor's help read it.
 */
#ifndef LANG_VOCABULARY_H
#define LANG_VOCABULARY_H

#include "lang/model/model.h"

#include <stddef.h>
#include <stdint.h>

typedef enum { BUILTIN_MATH, BUILTIN_DRAW, BUILTIN_QUERY, BUILTIN_OTHER } BuiltinKind;

typedef struct {
    const char *name;
    BuiltinKind kind;
    int32_t code;         /* a MathFunction, Distribution, Query or Opcode */
    int32_t fewest, most; /* arguments */
    unsigned subjects;    /* that its first argument may name */
    const char *arguments, *meaning;
} Builtin;

extern const Builtin BUILTINS[];
extern const size_t BUILTIN_COUNT;

const char *builtin_name(BuiltinKind kind, int32_t code);

typedef struct {
    const char *word;
    const char *usage; /* the word with what goes with it, or NULL if it stands alone */
    const char *meaning;
} Term;

/* Each is in the order of its enum in model.h, and ends with a zeroed term. */
extern const Term DISCIPLINES[], MERGE_RULES[], SELECTION_RULES[], BRANCH_TYPES[], VARIABLE_TYPES[];
/* The words of one place each. Where there are two, they stand for 0 and 1. */
extern const Term SWITCH_STATES[], PREEMPTION_RIGHTS[], RESOURCE_OPTIONS[], OBSERVED_TIMES[],
    POSITIONS[], LOOP_ACTIONS[], ATTR_ACTIONS[], SIM_ACTIONS[];

typedef enum {
    SECTION_NONE,
    SECTION_PROJECT,
    SECTION_DIMENSION,
    SECTION_ATTRIBUTES,
    SECTION_VARIABLES,
    SECTION_SWITCHES,
    SECTION_RESOURCES,
    SECTION_FILES,
    SECTION_BEGIN,
    SECTION_END,
    SECTION_RUN_LENGTH,
    SECTION_TRANSIENT,
    SECTION_OBSERVATIONS,
    SECTION_RUNS,
    SECTION_SEED,
    SECTION_TRACE,
    SECTION_PLOT,
    SECTION_PRE_RUN,
    SECTION_POST_RUN,
    SECTION_ENTRIES,
    SECTION_PDFS,
    SECTION_TABLES,
    SECTION_ARRAYS,
    SECTION_CONSTANTS,
    SECTION_FUNCTIONS,
    SECTION_STOP,
    SECTION_KINDS,
} Section;

extern const Term SECTIONS[SECTION_KINDS];

typedef enum {
    SPECIAL_SUSPEND,
    SPECIAL_RESUME,
    SPECIAL_CAP,
    SPECIAL_ACCUM,
    SPECIAL_DISCIPLINE,
    SPECIAL_SERVERS,
    SPECIAL_LEV,
    SPECIAL_TRANS,
    SPECIAL_DEL,
    SPECIAL_REP,
    SPECIAL_REL,
    SPECIAL_COPY,
    SPECIAL_SWAP,
    SPECIAL_ATTR,
    SPECIAL_COLLECT,
    SPECIAL_READ,
    SPECIAL_WRITE,
    SPECIAL_LOOP,
    SPECIAL_SIM,
    SPECIAL_RUN_LENGTH,
    SPECIAL_KINDS,
} Special;

extern const Term SPECIAL_ASSIGNMENTS[SPECIAL_KINDS];

typedef struct {
    const char *name; /* NULL where the statement has no such field */
    const char *role; /* as in "field 2 is ..." */
    const char *meaning;
    char letter;         /* that jumps to it, or 0 */
    const char *keyword; /* that names it, as in LIM=, or NULL */
} FieldForm;

/* One more than the fields that a statement can have, since they count from 1. */
enum { MOST_FIELDS = 8 };

typedef struct {
    const char *article, *name, *marker, *meaning;
    int positions; /* later fields are reached only by their keywords */
    FieldForm fields[MOST_FIELDS];
} StatementForm;

/* A form is a NodeKind, or that of a branch. */
enum { BRANCH_FORM = NODE_AUXILIARY + 1, STATEMENT_FORM_COUNT };
extern const StatementForm STATEMENT_FORMS[STATEMENT_FORM_COUNT];
extern const StatementForm VARIABLE_FORM, SWITCH_FORM, RESOURCE_FORM;

/* The field's number, or 0. The words may be in either case. */
int field_by_letter(const StatementForm *form, const char *word);
int field_by_keyword(const StatementForm *form, const char *word);

#endif
