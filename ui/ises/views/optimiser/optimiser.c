#include "ui/ises/views/optimiser/optimiser.h"

#include "ui/ises/actions/running.h"
#include "ui/ises/views/optimiser/goal_form.h"
#include "ui/ises/views/optimiser/outcome.h"
#include "ui/ises/views/optimiser/searching.h"

enum { EXPERIMENT_GROUP = 3 };

typedef struct {
    GoalForm form;
    Optimisation *last; /* that had a winner; or NULL */
} OptimiserState;

static void forget(App *app)
{
    OptimiserState *state = app_state(app, &optimiser_area);
    goal_form_free(&state->form);
    optimisation_free(state->last);
    state->last = NULL;
}

static void tell_of_absence(App *app, const Optimum *optimum)
{
    char *absence = optimum_explain_absence(optimum);
    const Diagnostics *failure = &optimum->failure;
    dialog_message(app, "Nothing was found", "There is no design to show: %s.%s%s", absence,
                   failure->list.count ? "\n\n" : "",
                   failure->list.count ? failure->list.items->message : "");
    free(absence);
}

/* False if the user gives up. */
static bool find_winner(App *app, OptimiserState *state)
{
    Build *build = app_require_model(app);
    for (Optimisation *search; build && (search = goal_form_ask(app, &state->form, build));) {
        running_pause(app);
        const Optimum *optimum = searching_show(app, search);
        if (optimum->decision.values) {
            optimisation_free(state->last);
            state->last = search;
            return true;
        }
        tell_of_absence(app, optimum);
        optimisation_free(search);
    }
    return false;
}

static void show_decision(App *app)
{
    OptimiserState *state = app_state(app, &optimiser_area);
    OutcomeChoice choice;
    do
        choice = outcome_show(app, state->last);
    while (choice == OUTCOME_CHANGE_GOAL && find_winner(app, state));
    if (choice != OUTCOME_WATCH)
        return;
    Design design = optimisation_winning_design(state->last);
    running_watch(app, &design);
    design_free(&design);
}

static void optimise(App *app)
{
    if (find_winner(app, app_state(app, &optimiser_area)))
        show_decision(app);
}

static bool has_decision(const App *app)
{
    return ((const OptimiserState *)app_state(app, &optimiser_area))->last;
}

static const Command COMMANDS[] = {
    {.label = "Opti&mise...",
     .help = "Search for the best design that meets your constraints",
     .menu = MENU_RUN,
     .group = EXPERIMENT_GROUP,
     .run = optimise,
     .is_enabled = app_has_model},
    {.label = "Last decisio&n",
     .help = "Show again what the optimiser found",
     .menu = MENU_RUN,
     .group = EXPERIMENT_GROUP,
     .run = show_decision,
     .is_enabled = has_decision},
};

const Area optimiser_area = {.commands = COMMANDS,
                             .command_count = COUNT_OF(COMMANDS),
                             .state_size = sizeof(OptimiserState),
                             .close = forget,
                             .document_replaced = forget};
