#include "src/optimising/formulation.h"

#include "lang/text/names.h"
#include "src/engine/inspection/inspect.h"
#include "src/experiment/planning/targets.h"
#include "src/files/number_text.h"
#include "src/optimising/search/search.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_CONSTRAINTS = 2000 };
/* Sides that differ by less than this share are equal, as .1+.2 and .3 are. */
static const double ROUNDING = 1e-11;

static bool PRINTF_LIKE(2, 3) refuse(char **problem, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    *problem = memory_vformat(format, arguments);
    va_end(arguments);
    return false;
}

static bool is_complete(const Goal *goal, const Design *design, char **problem)
{
    if (!goal->objective)
        return refuse(problem, "there is nothing to optimise; give --minimize or --maximize");
    if (!goal->choices.count)
        return refuse(problem, "there is nothing to choose; give --vary, as in --vary AGENTS=8:20");
    if (design->finds_transient)
        return refuse(problem, "--transient auto cannot be used with the optimiser, since all "
                               "designs must be observed over the same time; use it once on a "
                               "likely design, and give the time that it finds");
    return true;
}

static void add_setting(Design *design, const char *name, double value)
{
    char *text = memory_format("%s=%s", name, number_text(value).text), *problem = NULL;
    design_add(design, DESIGN_SET, text, &problem);
    free(problem);
    free(text);
}

Design formulation_design_with(const Formulation *formulation, const Design *design,
                               const double *values)
{
    Design copy = design_copy(design);
    for (size_t i = 0; i < formulation->varied.count; i++)
        add_setting(&copy, formulation->varied.items[i].name, values[i]);
    return copy;
}

/* The model with its own values, to learn its names and periods from. One that lacks a constant
   which is varied gets the lowest choice for that. */
static Model *compile_plain(const Goal *goal, const Design *design, const Listing *listing,
                            Diagnostics *diagnostics)
{
    Diagnostics said = {0}, said_again = {0};
    Model *model = design_compile(design, listing, &said);
    if (!model) {
        Design lowest = design_copy(design);
        for (const Choices *it = goal->choices.items;
             it && it < goal->choices.items + goal->choices.count; it++)
            add_setting(&lowest, it->name, space_value(&it->dimension, it->dimension.low));
        model = design_compile(&lowest, listing, &said_again);
        design_free(&lowest);
    }
    for (size_t i = 0; !model && i < said.list.count; i++)
        diagnostics_copy_one(diagnostics, &said.list.items[i]);
    diagnostics_free(&said);
    diagnostics_free(&said_again);
    return model;
}

static bool add_varied(Formulation *formulation, Targets *targets, const char *spelling,
                       const Choices *choices, char **problem)
{
    Target target = targets_find(targets, spelling);
    if (target.cell == NO_CELL) {
        char *absence = targets_explain_absence(targets, spelling);
        refuse(problem, "--vary: %s", absence);
        free(absence);
        return false;
    }
    const Design *design = formulation->given;
    for (size_t i = 0; i < design->settings.count; i++)
        if (targets_find(targets, design->settings.items[i].name).cell == target.cell)
            return refuse(problem, "%s cannot be both set and varied", target.name);
    for (size_t i = 0; i < formulation->varied.count; i++)
        if (strcmp(formulation->varied.items[i].name, target.name) == 0)
            return refuse(problem, "%s is varied twice", target.name);
    if (formulation->varied.count == MAX_VARIED)
        return refuse(problem, "too much is varied; the limit is %d scalars and cells", MAX_VARIED);
    VECTOR_PUSH(&formulation->varied, (Varied){arena_format(&formulation->arena, "%s", target.name),
                                               target.span, choices->is_range, target.is_fixed});
    VECTOR_PUSH(&formulation->dimensions, choices->dimension);
    return true;
}

static const Array *array_named(const Model *model, const char *name)
{
    char *wanted = name_fold(name, strlen(name));
    const Array *found = NULL;
    for (const Array *array = model->arrays; array < model->arrays + model->array_count; array++) {
        char *folded = name_fold(array->name, strlen(array->name));
        found = !array->is_schedule && strcmp(folded, wanted) == 0 ? array : found;
        free(folded);
    }
    free(wanted);
    return found;
}

/* An array's name stands for all its cells. */
static bool add_choices(Formulation *formulation, Targets *targets, const Choices *choices,
                        char **problem)
{
    const Array *array = array_named(targets->model, choices->name);
    if (!array)
        return add_varied(formulation, targets, choices->name, choices, problem);
    bool suits = true;
    int32_t width = array->columns ? array->columns : 1;
    for (int32_t i = 0; suits && i < array->rows * width; i++) {
        int32_t row = array->low + i / width;
        char *cell = array->columns ? memory_format("%s(%d,%d)", array->name, row, 1 + i % width)
                                    : memory_format("%s(%d)", array->name, row);
        suits = add_varied(formulation, targets, cell, choices, problem);
        free(cell);
    }
    return suits;
}

/* As a run starts, since a value may be worked out from others. */
static void read_start(Formulation *formulation, const Plan *plan)
{
    size_t count = formulation->varied.count;
    Targets targets = {.model = plan->model};
    Run *run = run_new(plan->model, plan->layout);
    RunSetup setup = plan_setup(plan, (RunId){0, 1});
    run_start(run, &setup);
    formulation->start = ARENA_NEW(&formulation->arena, double, count);
    for (size_t i = 0; i < count; i++) {
        const Dimension *dimension = &formulation->dimensions.items[i];
        Cell cell = targets_find(&targets, formulation->varied.items[i].name).cell;
        double own = cell == NO_CELL ? 0 : inspect_cell(run, cell);
        formulation->start[i] = space_value(dimension, space_coordinate(dimension, own));
    }
    run_free(run);
    targets_free(&targets);
}

static void add_constraint(Formulation *formulation, Requirement stated, int32_t period)
{
    Arena *arena = &formulation->arena;
    stated.text = goal_for_period(arena, stated.text, period);
    stated.left = goal_for_period(arena, stated.left, period);
    stated.right = goal_for_period(arena, stated.right, period);
    VECTOR_PUSH(&formulation->constraints,
                (Constraint){.stated = stated,
                             .question = formulation->design.questions.count,
                             .period = period});
    design_add_question(&formulation->design, stated.left);
    design_add_question(&formulation->design, stated.right);
}

static bool ask_questions(Formulation *formulation, int32_t periods, char **problem)
{
    const Goal *goal = formulation->goal;
    design_add_question(&formulation->design, goal->objective);
    for (size_t i = 0; i < goal->requirements.count; i++) {
        Requirement stated = goal->requirements.items[i];
        bool is_periodic = goal_names_every_period(stated.text);
        if (is_periodic && !periods)
            return refuse(problem,
                          "'%s' is about every period, and the model has none; add a line such "
                          "as $PERIODS=60;24:",
                          stated.text);
        if (formulation->constraints.count + (size_t)(is_periodic ? periods : 1) > MAX_CONSTRAINTS)
            return refuse(problem,
                          "there are too many constraints; the limit is %d, counting one "
                          "for each period of @*",
                          MAX_CONSTRAINTS);
        for (int32_t period = is_periodic; period <= (is_periodic ? periods : 0); period++)
            add_constraint(formulation, stated, period);
    }
    return true;
}

static bool has_one_scenario(const Plan *plan, char **problem)
{
    if (plan->model->data_set_count > 1)
        return refuse(problem, "the optimiser needs one scenario, and the model's initial data "
                               "differ from run to run; keep one set of them");
    return plan->scenario_count == 1 ||
           refuse(problem,
                  "the optimiser needs one scenario, and the model has %d; choose one, as "
                  "in --scenario '%s'",
                  plan->scenario_count, plan->scenarios.items->name);
}

/* Takes from the model as it is written all that the questions need. */
static bool study_plain(Formulation *formulation, const Model *plain, char **problem)
{
    const Goal *goal = formulation->goal;
    Targets targets = {.model = plain};
    bool suits = true;
    for (size_t i = 0; suits && i < goal->choices.count; i++)
        suits = add_choices(formulation, &targets, &goal->choices.items[i], problem);
    targets_free(&targets);
    Plan *plan = suits ? plan_new(formulation->given, plain, problem) : NULL;
    suits = plan && has_one_scenario(plan, problem) &&
            ask_questions(formulation, plan->layout->period_count, problem);
    if (suits)
        read_start(formulation, plan);
    plan_free(plan);
    return suits;
}

/* The model compiled before, so an error now is the goal's. */
static bool compile_with_questions(Formulation *formulation, const Listing *listing,
                                   Diagnostics *diagnostics, char **problem)
{
    Design design = formulation_design_with(formulation, &formulation->design, formulation->start);
    Diagnostics said = {0};
    formulation->model = design_compile(&design, listing, &said);
    for (size_t i = 0; i < said.list.count; i++) {
        const Diagnostic *diagnostic = &said.list.items[i];
        if (diagnostic->severity == SEVERITY_ERROR && diagnostic->span.start == NO_SPAN.start) {
            refuse(problem, "%s", diagnostic->message);
            break;
        }
        if (formulation->model || diagnostic->severity == SEVERITY_ERROR)
            diagnostics_copy_one(diagnostics, diagnostic);
    }
    if (formulation->model)
        formulation->plan = plan_new(&design, formulation->model, problem);
    diagnostics_free(&said);
    design_free(&design);
    return formulation->plan;
}

static bool sort_constraints(Formulation *formulation, char **problem)
{
    for (size_t i = 0; i < formulation->constraints.count; i++) {
        Constraint *constraint = &formulation->constraints.items[i];
        const ModelQuestion *sides = &formulation->model->questions[constraint->question];
        Relation relation = constraint->stated.relation;
        constraint->is_exact =
            sides[SIDE_LEFT].is_known_at_start && sides[SIDE_RIGHT].is_known_at_start;
        constraint->bound = sides[SIDE_RIGHT].is_known_at_start  ? SIDE_RIGHT
                            : sides[SIDE_LEFT].is_known_at_start ? SIDE_LEFT
                                                                 : SIDE_NEITHER;
        constraint->index =
            constraint->is_exact ? formulation->rules.count : formulation->limits.count;
        if (constraint->is_exact)
            VECTOR_PUSH(&formulation->rules, relation);
        else if (relation != RELATION_UNEQUAL)
            VECTOR_PUSH(&formulation->limits, (Limit){relation, constraint->period > 0});
        else
            return refuse(problem,
                          "'%s' asks that a mean be unequal to something, which runs "
                          "cannot settle; use < or >",
                          constraint->stated.text);
    }
    return true;
}

static bool choose_budget(Formulation *formulation, char **problem)
{
    size_t count = formulation->varied.count;
    int64_t given = formulation->goal->budget;
    formulation->budget = given ? given : search_usual_budget(count);
    return formulation->budget >= search_least_budget(count) ||
           refuse(problem,
                  "a budget of %" PRId64 " is too small to try any step and measure the winner: "
                  "with %zu to vary the least is %" PRId64
                  " replications, and the default %" PRId64,
                  given, count, search_least_budget(count), search_usual_budget(count));
}

Formulation *formulation_new(const Goal *goal, const Design *design, const Listing *listing,
                             Diagnostics *diagnostics, char **problem)
{
    Model *plain = is_complete(goal, design, problem)
                       ? compile_plain(goal, design, listing, diagnostics)
                       : NULL;
    if (!plain)
        return NULL;
    Formulation *formulation = memory_zeroed(1, sizeof *formulation);
    *formulation = (Formulation){.goal = goal, .given = design, .design = design_copy(design)};
    bool suits = study_plain(formulation, plain, problem) &&
                 compile_with_questions(formulation, listing, diagnostics, problem) &&
                 sort_constraints(formulation, problem) && choose_budget(formulation, problem);
    model_free(plain);
    if (suits)
        return formulation;
    formulation_free(formulation);
    return NULL;
}

void formulation_free(Formulation *formulation)
{
    if (!formulation)
        return;
    plan_free(formulation->plan);
    model_free(formulation->model);
    design_free(&formulation->design);
    VECTOR_FREE(&formulation->varied);
    VECTOR_FREE(&formulation->dimensions);
    VECTOR_FREE(&formulation->constraints);
    VECTOR_FREE(&formulation->rules);
    VECTOR_FREE(&formulation->limits);
    arena_free(&formulation->arena);
    free(formulation);
}

double formulation_objective(const Formulation *formulation, const double *answers)
{
    return (formulation->goal->maximizes ? -1 : 1) * answers[QUESTION_OBJECTIVE];
}

double formulation_gap(const Constraint *constraint, const double *answers)
{
    double left = answers[constraint->question], right = answers[constraint->question + 1];
    if (left == right || fabs(left - right) < ROUNDING * fmax(fabs(left), fabs(right)))
        return 0;
    return constraint->stated.sign * (left - right);
}
