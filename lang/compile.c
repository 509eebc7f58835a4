#include "lang/check/compiler.h"

static void read_project(Compiler *compiler)
{
    Model *model = compiler->model;
    const char **parts[] = {&model->title, &model->date, &model->author},
               *text = model->listing->text;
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

static void note_presets(Compiler *compiler)
{
    for (size_t i = 0; i < compiler->options->preset_count; i++) {
        const CompileOptions *options = compiler->options;
        const char *name = options->presets ? options->presets[i].name : options->preset_scalars[i];
        char *word = name_fold(name, strlen(name));
        Symbol *symbol = symbols_find(compiler->symbols, word);
        free(word);
        if (symbol && symbol->kind == SYMBOL_SCALAR && !symbol->is_preset) {
            symbol->is_used = symbol->is_preset = true;
            if (!compiler->diagnostics->error_count)
                warn_of_replaced_preset(compiler, symbol);
        }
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

typedef void (*Stage)(Compiler *);

static void run_stage(Compiler *compiler, const void *stage)
{
    (*(const Stage *)stage)(compiler);
}

static void check_and_emit(Compiler *compiler)
{
    /* These go on after errors, so that all that are independent are found. */
    static const Stage CHECKS[] = {reserve_first_instruction,
                                   declare_builtins,
                                   doubt_faulty_statements,
                                   read_project,
                                   find_constants,
                                   declare_data,
                                   declare_nodes,
                                   read_run_count,
                                   divide_runs,
                                   declare_functions,
                                   compile_formulas,
                                   define_data,
                                   define_nodes,
                                   add_implied_exits,
                                   compile_control,
                                   compile_initial_data,
                                   note_presets,
                                   gather_data_sets,
                                   check_fixed_constants};
    /* These judge the whole model, and would mistake what an error has left out. */
    static const Stage FINISHES[] = {limit_endless_run,    warn_of_unused,
                                     warn_of_unreached,    warn_of_idle_users,
                                     warn_of_raised_ranks, warn_of_mutual_preemption,
                                     probe_compile,        assemble};
    for (size_t i = 0; i < COUNT_OF(CHECKS); i++)
        if (!attempt(compiler, run_stage, &CHECKS[i]))
            return;
    for (size_t i = 0; i < COUNT_OF(FINISHES) && !compiler->diagnostics->error_count; i++)
        attempt(compiler, run_stage, &FINISHES[i]);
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
                            compiler->syntax.doubtful.items,
                            compiler->values.items,
                            compiler->chosen.items,
                            compiler->calls.items,
                            compiler->constants.items,
                            compiler->data.items,
                            compiler->users.items,
                            compiler->node_statements.items,
                            compiler->writes.items};
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        free(blocks[i]);
    arena_free(compiler->syntax.arena);
    free(compiler);
}

Model *compile_model(const Listing *listing, const CompileOptions *options,
                     Diagnostics *diagnostics)
{
    static const CompileOptions NO_OPTIONS = {0};
    Arena trees = {0};
    Model *model = memory_zeroed(1, sizeof *model);
    Compiler *compiler = memory_zeroed(1, sizeof *compiler);
    model->listing = listing;
    *compiler =
        (Compiler){.syntax = {.listing = listing, .arena = &trees, .diagnostics = diagnostics},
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
