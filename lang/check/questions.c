#include "lang/check/questions.h"

#include "lang/base/fingerprint.h"
#include "lang/check/code/changes.h"
#include "lang/check/code/measure_uses.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/emit/emitter.h"
#include "lang/syntax/grammar.h"
#include "lang/text/names.h"

#include <string.h>

typedef struct {
    const char *text;
    ModelQuestion *question;
} Asked;

/* In a model an unknown name is a new scalar, but in a question it can only be a slip. */
static void refuse_new_names(Checker *checker, size_t known)
{
    if (checker->names->all.count == known)
        return;
    const Symbol *unknown = checker->names->all.items[known];
    Fix fix;
    const char *slip = measure_slip(
        checker, &(Tree){.kind = TOKEN_NAME, .span = unknown->span, .word = unknown->word}, &fix);
    if (slip)
        check_fail(checker, unknown->span, "%s", slip);
    Suggestion suggestion = {.wanted = unknown->word};
    for (size_t i = 0; i < checker->draft->classes.count; i++)
        for (int32_t class = 0; class < checker->draft->classes.items[i].count; class ++)
            name_consider_suggestion(&suggestion, checker->draft->classes.items[i].names[class]);
    for (size_t i = 0; i < known; i++)
        name_consider_suggestion(&suggestion, checker->names->all.items[i]->name);
    check_fail(checker, unknown->span, "the model has no `%s`%s", unknown->name,
               syntax_did_you_mean(checker->syntax, suggestion.best));
}

/* The text is read as the one entry of a section that takes any expression. */
static void compile_question(Checker *checker, const void *subject)
{
    const Asked *asked = subject;
    Syntax *syntax = checker->syntax;
    char *text = arena_format(checker->scratch, "$PLOT= %s\n:", asked->text);
    Listing listing = {.text = text, .length = (uint32_t)strlen(text)};
    *syntax = (Syntax){.listing = arena_copy(checker->scratch, &listing, 1, sizeof listing),
                       .arena = checker->scratch,
                       .diagnostics = syntax->diagnostics};
    syntax_parse(syntax);
    if (syntax->diagnostics->error_count)
        return;
    if (syntax->statements.count != 1 || syntax->statements.items->fields->next)
        check_fail(checker, NO_SPAN, "one expression or condition is wanted");
    if (syntax->statements.items->fields->ends_with_percent)
        check_fail(checker, NO_SPAN, "`%%` is no percentage here: write 30%% as .3");
    if (strchr(asked->text, '!'))
        check_fail(checker, NO_SPAN, "`!` starts a comment; \"is not equal to\" is written `<>`");
    const Tree *tree = tree_only_item(checker, syntax->statements.items->fields);
    size_t known = checker->names->all.count;
    piece_enter_field(checker, fingerprint_of_text(asked->text), 0);
    checker->scope.is_question = true;
    asked->question->is_condition = tree_is_condition(tree);
    asked->question->value = piece_of_expression(checker, tree, USES_TRANSACTION);
    asked->question->value.span = NO_SPAN;
    refuse_new_names(checker, known);
    measure_check_uses(checker);
}

/* Its diagnostics point into its own text, so they are kept apart from the model's. */
static void ask(Checker *checker, const Asked *asked)
{
    Syntax *syntax = checker->syntax;
    Diagnostics *all = checker->diagnostics, own = {0};
    Syntax own_syntax = {.diagnostics = &own};
    checker->syntax = &own_syntax;
    checker->diagnostics = &own;
    check_attempt(checker, compile_question, asked);
    checker->syntax = syntax;
    checker->diagnostics = all;
    for (size_t i = 0; i < own.list.count; i++) {
        if (own.list.items[i].severity == SEVERITY_ERROR) {
            diagnostics_add(all, SEVERITY_ERROR, NO_SPAN, "`%s`: %s", asked->text,
                            own.list.items[i].message);
            break;
        }
    }
    diagnostics_free(&own);
}

void questions_compile(Checker *checker)
{
    const CompileOptions *options = checker->options;
    ModelQuestion *questions = ARENA_NEW(checker->arena, ModelQuestion, options->question_count);
    checker->model->questions = questions;
    checker->model->question_count = (int32_t)options->question_count;
    checker->emitter->is_outside = true;
    for (size_t i = 0; i < options->question_count && !checker->diagnostics->error_count; i++)
        ask(checker, &(Asked){options->questions[i], &questions[i]});
    if (!options->question_count || checker->diagnostics->error_count)
        return;
    Changes changes = changes_find(checker);
    for (size_t i = 0; i < options->question_count; i++)
        questions[i].is_known_at_start =
            !questions[i].value.uses &&
            changes_in_cells(&changes, &questions[i].value) == CHANGED_NEVER;
}
