/* What the caller supplies and asks, and what the compiler works out for it. */
#include "lang/compile.h"
#include "tests/support/faults.h"

typedef struct {
    Listing *listing;
    Diagnostics diagnostics;
    Model *model;
} Compiled;

static Compiled compile(const char *text, CompileOptions options)
{
    Compiled compiled = {.listing = listing_new("m.net", text, strlen(text))};
    compiled.model = compile_model(compiled.listing, &options, &compiled.diagnostics);
    return compiled;
}

static void release(Compiled *compiled)
{
    model_free(compiled->model);
    diagnostics_free(&compiled->diagnostics);
    listing_free(compiled->listing);
}

TEST(a_fixed_constant_takes_the_last_preset_and_what_is_made_from_it_follows)
{
    const Preset presets[] = {{"n", 9}, {"N ", 3}};
    Compiled compiled = compile("$DIMENSION;T(M):" PLAIN "$CONSTANTS: N=1,M=2*N:",
                                (CompileOptions){.presets = presets, .preset_count = 2});
    ck_assert_int_eq(compiled.model->arrays->rows, 6);
    ck_assert(model_find_scalar(compiled.model, "n")->is_fixed);
    release(&compiled);
}

TEST(the_callers_transient_period_decides_the_warning_about_count)
{
    const char *model =
        "$VARIABLES: V;RUN.END;COUNT(IN):" PLAIN "$RUN-LENGTH=9: $TRANSIENT-PERIOD=1:";
    Compiled off = compile(model, (CompileOptions){.transient = CONTROL_TURNED_OFF});
    Compiled on = compile(model, (CompileOptions){.transient = CONTROL_TURNED_OFF,
                                                  .subintervals = CONTROL_TURNED_ON});
    ck_assert_uint_eq(off.diagnostics.list.count, 0);
    ck_assert_uint_eq(on.diagnostics.list.count, 1);
    release(&off);
    release(&on);
}

static const char ASKED[] =
    "$VARIABLES: STAY;TIME.BASED;1: $DIMENSION;T(2),U(2): $SCHEDULES: ROTA;0;N:" DOING(
        "X=ROTA,U(RUN)=1") "$CONSTANTS: N=2,LUCK=RND,TWICE=2*LUCK: $ARRAYS: T;1,N: $PRE-RUN: P=1%:";

static const struct {
    const char *text;
    bool is_known_at_start;
} QUESTIONS[] = {{"N+SUM(J=1,TO,2,T(J))", true},
                 {"N<3", true},
                 {"X", false},
                 {"P", false},
                 {"U(1)", false},
                 {"TWICE", false},
                 {"ROTA", false},
                 {"RUN", false},
                 {"IN.left", false}};

TEST_EACH(a_question_is_known_at_the_start_only_if_nothing_can_change_it, QUESTIONS)
{
    Compiled compiled =
        compile(ASKED, (CompileOptions){.questions = &QUESTIONS[row].text, .question_count = 1});
    ck_assert_int_eq(compiled.model->questions->is_known_at_start,
                     QUESTIONS[row].is_known_at_start);
    release(&compiled);
}

static const char *const BAD_QUESTIONS[][2] = {
    {"LUCKY", "`LUCKY`: the model has no `LUCKY`: did you mean `LUCK`?"},
    {"IN.lef", "did you mean `left`"},
    {"AGE", "no transaction is in hand"},
    {"IN.left@1", "no periods"},
    {"N>80%", "no percentage"},
    {"N!=1", "`<>`"},
    {"STAY", "did you mean `STAY.mean`"},
    {"N,N", "only one value"},
    {"N+", "unfinished"},
    {"", "one expression"}};

TEST_EACH(a_bad_question_is_quoted_and_has_no_place_in_the_model, BAD_QUESTIONS)
{
    Compiled compiled =
        compile(ASKED, (CompileOptions){.questions = BAD_QUESTIONS[row], .question_count = 1});
    ck_assert_ptr_null(compiled.model);
    ck_assert_uint_eq(compiled.diagnostics.list.items->span.start, NO_SPAN.start);
    ASSERT_CONTAINS(compiled.diagnostics.list.items->message, BAD_QUESTIONS[row][1]);
    release(&compiled);
}

static const struct {
    const char *name;
    int32_t offset; /* from the array's first cell */
    const char *problem;
} CELLS[] = {{"t( 2 , 3 )", 5, NULL},           {"T(1,1)", 0, NULL},
             {"T(3,1)", 0, "T(1,1) to T(2,3)"}, {"T(1)", 0, "the cells of T"},
             {"T", 0, "the cells of T"},        {"T(1,1)x", 0, "the cells of T"},
             {"ROTA", 0, "is a schedule"},      {"SPEDE", 0, "did you mean SPEED?"}};

TEST_EACH(a_cell_is_found_by_its_name, CELLS)
{
    Compiled compiled =
        compile("$DIMENSION;T(2,3): $SCHEDULES: ROTA;0;1:" DOING("SPEED=1"), (CompileOptions){0});
    char *problem = NULL;
    Cell cell = model_find_cell(compiled.model, CELLS[row].name, &problem);
    ck_assert_int_eq(cell, CELLS[row].problem ? NO_CELL
                                              : compiled.model->arrays->first + CELLS[row].offset);
    if (CELLS[row].problem)
        ASSERT_CONTAINS(problem, CELLS[row].problem);
    free(problem);
    release(&compiled);
}

static const struct {
    const char *model;
    int32_t attribute;
} CLASSED[] = {
    {"$CLASSES: kind;RED:" DOING("kind=RED"), 1},
    {"$ATTRIBUTES: born,kind,size: $CLASSES: kind;RED:" DOING("kind=RED"), 2},
    {"$ATTRIBUTES: born: $CLASSES: kind;RED:" DOING("kind=RED"), 2},
    {"$CLASSES: kind;RED: $DIMENSION;A(2):" DOING("kind=RED"), 3},
    {"$CLASSES: kind;RED:" DOING("kind=RED,A(4)=1"), 5},
    {"$CLASSES: kind;RED:" NODES("Q *Q;*TERM:") "$INITIAL-ENTRIES: Q/RED:", 1},
};

TEST_EACH(the_attribute_of_classes_comes_after_those_with_numbers, CLASSED)
{
    Compiled compiled = compile(CLASSED[row].model, (CompileOptions){0});
    ck_assert_uint_eq(compiled.diagnostics.list.count, 0);
    ck_assert_int_eq(compiled.model->classes->attribute, CLASSED[row].attribute);
    release(&compiled);
}

static const struct {
    const char *schedule;
    int32_t count;
    double times[3], values[3], cycle;
} STEPS[] = {
    {"EVERY=.1;1,2,3", 3, {0, .1, .2}, {1, 2, 3}, .3},
    {"\"06:00\",\"14:00\",\"22:00\";1,2,3", 3, {6, 14, 22}, {2, 3, 1}, 24},
    {"OPEN,OPEN+10;1,0", 2, {9, 23}, {0, 1}, 24},
    {"\"Mon 08:00\",\"Sat\";1,0", 2, {64, 120}, {0, 1}, 168},
    {"\"2026-01-01\",\"2026-03-01\",\"2026-03-05\";1,2,3", 2, {0, 16}, {2, 3}, 0},
};

/* The clock starts on a Wednesday. */
TEST_EACH(a_schedules_steps_start_from_time_0, STEPS)
{
    char *text = memory_format("$CLOCK: HOURS;\"2026-03-04 08:00\": $SCHEDULES: R;%s:" PLAIN
                               "$CONSTANTS: OPEN=\"07:00\":",
                               STEPS[row].schedule);
    Compiled compiled = compile(text, (CompileOptions){0});
    const StepSchedule *schedule = compiled.model->schedules;
    ck_assert_int_eq(schedule->step_count, STEPS[row].count);
    ck_assert_double_eq(schedule->cycle, STEPS[row].cycle);
    for (int32_t i = 0; i < schedule->step_count; i++) {
        ck_assert_double_eq(schedule->steps[i].time, STEPS[row].times[i]);
        ck_assert_double_eq(schedule->steps[i].constant, STEPS[row].values[i]);
    }
    release(&compiled);
    free(text);
}

static const struct {
    const char *rate;
    unsigned uses;
} RATES[] = {
    {"LEN(IN)-1", 0},
    {"IF(X>CUR.TIME,1,2)", USES_CROSSINGS},
    {"IF(CUR.TIME<5,1,2)", USES_CROSSINGS},
    {"IF(X*X>2,1,2)", USES_CROSSINGS | USES_CURVE},
    {"(X>1)*X/2-MAX(Y(1),CUR.TIME,0)", USES_CROSSINGS | USES_FLOW | USES_CLOCK},
    {"2*SUM(J=1,TO,2,J*Y(J))", USES_FLOW},
    {"X*SUM(J=1,TO,2,Y(J))", USES_FLOW | USES_CURVE},
    {"1/VAL(X)", USES_FLOW | USES_CURVE},
    {"X*FUN(1)", USES_FLOW | USES_CURVE},
    {"SIN(CUR.TIME)", USES_CLOCK | USES_CURVE},
};

TEST_EACH(a_rate_says_how_it_varies_between_events, RATES)
{
    char *text =
        memory_format("$STATES: X;1;%s: Y(1-2);1;1:" PLAIN "$FUNCTIONS: Y(2):", RATES[row].rate);
    Compiled compiled = compile(text, (CompileOptions){0});
    ck_assert_uint_eq(compiled.model->states->rate.uses &
                          (USES_FLOW | USES_CROSSINGS | USES_CURVE | USES_CLOCK),
                      RATES[row].uses);
    ck_assert_int_eq(compiled.model->plot_count, 3);
    release(&compiled);
    free(text);
}

static const struct {
    const char *assignments;
    bool is_outright;
} LEVELS[] = {{"LEV(R(1))=2", true},
              {"LEV(R(1))=LEV(R(2))", true},
              {"IF,LEV(R(1))<2,THEN,LEV(R(1))=2,ENDIF", true},
              {"LEV(R(1))=LEV(R(1))+1", false},
              {"LEV(R(RUN))=LEV(R(RUN))+1", false},
              {"X=LEV(R(1)),LEV(R(1))=X+1", false}};

TEST_EACH(a_level_is_set_outright_unless_it_comes_from_itself, LEVELS)
{
    char *text =
        memory_format("$RESOURCES: R(1-2):" PLAIN "$POST-RUN: %s:", LEVELS[row].assignments);
    Compiled compiled = compile(text, (CompileOptions){0});
    const Instruction *at = compiled.model->program.instructions + compiled.model->post_run.start;
    while (at->op != OP_SET_LEVEL)
        at++;
    ck_assert_int_eq(at->mode, LEVELS[row].is_outright);
    release(&compiled);
    free(text);
}
