#include "ui/ises/workspace/document/recipe_text.h"

#include "lang/compile.h"
#include "src/engine/run/run.h"
#include "tests/support/suite.h"
#include "ui/ises/workspace/document/templates.h"

/* Gives how many nodes it has. */
static int32_t assert_sound(const TextBuffer *text)
{
    const Listing *shown = text_buffer_listing(text);
    Listing *listing = listing_new("m.net", shown->text, shown->length);
    Diagnostics diagnostics = {0};
    Model *model = compile_model(listing, NULL, &diagnostics);
    ck_assert_msg(!diagnostics.list.count, "%s\n%.1500s",
                  diagnostics.list.count ? diagnostics.list.items->message : "", listing->text);
    MeasureLayout *layout = measure_layout_new(model);
    Run *run = run_new(model, layout);
    RunSetup setup = run_default_setup(model);
    run_start(run, &setup);
    ck_assert_int_ne(run_advance(run, 500, UINT64_MAX), RUN_FAILED);
    int32_t count = model->node_count;
    run_free(run);
    measure_layout_free(layout);
    model_free(model);
    diagnostics_free(&diagnostics);
    listing_free(listing);
    return count;
}

TEST(each_recipe_runs_alone_and_twice_in_every_template)
{
    TextBuffer *text = text_buffer_new();
    for (const Recipe *recipe = recipes; recipe < recipes + recipe_count; recipe++) {
        for (const Template *each = templates; each < templates + template_count; each++) {
            text_buffer_reset(text, each->text);
            int32_t before = *each->text ? assert_sound(text) : 0;
            uint32_t place = recipe_add(recipe, text);
            ck_assert(!strncmp(text_buffer_listing(text)->text + place + strlen("  ! "),
                               recipe->title, strlen(recipe->title)));
            int32_t added = assert_sound(text) - before;
            ck_assert_int_ge(added, 3);
            recipe_add(recipe, text);
            ck_assert_int_eq(assert_sound(text), before + 2 * added);
        }
    }
    text_buffer_free(text);
}

TEST(comments_do_not_mislead_and_one_undo_takes_it_out)
{
    static const char MODEL[] =
        "! $END: $BEGIN: DOCTOR\n$PROJECT;x: $begin: S *S;1;*TERM: $End: $RUN-LENGTH=9:";
    TextBuffer *text = text_buffer_new();
    text_buffer_reset(text, MODEL);
    recipe_add(recipes, text);
    ck_assert_int_eq(assert_sound(text), 4);
    ASSERT_CONTAINS(text_buffer_listing(text)->text, "DOCTOR  *F");
    ck_assert(text_buffer_undo(text, &(uint32_t){0}));
    ck_assert_str_eq(text_buffer_listing(text)->text, MODEL);
    text_buffer_free(text);
}
