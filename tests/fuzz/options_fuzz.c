/* Any options of an experiment or a search give a plan for one small model, or a message. */
#include "src/optimising/optimiser.h"
#include "tests/fuzz/fuzzing.h"

#include <string.h>

/* A few bytes can ask for thousands of compilations, which is slow but no fault. */
enum { MOST_COMBINATIONS = 40, MOST_CHOICES = 12 };

static const char MODEL[] = "$DIMENSION;CREW(3),COST(2,2):\n"
                            "$CLASSES: kind;URGENT,ROUTINE:\n"
                            "$STATES: TANK;5;-TANK/9:\n"
                            "$VARIABLES: STAY;;AGE:\n"
                            "$BEGIN:\n"
                            "  DOOR   *S;EX(GAP);/s/LBC(LINE(1-TILLS)):\n"
                            "         *PROC(1-TILLS):\n"
                            "  LINE() *Q:\n"
                            "  PAY()  *F;;EX(COST(1,2));CREW(1):\n"
                            "         *B;TERM;/v/STAY%:\n"
                            "         *ENDPROC:\n"
                            "$END:\n"
                            "$RUN-LENGTH=40: $PERIODS=20;2:\n"
                            "$CONSTANTS: GAP=2,TILLS=2:\n"
                            "$ARRAYS: CREW;1,2,3: COST;1,2,3,4:\n";
static const char SCENARIOS[] = "$SCENARIOS: TODAY: \"one more\";TILLS=3:\n";

static void add_option(Design *design, Goal *goal, OptionLine line)
{
    char *problem = NULL;
    bool is_taken = true;
    for (DesignField field = 0; (int)field < DESIGN_FIELDS; field++)
        if (!strcmp(line.name, DESIGN_OPTION_NAMES[field]))
            is_taken = design_add(design, field, line.text, &problem);
    for (GoalField field = 0; (int)field < GOAL_FIELDS; field++)
        if (!strcmp(line.name, goal_option_name(field)))
            is_taken = goal_add(goal, field, line.text, &problem);
    require(is_taken == !problem, "a refusal, and only that, has a message");
    free(problem);
}

static double count_combinations(const Design *design)
{
    double count = 1;
    for (size_t i = 0; i < design->settings.count; i++)
        count *= (double)design->settings.items[i].values.count;
    return count;
}

static void plan_experiment(const Design *design, const Listing *listing, Diagnostics *diagnostics)
{
    Model *model = design_compile(design, listing, diagnostics);
    if (!model)
        return;
    char *problem = NULL;
    Plan *plan = plan_new(design, model, &problem);
    require(!plan != !problem, "a refusal, and only that, has a message");
    for (int32_t i = 0; plan && i < plan->scenario_count; i++) {
        RunControl control = plan_setup(plan, (RunId){i, 1}).control;
        require(control.transient < control.length && control.intervals > 0,
                "every run has something to observe");
    }
    free(problem);
    plan_free(plan);
    model_free(model);
}

static void plan_search(const Goal *goal, const Design *design, const Listing *listing,
                        Diagnostics *diagnostics)
{
    char *problem = NULL;
    Formulation *formulation = formulation_new(goal, design, listing, diagnostics, &problem);
    Optimiser *optimiser = formulation ? optimiser_new(formulation, &problem) : NULL;
    require(!optimiser == (problem || diagnostics->error_count),
            "a refusal, and only that, has a message");
    free(problem);
    optimiser_free(optimiser);
    formulation_free(formulation);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    Arena arena = {0};
    Design design = design_default();
    Goal goal = {0};
    for (OptionLine line; take_option_line(&arena, &bytes, &length, &line);)
        add_option(&design, &goal, line);
    const char *text = arena_format(&arena, "%s%s", MODEL, design.scenarios.count ? SCENARIOS : "");
    Listing *listing = listing_new("fuzz.net", text, strlen(text));
    Diagnostics diagnostics = {0};
    if (count_combinations(&design) <= MOST_COMBINATIONS && goal.choices.count <= MOST_CHOICES) {
        if (goal.objective)
            plan_search(&goal, &design, listing, &diagnostics);
        else
            plan_experiment(&design, listing, &diagnostics);
    }
    for (size_t i = 0; i < diagnostics.list.count; i++)
        require_printable(listing, &diagnostics.list.items[i]);
    diagnostics_free(&diagnostics);
    listing_free(listing);
    goal_free(&goal);
    design_free(&design);
    arena_free(&arena);
    return 0;
}
