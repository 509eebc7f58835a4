#include "src/engine/values/formula.h"

#include "src/engine/values/draws.h"

void formula_prepare(Run *run, Formula *formula, const Code *code)
{
    const Program *program = &run->model->program;
    *formula = (Formula){.form = FORM_CODE, .code = code};
    if (!code_present(code) || run->setup.without_shortcuts)
        return;
    formula->form = FORM_QUICK;
    formula->quick = quick_start(run, code);
    const Instruction *first = &program->instructions[code->start];
    if (first->op == OP_RETURN) {
        formula->form = FORM_CELL;
        formula->first = &run->cells[first->b];
        return;
    }
    if (first[1].op != OP_RETURN || first[1].b != first->a)
        return;
    if (first->op == OP_TRANSIT || first->op == OP_LOAD_ATTRIBUTE) {
        formula->form = first->op == OP_TRANSIT ? FORM_TRANSIT : FORM_ATTRIBUTE;
        formula->attribute = first->b - 1;
    }
    const Draw *draw = first->op == OP_DRAW ? &program->draws[first->d] : NULL;
    if (!draw || draw->shared_stream != NO_CELL)
        return;
    bool is_uniform = draw->distribution == DISTRIBUTION_UNIFORM;
    if (is_uniform || draw->distribution == DISTRIBUTION_EXPONENTIAL) {
        formula->form = is_uniform ? FORM_UNIFORM : FORM_EXPONENTIAL;
        formula->first = &run->cells[draw->parameters[0]];
        formula->stream = run->streams[first->d];
        if (is_uniform)
            formula->second = &run->cells[draw->parameters[1]];
        else
            formula->next_draw = ziggurat_exponential(&formula->stream);
    } else if (formula->quick->kind == QUICK_STOP) {
        formula->form = FORM_DRAW;
    }
}

double formula_value_otherwise(Run *run, const Formula *formula, Transaction *mover)
{
    if (formula->form == FORM_DRAW)
        return draw_sample(run, &run->model->program.instructions[formula->code->start]);
    return evaluate_or(run, formula->code, mover, 0);
}

void formula_refuse(Run *run, const Formula *formula)
{
    const double parameters[MAX_DRAW_PARAMETERS] = {
        *formula->first, formula->form == FORM_UNIFORM ? *formula->second : 0};
    draw_refuse(run, &run->model->program.instructions[formula->code->start], parameters);
}
