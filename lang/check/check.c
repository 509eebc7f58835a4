#include "lang/check/check.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/data_uses.h"
#include "lang/check/code/formulas.h"
#include "lang/check/code/measure_uses.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/quoted_times.h"
#include "lang/check/names/doubts.h"
#include "lang/check/names/owned.h"
#include "lang/check/names/symbols.h"
#include "lang/check/network/combinations.h"
#include "lang/check/network/exits.h"
#include "lang/check/network/network.h"
#include "lang/check/network/nodes.h"
#include "lang/check/network/procs.h"
#include "lang/check/questions.h"
#include "lang/check/sections/class_entries.h" /* the rows' steps */
#include "lang/check/sections/control.h"
#include "lang/check/sections/data_sets.h"
#include "lang/check/sections/declarations.h" /* the rows' steps */
#include "lang/check/sections/files.h"        /* the rows' steps */
#include "lang/check/sections/followers.h"
#include "lang/check/sections/functions.h"
#include "lang/check/sections/initial_data.h" /* the rows' steps */
#include "lang/check/sections/presets.h"
#include "lang/check/sections/project.h"
#include "lang/check/sections/resources.h" /* the rows' steps */
#include "lang/check/sections/runs.h"
#include "lang/check/sections/scenarios.h" /* the rows' steps */
#include "lang/check/sections/schedules.h" /* the rows' steps */
#include "lang/check/sections/states.h"
#include "lang/check/sections/tables.h"    /* the rows' steps */
#include "lang/check/sections/timing.h"    /* the rows' steps */
#include "lang/check/sections/variables.h" /* the rows' steps */
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/check/warnings/attribute_paths.h"
#include "lang/check/warnings/copies.h"
#include "lang/check/warnings/idle_fields.h"
#include "lang/check/warnings/preemption.h"
#include "lang/check/warnings/priorities.h"
#include "lang/check/warnings/reach.h"
#include "lang/check/warnings/repeats.h"
#include "lang/check/warnings/shared_scalars.h"
#include "lang/check/warnings/single_draws.h"
#include "lang/check/warnings/stale_values.h"
#include "lang/check/warnings/totals.h"
#include "lang/check/warnings/unused.h"
#include "lang/check/warnings/waits.h"
#include "lang/emit/emitter.h"

#include <math.h>

static const struct {
    Step declare, define;
} STEPS[SECTION_KINDS] = {
#define X(NAME, declare, define, ...) [SECTION_##NAME] = {declare, define},
    SECTION_ROWS(X)
#undef X
};

/* What a faulty declaration names is not blamed again where it is used. */
static void declare_sections(Checker *checker)
{
    const Statement *statements = checker->syntax->statements.items;
    for (Section section = SECTION_NONE; section < SECTION_KINDS; section++) {
        if (section == SECTION_BEGIN)
            procs_declare_nodes(checker);
        for (size_t i = 0; STEPS[section].declare && i < checker->syntax->statements.count; i++)
            if (statements[i].section == section && !statements[i].is_faulty &&
                !check_attempt(checker, STEPS[section].declare, &statements[i]) &&
                section_has(section, IS_DECLARATION))
                doubt_entry(checker, &statements[i]);
    }
}

static void define_sections(Checker *checker)
{
    for (Section section = SECTION_NONE; section < SECTION_KINDS; section++) {
        if (section == SECTION_BEGIN) {
            nodes_define(checker);
            exits_add_implied(checker);
        }
        if (STEPS[section].define && !section_has(section, IS_INITIAL_DATA | IS_DEFINED_LAST))
            check_section(checker, section, STEPS[section].define);
    }
    for (size_t i = 0; i < checker->runs->data.count; i++) {
        const Statement *statement = checker->runs->data.items[i].statement;
        if (STEPS[statement->section].define)
            check_attempt(checker, STEPS[statement->section].define, statement);
    }
    for (Section section = SECTION_NONE; section < SECTION_KINDS; section++)
        if (section_has(section, IS_DEFINED_LAST))
            check_section(checker, section, STEPS[section].define);
}

static void finish(Checker *checker)
{
    draft_hand_over(checker);
    emit_finish(checker->emitter, checker->model);
}

typedef void (*Stage)(Checker *);

static void run_stage(Checker *checker, const void *stage)
{
    (*(const Stage *)stage)(checker);
}

static void run_stages(Checker *checker)
{
    /* These go on after errors, so that all that are independent are found. */
    static const Stage CHECKS[] = {
        symbols_declare_builtins, doubt_faulty_statements, project_read, owned_names_find,
        constants_find,           declare_sections,        runs_divide,  functions_declare,
        formulas_compile,         define_sections,         presets_note, data_sets_gather,
        constants_check_fixed,
    };
    /* These judge the whole model, and would mistake what an error has left out. */
    static const Stage FINISHES[] = {
        draft_hand_over,
        followers_find,
        combinations_check_network,
        control_limit_endless_run,
        timing_check_periods,
        measure_check_uses,
        scenarios_warn_of_gaps,
        states_complete,
        quoted_warn_of_later_days,
        timing_warn_of_short_days,
        warnings_of_stale_values,
        warnings_of_single_draws,
        warnings_of_shared_scalars,
        warnings_of_copies,
        warnings_of_attribute_paths,
        warnings_of_totals,
        warnings_of_waits,
        warnings_of_repeats,
        warnings_of_idle_fields,
        warnings_of_unused,
        warnings_of_unreached,
        warnings_of_idle_users,
        warnings_of_raised_ranks,
        warnings_of_mutual_preemption,
        questions_compile,
        data_uses_finish,
        finish,
    };
    for (size_t i = 0; i < COUNT_OF(CHECKS); i++)
        if (!check_attempt(checker, run_stage, &CHECKS[i]))
            return;
    for (size_t i = 0; i < COUNT_OF(FINISHES) && !checker->diagnostics->error_count; i++)
        check_attempt(checker, run_stage, &FINISHES[i]);
}

int32_t check_model(Syntax *syntax, Model *model, int32_t numbered_attributes)
{
    Arena *scratch = syntax->arena;
    Checker checker = {
        .syntax = syntax,
        .options = model->options,
        .diagnostics = syntax->diagnostics,
        .model = model,
        .arena = &model->arena,
        .scratch = scratch,
        .scope.member = NAN,
        .numbered_attributes = numbered_attributes,
        .faults = ARENA_NEW(scratch, Faults, 1),
        .draft = ARENA_NEW(scratch, Draft, 1),
        .usage = ARENA_NEW(scratch, Usage, 1),
        .names = ARENA_NEW(scratch, Names, 1),
        .constants = ARENA_NEW(scratch, Constants, 1),
        .piece = ARENA_NEW(scratch, Piece, 1),
        .formulas = ARENA_NEW(scratch, Formulas, 1),
        .emitter = ARENA_NEW(scratch, Emitter, 1),
        .network = ARENA_NEW(scratch, Network, 1),
        .runs = ARENA_NEW(scratch, Runs, 1),
    };
    checker.emitter->arena = &model->arena;
    model->control = (RunControl){.length = INFINITY, .intervals = 1, .seed = 1};
    model->tolerance = USUAL_TOLERANCE;
    run_stages(&checker);
    arena_free(&checker.piece->arena);
    const Usage *usage = checker.usage;
    return usage->first_class_attribute && usage->first_class_attribute <= usage->highest_numbered
               ? usage->highest_numbered
               : 0;
}
