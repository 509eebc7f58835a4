/* What the parts of the compiler share. */
#ifndef LANG_CHECK_COMPILER_H
#define LANG_CHECK_COMPILER_H

#include "lang/compile.h"
#include "lang/limits.h"
#include "lang/syntax/grammar.h"
#include "lang/syntax/syntax.h"
#include "lang/text/names.h"
#include "lang/vocabulary.h"

#include <math.h>
#include <setjmp.h>
#include <string.h>

typedef enum {
    SYMBOL_BUILTIN,
    SYMBOL_SCALAR,
    SYMBOL_ARRAY,
    SYMBOL_ATTRIBUTE,
    SYMBOL_SUBJECT
} SymbolKind;

typedef struct Symbol {
    const char *word, *name;
    Span span;
    SymbolKind kind;
    unsigned subject; /* one of Subjects */
    int32_t index, family;
    bool is_used; /* a scalar is set, or a variable collected */
    struct Symbol *next;
} Symbol;

struct Symbols {
    Symbol **chains;
    size_t size;
};

/* What some code needs, as a set. */
typedef enum {
    USES_ATTRIBUTES = 1,
    USES_CHANCE = 2,
    USES_CLOCK = 4,
    USES_PDFS = 8,
    USES_TABLES = 16,
    USES_FUNCTIONS = 32
} Uses;

/* Where a value is: constants get a cell only when an instruction needs one. */
typedef struct {
    Cell cell; /* NO_CELL for a constant */
    double number;
} Value;

typedef struct {
    Syntax syntax;
    Model *model;
    Arena *arena;
    Diagnostics *diagnostics;
    const CompileOptions *options;
    jmp_buf escape; /* from the statement in hand */
    Symbols *symbols;
    VECTOR(Symbol *) all_symbols;

    VECTOR(Node) nodes;
    VECTOR(Resource) resources;
    VECTOR(Variable) variables;
    VECTOR(Family) families;
    VECTOR(Scalar) scalars;
    VECTOR(Array) arrays;
    VECTOR(Unit) units;
    VECTOR(Code) functions;
    VECTOR(PlotItem) plots;
    VECTOR(double) cells;
    VECTOR(Instruction) instructions;
    VECTOR(Span) spans;
    VECTOR(Place) places;
    VECTOR(Draw) draws;
    VECTOR(WriteItem) write_items;
    const char *attribute_names[MAX_ATTRIBUTES];
    size_t array_cells, branch_count;

    /* The code in hand. */
    double member; /* INDX, or NaN */
    uint64_t stream_key;
    unsigned uses;
    bool awaits_clock; /* it is a queue's condition */
    VECTOR(Dependency) reads, function_reads;
    VECTOR(Cell) writes;
    int32_t *breaks, *continues; /* chains of jumps, in the innermost loop */

    unsigned model_uses, function_uses;
    Span first_use[3]; /* of DI, TL and FFUN */
    bool in_function, can_end_itself;
} Compiler;

#define KEEP(compiler, vector) \
    arena_copy((compiler)->arena, (vector).items, (vector).count, sizeof *(vector).items)

/* symbols.c */
_Noreturn void fail(Compiler *compiler, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
void warn(Compiler *compiler, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
/* Does a step for each statement of a section. An error ends only that statement's. */
void for_section(Compiler *compiler, Section section, void (*step)(Compiler *, const Statement *));
const char *spelling(Compiler *compiler, Span span);
void symbols_prepare(Compiler *compiler);
Symbol *symbols_find(const Symbols *symbols, const char *word);
Symbol *declare(Compiler *compiler, const Tree *name, SymbolKind kind, int32_t index);
_Noreturn void fail_unknown(Compiler *compiler, const Tree *name, unsigned subjects);
Symbol *subject_named(Compiler *compiler, const Tree *tree, unsigned subjects);
Symbol *scalar_named(Compiler *compiler, const Tree *name);
/* Which of the NULL-ended upper-case words the tree is. */
int choose_word(Compiler *compiler, const Tree *tree, const char *const *words, const char *what);
int choose_term(Compiler *compiler, const Tree *tree, const Term *terms, const char *what);
int32_t count_items(const Tree *first);
const Tree *only_item(Compiler *compiler, const Tree *holder);

static inline const Tree *head_of(const Tree *tree)
{
    return tree->kind == TOKEN_CALL ? tree->left : tree;
}

/* emit/ */
Cell new_cell(Compiler *compiler, double value);
Cell cell_of(Compiler *compiler, Value value);
int32_t emit(Compiler *compiler, Span span, Instruction instruction);
Value emit_value(Compiler *compiler, Span span, Instruction instruction);
int32_t emit_jump(Compiler *compiler, Span span, Instruction jump, int32_t chain);
void land_jumps(Compiler *compiler, int32_t chain);
void note_read(Compiler *compiler, DependencyKind kind, int32_t index);
Code begin_code(Compiler *compiler, Span span);
void end_code(Compiler *compiler, Code *code);
/* Starts the streams of one field of one owner. */
void enter_field(Compiler *compiler, uint64_t owner, uint64_t field);

Value compile_value(Compiler *compiler, const Tree *tree);
Cell compile_cell(Compiler *compiler, const Tree *tree);
Value compile_math(Compiler *compiler, Span span, Instruction operation, Value left, Value right);
Value compile_builtin(Compiler *compiler, const Tree *tree, const Builtin *builtin);
/* Gives the chain of jumps taken when the condition is `when`. */
int32_t compile_test(Compiler *compiler, const Tree *tree, bool when, int32_t chain);
/* Absent for NULL. `forbidden` is a set of Uses. */
Code compile_expression(Compiler *compiler, const Tree *tree, unsigned forbidden);
Code compile_condition(Compiler *compiler, const Tree *tree, unsigned forbidden);
Code compile_assignments(Compiler *compiler, const Tree *list);
double constant_value(Compiler *compiler, const Tree *tree);
int32_t constant_count(Compiler *compiler, const Tree *tree, int32_t least, int32_t most,
                       const char *what);
int32_t use_attribute(Compiler *compiler, const Tree *number);
Cell attribute_cell(Compiler *compiler, const Tree *number);
Reference compile_reference(Compiler *compiler, const Tree *tree, unsigned subjects,
                            unsigned forbidden);
Cell compile_subject(Compiler *compiler, const Tree *tree, unsigned subjects);
Cell compile_addressed(Compiler *compiler, const Tree *tree, unsigned subjects);
int32_t compile_place(Compiler *compiler, const Tree *position, Cell node);
int32_t compile_unit(Compiler *compiler, const Tree *number);
/* The element's cell, or NO_CELL with `access` filled in where a subscript is computed. */
Cell compile_element(Compiler *compiler, const Tree *tree, int32_t array, Instruction *access);

/* check/ */
int32_t declare_family(Compiler *compiler, Symbol *symbol, const Tree *range, FamilyKind kind);
const char *member_name(Compiler *compiler, const Symbol *symbol, int32_t offset);
void declare_data(Compiler *compiler);
void define_data(Compiler *compiler);
void declare_nodes(Compiler *compiler);
void define_nodes(Compiler *compiler);
void compile_functions(Compiler *compiler);
void compile_control(Compiler *compiler);
void compile_data_sets(Compiler *compiler);
void compile_probe(Compiler *compiler);

Discipline compile_discipline(Compiler *compiler, const Tree *tree);
Merge compile_merge(Compiler *compiler, const Tree *tree);
ResourceUses compile_resource_uses(Compiler *compiler, const Tree *field, bool acquires);
/* `first` and the trees after it, with each `Q(1-3)` spelt out. */
const Tree *expand_ranges(Compiler *compiler, const Tree *first);
void compile_input_rule(Compiler *compiler, Node *node, const Tree *tree);

/* A statement's fields by number from 1, NULL where empty. */
typedef struct {
    const Tree *at[MOST_FIELDS], *transfer;
} Fields;

Fields sort_fields(Compiler *compiler, const Statement *statement, int form);
/* The branches of its output rule, its transfer field and the `*B` statements after `statement`. */
void compile_branches(Compiler *compiler, Node *node, const Statement *statement, const Tree *rule,
                      const Tree *transfer);

#endif
