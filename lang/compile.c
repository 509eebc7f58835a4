#include "lang/check/compiler.h"

static void read_project(Compiler *compiler)
{
    Model *model = compiler->model;
    const char **parts[] = {&model->title, &model->date, &model->author},
               *text = model->source->text;
    Span rest = compiler->syntax.project;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        Span part = {rest.start + (rest.start < rest.end), rest.start + (rest.start < rest.end)};
        while (part.end < rest.end && text[part.end] != '!' &&
               (text[part.end] != ';' || i + 1 == COUNT_OF(parts)))
            part.end++;
        *parts[i] = spelling(compiler, part);
        while (part.end < rest.end && text[part.end] != ';')
            part.end++;
        rest.start = part.end;
    }
}

static void warn_of_unused(Compiler *compiler)
{
    for (size_t i = 0; i < compiler->options->preset_count; i++) {
        const char *name = compiler->options->preset_scalars[i];
        char *word = name_fold(name, strlen(name));
        Symbol *symbol = symbols_find(compiler->symbols, word);
        if (symbol)
            symbol->is_used = true;
        free(word);
    }
    for (size_t i = 0; i < compiler->all_symbols.count; i++) {
        const Symbol *symbol = compiler->all_symbols.items[i];
        if (!symbol->is_used && symbol->kind == SYMBOL_SCALAR)
            warn(compiler, symbol->span, "%s is never set, so it is always 0", symbol->name);
        if (!symbol->is_used && symbol->subject == AN_OBSERVED)
            warn(compiler, symbol->span, "%s is never collected", symbol->name);
    }
}

static void mark_reached(const Model *model, const Reference *reference, bool *is_reached)
{
    if (reference->index >= 0)
        is_reached[reference->index] = true;
    else if (reference->index == NO_INDEX)
        is_reached[model->families[reference->family].first] = true;
}

/* A family is judged as a whole, since its members share one statement. */
static void warn_of_unreached(Compiler *compiler)
{
    const Model *model = compiler->model;
    bool *is_reached = ARENA_NEW(compiler->syntax.arena, bool, (size_t)model->node_count);
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        mark_reached(model, &node->queue.renege, is_reached);
        for (int32_t i = 0; i < node->branch_count; i++)
            mark_reached(model, &node->branches[i].destination, is_reached);
    }
    for (const DataSet *set = model->data_sets; set < model->data_sets + model->data_set_count;
         set++)
        for (int32_t i = 0; i < set->entry_count; i++)
            is_reached[set->entries[i].node] = true;
    for (int32_t i = 0; i < model->node_count;) {
        const Node *node = &model->nodes[i];
        bool is_used =
            node->kind == NODE_SOURCE || node->is_addressed || code_present(&node->initial);
        for (int32_t end = i + (node->family == NO_INDEX ? 1 : model->families[node->family].count);
             i < end; i++)
            is_used |= is_reached[i];
        if (!is_used)
            warn(compiler, node->span, "nothing can reach %s", node->name);
    }
}

#define HAND_OVER(vector, items, total) \
    ((items) = KEEP(compiler, compiler->vector), (total) = (int32_t)compiler->vector.count)

static void assemble(Compiler *compiler)
{
    Model *model = compiler->model;
    HAND_OVER(nodes, model->nodes, model->node_count);
    HAND_OVER(resources, model->resources, model->resource_count);
    HAND_OVER(variables, model->variables, model->variable_count);
    HAND_OVER(families, model->families, model->family_count);
    HAND_OVER(scalars, model->scalars, model->scalar_count);
    HAND_OVER(arrays, model->arrays, model->array_count);
    HAND_OVER(units, model->units, model->unit_count);
    HAND_OVER(functions, model->functions, model->function_count);
    HAND_OVER(plots, model->plots, model->plot_count);
    HAND_OVER(cells, model->cells, model->cell_count);
    HAND_OVER(instructions, model->program.instructions, model->program.instruction_count);
    HAND_OVER(places, model->program.places, model->program.place_count);
    HAND_OVER(draws, model->program.draws, model->program.draw_count);
    model->program.spans = KEEP(compiler, compiler->spans);
    model->program.write_items = KEEP(compiler, compiler->write_items);
    model->attribute_names = arena_copy(compiler->arena, compiler->attribute_names,
                                        (size_t)model->attribute_count, sizeof(char *));
}

/* Code that starts at 0 is absent. */
static void reserve_first_instruction(Compiler *compiler)
{
    emit(compiler, NO_SPAN, (Instruction){.op = OP_END});
}

static void define_all(Compiler *compiler)
{
    compile_functions(compiler);
    define_data(compiler);
    define_nodes(compiler);
    compile_control(compiler);
}

/* A stage runs only if those before it had no error, so that one fault gives one message. */
static void check_and_emit(Compiler *compiler)
{
    static void (*const STAGES[])(Compiler *) = {reserve_first_instruction,
                                                 symbols_prepare,
                                                 read_project,
                                                 declare_data,
                                                 declare_nodes,
                                                 define_all,
                                                 compile_data_sets,
                                                 compile_probe,
                                                 assemble,
                                                 warn_of_unused,
                                                 warn_of_unreached};
    if (setjmp(compiler->escape))
        return;

    for (size_t i = 0; i < COUNT_OF(STAGES) && !compiler->diagnostics->error_count; i++)
        STAGES[i](compiler);
}

static int compare_places(const void *first, const void *second)
{
    const Diagnostic *one = first, *other = second;
    if (one->span.start != other->span.start)
        return one->span.start < other->span.start ? -1 : 1;
    return strcmp(one->message, other->message);
}

static void compiler_free(Compiler *compiler)
{
    void *const blocks[] = {compiler->syntax.statements.items,
                            compiler->all_symbols.items,
                            compiler->nodes.items,
                            compiler->resources.items,
                            compiler->variables.items,
                            compiler->families.items,
                            compiler->scalars.items,
                            compiler->arrays.items,
                            compiler->units.items,
                            compiler->functions.items,
                            compiler->plots.items,
                            compiler->cells.items,
                            compiler->instructions.items,
                            compiler->spans.items,
                            compiler->places.items,
                            compiler->draws.items,
                            compiler->write_items.items,
                            compiler->reads.items,
                            compiler->function_reads.items,
                            compiler->writes.items};
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        free(blocks[i]);
    arena_free(compiler->syntax.arena);
    free(compiler);
}

Model *compile_model(const Source *source, const CompileOptions *options, Diagnostics *diagnostics)
{
    static const CompileOptions NO_OPTIONS = {0};
    Arena trees = {0};
    Model *model = memory_zeroed(1, sizeof *model);
    Compiler *compiler = memory_zeroed(1, sizeof *compiler);
    model->source = source;
    *compiler =
        (Compiler){.syntax = {.source = source, .arena = &trees, .diagnostics = diagnostics},
                   .model = model,
                   .arena = &model->arena,
                   .diagnostics = diagnostics,
                   .options = options ? options : &NO_OPTIONS,
                   .member = NAN};
    parse(&compiler->syntax);
    check_and_emit(compiler);
    compiler_free(compiler);
    if (diagnostics->list.count)
        qsort(diagnostics->list.items, diagnostics->list.count, sizeof(Diagnostic), compare_places);
    if (!diagnostics->error_count)
        return model;
    model_free(model);
    return NULL;
}

void model_free(Model *model)
{
    if (model)
        arena_free(&model->arena);
    free(model);
}

const Scalar *model_find_scalar(const Model *model, const char *name)
{
    char *word = name_fold(name, strlen(name));
    const Symbol *symbol = symbols_find(model->symbols, word);
    free(word);
    return symbol && symbol->kind == SYMBOL_SCALAR ? &model->scalars[symbol->index] : NULL;
}
