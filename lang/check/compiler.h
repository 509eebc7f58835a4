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
    bool is_read;      /* of an array */
    bool is_used;      /* a scalar or an array is set, or a variable collected */
    bool is_preset;    /* the caller will set it */
    Span assignment;   /* where code first sets it */
    const char *field; /* what the field is for, if it first stands as a whole field */
    struct Symbol *next;
} Symbol;

/* A zeroed table is empty. */
typedef struct {
    Symbol **chains;
    size_t size, count;
} Symbols;

/* Where a value is: constants get a cell only when an instruction needs one. */
typedef struct {
    Cell cell; /* NO_CELL for a constant */
    double number;
} Value;

enum { SHARED_CONSTANTS = 1024 };

typedef struct {
    uint64_t bits;
    Cell cell;
    bool is_set;
} SharedConstant;

/* The first definition of a name in $CONSTANTS. */
typedef struct {
    const Tree *definition;
    bool is_repeated;
    Span use; /* that fixed it, or NO_SPAN */
    double value;
} Constant;

/* While a number is worked out that must be known before the run. */
typedef struct {
    bool is_on;
    const Tree *inside; /* the definition in hand, if any */
    int32_t depth;
} Fixing;

/* An entry of $FUNCTIONS, or a variable's value. */
typedef struct {
    const Tree *tree; /* NULL where there is nothing to work out */
    double member;
    uint64_t stream_key;
    unsigned forbidden, uses;
    bool may_test; /* a condition will do, as 1 or 0 */
    enum { FORMULA_WAITING, FORMULA_IN_HAND, FORMULA_DONE } state;
    int32_t depth; /* of the calls that it makes */
    Code code;
} WrittenFormula;

/* What a call takes on from all the formulas that it may reach. */
typedef struct {
    unsigned uses;
    const Dependency *reads;
    int32_t read_count, depth;
} Needs;

/* One entry of initial data, compiled once for all the runs to which it applies. */
typedef struct {
    const Statement *statement;
    RunRange runs;
    uint64_t stream;
    int32_t array; /* its name carries on to the next entry */
    InitialValue *values;
    InitialEntry *entries;
    FunctionRow *rows;
    int32_t count; /* of whichever of those three it has */
    Table table;
} Datum;

typedef struct {
    RunRange *runs;
    const Datum **data; /* in the order of the text */
    FunctionRow *rows;
    int32_t *entries_before; /* each row */
    int32_t range_count, datum_count, row_count;
} ScenarioData;

typedef struct {
    const Statement *statement;
    const Symbol *symbol;
} NodeStatement;

/* What the compiler alone needs to know of a node. */
typedef struct {
    const Statement *statement;
    int32_t last_lister; /* the facility or resource that listed it last, from 1 */
    bool is_faulty;
    bool is_filled; /* by initial entries or by assignments */
} Written;

typedef struct {
    Span first_read;
    bool is_set;
} AttributeUse;

typedef struct {
    Syntax syntax;
    Model *model;
    Arena *arena;
    Diagnostics *diagnostics;
    const CompileOptions *options;
    jmp_buf escape; /* from the innermost attempt */
    bool is_past_limit;
    Symbols *symbols;
    Symbols builtins, doubtful, unit_numbers;
    VECTOR(Symbol *) all_symbols;

    VECTOR(Node) nodes;
    VECTOR(Resource) resources;
    VECTOR(Variable) variables;
    VECTOR(Family) families;
    VECTOR(Scalar) scalars;
    VECTOR(Array) arrays;
    VECTOR(Unit) units;
    VECTOR(PlotItem) plots;
    VECTOR(double) cells;
    VECTOR(Instruction) instructions;
    VECTOR(Span) spans;
    VECTOR(Place) places;
    VECTOR(Draw) draws;
    VECTOR(WriteItem) write_items;
    const char *attribute_names[MAX_ATTRIBUTES];
    AttributeUse attribute_uses[MAX_ATTRIBUTES];
    bool sets_any_attribute;
    size_t array_cells, branch_count, listed_members, inherited_reads, comparisons;

    VECTOR(NodeStatement) node_statements;
    Written *written; /* one for each node */
    VECTOR(ResourceUser) users;
    const Statement *controls[SECTION_KINDS];

    Symbols constant_names;
    VECTOR(Constant) constants;
    VECTOR(Datum) data;
    ScenarioData *scenarios;
    int32_t scenario_count, last_run_named;
    Span first_use[SECTION_KINDS]; /* by DI, TL and FFUN, of their sections */

    VECTOR(WrittenFormula) functions, values; /* the latter has one for each variable */
    VECTOR(WrittenFormula *) chosen;
    Symbols call_names;
    VECTOR(Needs) calls;
    int32_t formula_depth;

    SharedConstant shared_constants[SHARED_CONSTANTS];

    /* The code in hand. */
    Cell last_result; /* the temporary that was made last */
    double member;    /* INDX, or NaN */
    uint64_t stream_key;
    unsigned uses;
    bool awaits_clock; /* it is a queue's condition */
    VECTOR(Dependency) reads;
    VECTOR(Cell) writes;
    int32_t *breaks, *continues; /* chains of jumps, in the innermost loop */
    Fixing fixing;

    bool can_end_itself;
} Compiler;

#define KEEP(compiler, vector) \
    arena_copy((compiler)->arena, (vector).items, (vector).count, sizeof *(vector).items)

#define PROBABILITY_TOLERANCE 1e-6

/* errors.c: an error abandons the innermost attempt, and the compiler goes on after that. */
typedef void (*Step)(Compiler *compiler, const void *subject);
/* False if it was abandoned, or if the model is past mending. */
bool attempt(Compiler *compiler, Step step, const void *subject);
/* Attempts a step on each Statement of a section that the grammar accepted. */
void for_section(Compiler *compiler, Section section, Step step);
Diagnostic *warn(Compiler *compiler, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
Diagnostic *report_error(Compiler *compiler, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
/* Only once an error has been reported. */
_Noreturn void abandon(Compiler *compiler);
_Noreturn void fail(Compiler *compiler, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
_Noreturn void fail_fixing(Compiler *compiler, Span span, Fix fix, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* For the second of something, pointing at the first too. */
_Noreturn void fail_noting(Compiler *compiler, Span span, Span earlier, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* Nothing more is attempted after this. */
_Noreturn void fail_at_limit(Compiler *compiler, Span span, int limit, const char *what);
/* A name is doubtful if a faulty statement may have declared it. Its uses then draw no errors. */
void doubt_faulty_statements(Compiler *compiler);
void doubt_names(Compiler *compiler, const Tree *tree);
void abandon_if_doubtful(Compiler *compiler, const Tree *tree);

/* symbols.c */
Symbol *symbols_add(Symbols *symbols, Arena *arena, Symbol symbol);
Symbol *symbols_find(const Symbols *symbols, const char *word);
void declare_builtins(Compiler *compiler);
Symbol *declare(Compiler *compiler, const Tree *name, SymbolKind kind, int32_t index);
/* These two give NULL for any other tree. */
Symbol *symbol_named(const Compiler *compiler, const Tree *tree);
const Builtin *function_named(const Compiler *compiler, const Tree *name);
/* ON, OFF or INF. */
bool builtin_number(const Tree *name, double *number);
bool is_builtin_value(const Compiler *compiler, const Tree *name);
/* With no range there is one member. */
Family read_members(Compiler *compiler, const Tree *range, size_t first);
void make_family(Compiler *compiler, Symbol *symbol, Family members, FamilyKind kind);
/* What is single counts as a family of one. */
Family family_of(const Compiler *compiler, const Symbol *symbol);
double member_number(const Compiler *compiler, const Symbol *symbol, int32_t offset);
const char *member_name(Compiler *compiler, const Symbol *symbol, int32_t offset);

/* lookup.c: each of these fails unless the name is what is wanted. */
Symbol *subject_named(Compiler *compiler, const Tree *tree, unsigned subjects);
Symbol *scalar_named(Compiler *compiler, const Tree *name);
Symbol *scalar_to_set(Compiler *compiler, const Tree *name);
const Symbol *array_to_set(Compiler *compiler, const Tree *name);
const Symbol *array_to_read(Compiler *compiler, const Tree *name);
int choose_term(Compiler *compiler, const Tree *tree, const Term *terms, const char *what);
int choose_among(Compiler *compiler, const Tree *tree, const Term *terms, int count,
                 const char *what);
_Noreturn void fail_as_number(Compiler *compiler, const Tree *tree, const Symbol *symbol);
/* -1 if it is none of them. */
int find_term(const Tree *tree, const Term *terms);
/* False once enough names have been compared. */
bool consider(Compiler *compiler, Suggestion *suggestion, const char *candidate);

/* trees.c */
/* Whether what follows the slash of `Q(1-3)/x` goes with each member, or ends the list. */
typedef enum { SUFFIX_OF_EACH, SUFFIX_OF_LIST } Suffix;
const char *spelling(Compiler *compiler, Span span);
int32_t count_items(const Tree *first);
const Tree *only_item(Compiler *compiler, const Tree *holder);
bool is_condition(const Tree *tree);
Tree *copy_tree(Compiler *compiler, Tree tree);
Tree *number_tree(Compiler *compiler, Span span, double number);
/* Leaves the size of `size(...)` in `*tree`, and gives the brackets or NULL. A function's or an
   array's brackets are its own. */
const Tree *split_brackets(Compiler *compiler, const Tree **tree);
bool is_range(Compiler *compiler, const Tree *tree);
/* `first` and the trees after it, with each `Q(1-3)` spelt out. */
const Tree *expand_ranges(Compiler *compiler, const Tree *first, Suffix suffix);

static inline const Tree *head_of(const Tree *tree)
{
    return tree->kind == TOKEN_CALL ? tree->left : tree;
}

/* constants.c */
void find_constants(Compiler *compiler);
Constant *constant_named(const Compiler *compiler, const Tree *name);
bool is_fixed(const Constant *constant);
double fix_constant(Compiler *compiler, const Tree *name, Constant *constant);
double constant_value(Compiler *compiler, const Tree *tree);
int32_t constant_count(Compiler *compiler, const Tree *tree, int32_t least, int32_t most,
                       const char *what);
void check_fixed_constants(Compiler *compiler);

/* emit/ */
Cell new_cell(Compiler *compiler, double value);
Cell constant_cell(Compiler *compiler, double value);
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
/* A number, or a condition as 1 or 0. */
Code compile_measure(Compiler *compiler, const Tree *tree, unsigned forbidden);
/* The attribute that a number or a name stands for, as it is declared, read or set. */
int32_t count_attribute(Compiler *compiler, const Tree *number);
int32_t use_attribute(Compiler *compiler, const Tree *number);
int32_t set_attribute(Compiler *compiler, const Tree *number);
/* One whose subscript, if it has one, is known now. */
int32_t fixed_member(Compiler *compiler, const Tree *tree, unsigned subjects);
Cell attribute_cell(Compiler *compiler, const Tree *number);
Reference compile_reference(Compiler *compiler, const Tree *tree, unsigned subjects,
                            unsigned forbidden);
Cell compile_subject(Compiler *compiler, const Tree *tree, unsigned subjects);
Cell compile_addressed(Compiler *compiler, const Tree *tree, unsigned subjects);
int32_t compile_place(Compiler *compiler, const Tree *position, Cell node);
int32_t compile_unit(Compiler *compiler, const Tree *number);
/* The element's cell, or NO_CELL with `access` filled in where a subscript is computed. */
Cell compile_element(Compiler *compiler, const Tree *tree, int32_t array, Instruction *access);

/* fields.c */
/* A statement's fields by number from 1, NULL where empty. */
typedef struct {
    const Tree *at[MOST_FIELDS], *transfer;
} Fields;

/* One field of a node or of one of its branches. */
typedef struct {
    const StatementForm *form;
    int number;
    const Tree *field;
    Node *node;
    Branch *branch;
    uint64_t stream_key;
} Site;

Fields sort_fields(Compiler *compiler, const Statement *statement, const StatementForm *form);
/* Attempts a step on the Site, unless its field is empty. False after any error. */
bool compile_field(Compiler *compiler, Step step, const Site *site);
const char *field_in_words(Compiler *compiler, const Site *site);

/* rules.c, branches.c and resources.c. Those with a `subject` are steps on a Site. */
Discipline compile_discipline(Compiler *compiler, const Tree *tree);
Merge compile_merge(Compiler *compiler, const Tree *tree);
int32_t list_once(Compiler *compiler, const Tree *name, unsigned subjects, int32_t lister);
void compile_input_rule(Compiler *compiler, const void *subject);
void compile_output_rule(Compiler *compiler, const void *subject);
void list_selects(Compiler *compiler, Node *node, const Tree *items);
Reference compile_destination(Compiler *compiler, const Node *node, const Tree *tree);
void count_branches(Compiler *compiler, const Node *node, Span span, size_t count);
/* Those of its transfer field, of the `*B` statements after it, and of its output rule. */
void compile_branches(Compiler *compiler, Node *node, const Tree *transfer, const Site *rule);
void compile_resource_uses(Compiler *compiler, const void *subject);
void define_resource(Compiler *compiler, Resource *resource, const Tree *field);
/* One that is not listed is in the last group. */
ResourceUser resource_user(const Resource *resource, int32_t facility);

static inline Written *written_for(const Compiler *compiler, const Node *node)
{
    return &compiler->written[node - compiler->nodes.items];
}

/* Gives the code in hand the reads and uses of whatever FUN, FFUN or VAL may work out. */
void inherit_needs(Compiler *compiler, const Tree *call);
size_t count_values(const Tree *fields);

/* The other stages, in their order. */
void declare_data(Compiler *compiler);
void declare_nodes(Compiler *compiler);
void read_run_count(Compiler *compiler);
void divide_runs(Compiler *compiler);
void declare_functions(Compiler *compiler);
void compile_formulas(Compiler *compiler);
void define_data(Compiler *compiler);
void define_nodes(Compiler *compiler);
void add_implied_exits(Compiler *compiler);
void compile_control(Compiler *compiler);
void compile_initial_data(Compiler *compiler);
void gather_data_sets(Compiler *compiler);
void limit_endless_run(Compiler *compiler);
void warn_of_unused(Compiler *compiler);
void warn_of_unreached(Compiler *compiler);
void warn_of_idle_users(Compiler *compiler);
void warn_of_raised_ranks(Compiler *compiler);
void warn_of_mutual_preemption(Compiler *compiler);
void warn_of_replaced_preset(Compiler *compiler, const Symbol *preset);
void probe_compile(Compiler *compiler);

#endif
