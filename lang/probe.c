#include "lang/probe.h"

#include <stdlib.h>
#include <string.h>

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

static Model *compile_with_question(const Model *model, const char *text, Diagnostics *diagnostics)
{
    CompileOptions options = *model->options;
    const char **questions = memory_zeroed(options.question_count + 1, sizeof *questions);
    for (size_t i = 0; i < options.question_count; i++)
        questions[i] = options.questions[i];
    questions[options.question_count++] = text;
    options.questions = questions;
    Model *extended = compile_model(model->listing, &options, diagnostics);
    free((void *)questions);
    return extended;
}

/* Without the quotation that a question's error starts with. */
static char *first_error(const Diagnostics *diagnostics, const char *text)
{
    const Diagnostic *error = diagnostics->list.items;
    while (error->severity != SEVERITY_ERROR)
        error++;
    char *quotation = memory_format("`%s`: ", text);
    size_t skipped = strncmp(error->message, quotation, strlen(quotation)) ? 0 : strlen(quotation);
    free(quotation);
    return memory_format("%s", error->message + skipped);
}

Probe *probe_new(const Model *model, const char *text, char **problem)
{
    Diagnostics diagnostics = {0};
    Model *extended = compile_with_question(model, text, &diagnostics);
    *problem = extended ? misfit(model, extended) : first_error(&diagnostics, text);
    diagnostics_free(&diagnostics);
    if (!extended || *problem) {
        model_free(extended);
        return NULL;
    }
    const ModelQuestion *question = &extended->questions[model->question_count];
    Probe *probe = memory_zeroed(1, sizeof *probe);
    *probe = (Probe){memory_format("%s", text), extended, question->value, question->is_condition};
    return probe;
}

void probe_free(Probe *probe)
{
    if (!probe)
        return;
    model_free(probe->model);
    free(probe->text);
    free(probe);
}
