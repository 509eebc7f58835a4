/* Numbers that must be known before any run: sizes, ranges, tables and control statements. They may
   use a constant that $CONSTANTS gives once, which is then fixed. */
#include "lang/check/compiler.h"

static void list_constants(Compiler *compiler, const void *subject)
{
    const Statement *statement = subject;
    for (const Tree *field = statement->fields; field; field = field->next) {
        for (const Tree *item = field->body; item; item = item->next) {
            if (item->kind != TOKEN_EQUAL || item->left->kind != TOKEN_NAME)
                continue;
            const Symbol *known = symbols_find(&compiler->constant_names, item->left->word);
            if (known) {
                compiler->constants.items[known->index].is_repeated = true;
                continue;
            }
            symbols_add(
                &compiler->constant_names, compiler->syntax.arena,
                (Symbol){.word = item->left->word, .index = (int32_t)compiler->constants.count});
            VECTOR_PUSH(&compiler->constants, (Constant){.definition = item, .use = NO_SPAN});
        }
    }
}

void find_constants(Compiler *compiler)
{
    for_section(compiler, SECTION_CONSTANTS, list_constants);
}

Constant *constant_named(const Compiler *compiler, const Tree *name)
{
    const Symbol *symbol =
        name->kind == TOKEN_NAME ? symbols_find(&compiler->constant_names, name->word) : NULL;
    return symbol ? &compiler->constants.items[symbol->index] : NULL;
}

bool is_fixed(const Constant *constant)
{
    return constant->use.start != NO_SPAN.start;
}

double fix_constant(Compiler *compiler, const Tree *name, Constant *constant)
{
    const Tree *definition = constant->definition;
    Fixing outer = compiler->fixing;
    if (constant->is_repeated)
        fail_noting(compiler, name->span, definition->span,
                    "%s is given more than once, and this must be one number for all runs",
                    spelling(compiler, name->span));
    if (outer.inside && definition->span.start >= outer.inside->span.start)
        fail(compiler, name->span, "%s must be given before the constant that uses it",
             spelling(compiler, name->span));
    if (is_fixed(constant))
        return constant->value;
    compiler->fixing = (Fixing){true, definition, outer.depth + definition->depth};
    if (compiler->fixing.depth > MAX_EXPRESSION_DEPTH)
        fail_at_limit(compiler, name->span, MAX_EXPRESSION_DEPTH, "steps in a chain of constants");
    constant->value = constant_value(compiler, definition->right);
    constant->use = name->span;
    compiler->fixing = outer;
    return constant->value;
}

double constant_value(Compiler *compiler, const Tree *tree)
{
    bool was_on = compiler->fixing.is_on;
    compiler->fixing.is_on = true;
    Value value = compile_value(compiler, tree);
    compiler->fixing.is_on = was_on;
    if (value.cell == NO_CELL)
        return value.number;
    abandon_if_doubtful(compiler, tree);
    fail(compiler, tree->span,
         "this must be known before the run: a number, or arithmetic on numbers and $CONSTANTS");
}

int32_t constant_count(Compiler *compiler, const Tree *tree, int32_t least, int32_t most,
                       const char *what)
{
    double value = constant_value(compiler, tree);
    if (trunc(value) < least)
        fail(compiler, tree->span, "%s must be at least %d, and this is %.15g", what, least, value);
    if (trunc(value) > most)
        fail(compiler, tree->span, "%s is past the limit of %d", what, most);
    return (int32_t)value;
}

void check_fixed_constants(Compiler *compiler)
{
    for (size_t i = 0; i < compiler->constants.count; i++) {
        const Constant *constant = &compiler->constants.items[i];
        const Symbol *symbol = symbol_named(compiler, constant->definition->left);
        if (!is_fixed(constant) || !symbol || symbol->kind != SYMBOL_SCALAR)
            continue;
        compiler->scalars.items[symbol->index].is_fixed = true;
        if (symbol->assignment.end)
            add_note(report_error(compiler, symbol->assignment,
                                  "%s is fixed before the run, so it cannot be assigned",
                                  symbol->name),
                     constant->use, "this use fixes it");
        else if (symbol->is_preset)
            report_error(compiler, constant->use,
                         "this use fixes %s before the run, so it cannot be set or swept: change "
                         "it in $CONSTANTS",
                         symbol->name);
    }
}
