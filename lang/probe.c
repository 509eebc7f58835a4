#include "lang/probe.h"

#include "lang/check/compiler.h"

/* In a model an unknown name is a new scalar, but in a probe it can only be a slip. */
static void refuse_new_names(Compiler *compiler, size_t known)
{
    if (compiler->all_symbols.count == known)
        return;
    const Symbol *unknown = compiler->all_symbols.items[known];
    Suggestion suggestion = {.wanted = unknown->word};
    for (size_t i = 0; i < known; i++)
        name_consider_suggestion(&suggestion, compiler->all_symbols.items[i]->name);
    if (suggestion.best)
        fail(compiler, unknown->span, "the model has no `%s`: did you mean `%s`?", unknown->name,
             suggestion.best);
    fail(compiler, unknown->span, "the model has no `%s`", unknown->name);
}

/* The text is read as the one entry of a section that takes any expression. */
void probe_compile(Compiler *compiler)
{
    Probe *probe = compiler->options->probe;
    if (!probe)
        return;
    Syntax *syntax = &compiler->syntax;
    char *text = arena_format(syntax->arena, "$PLOT= %s\n:", probe->text);
    Listing listing = {.text = text, .length = (uint32_t)strlen(text)};
    size_t first = syntax->statements.count, known = compiler->all_symbols.count;
    syntax->listing = arena_copy(syntax->arena, &listing, 1, sizeof listing);
    parse(syntax);
    if (compiler->diagnostics->error_count)
        return;
    if (syntax->statements.count != first + 1 || syntax->statements.items[first].fields->next)
        fail(compiler, NO_SPAN, "one expression or condition is wanted");
    const Tree *tree = only_item(compiler, syntax->statements.items[first].fields);
    probe->is_condition = is_condition(tree);
    probe->code = compile_measure(compiler, tree, USES_ATTRIBUTES);
    refuse_new_names(compiler, known);
}

/* What a run of `model` cannot answer, as an allocated message, or NULL. */
static char *misfit(const Model *model, const Model *extended)
{
    if (extended->cell_count > model->cell_count + MAX_PROBE_CELLS)
        return memory_format("this is too long: the limit is %d numbers and operations",
                             MAX_PROBE_CELLS);
    if (extended->unit_count != model->unit_count)
        return memory_format("the model reads no such unit");
    for (int32_t i = 0; i < model->node_count; i++) {
        const Node *node = &model->nodes[i];
        if (node->kind == NODE_FACILITY && node->is_addressed != extended->nodes[i].is_addressed)
            return memory_format("positions in %s are kept only if the model itself uses them",
                                 node->name);
    }
    return NULL;
}

Probe *probe_new(const Model *model, const char *text, char **problem)
{
    Probe *probe = memory_zeroed(1, sizeof *probe);
    Diagnostics diagnostics = {0};
    probe->text = memory_format("%s", text);
    probe->model = compile_model(
        model->listing, &(CompileOptions){.length_given = true, .probe = probe}, &diagnostics);
    *problem = probe->model ? misfit(model, probe->model) : NULL;
    for (size_t i = 0; !*problem && i < diagnostics.list.count; i++)
        if (diagnostics.list.items[i].severity == SEVERITY_ERROR)
            *problem = memory_format("%s", diagnostics.list.items[i].message);
    diagnostics_free(&diagnostics);
    if (!*problem)
        return probe;
    probe_free(probe);
    return NULL;
}

void probe_free(Probe *probe)
{
    if (!probe)
        return;
    model_free(probe->model);
    free(probe->text);
    free(probe);
}
