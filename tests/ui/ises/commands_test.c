/* What must hold for the commands of every area. */
#include "src/files/input_file.h"
#include "tests/support/suite.h"
#include "ui/ises/frame/app.h"
#include "ui/ises/frame/label.h"
#include "ui/ises/registry.h"
#include "ui/ises/workspace/settings.h"

#include <glob.h>

enum { WIDEST_HELP = 58 };

static char *whole_manual(void)
{
    glob_t pages;
    StringBuilder manual = {0};
    ck_assert_int_eq(glob("man/*.md", 0, NULL, &pages), 0);
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        StringBuilder page = {0};
        char *problem = NULL;
        ck_assert_int_eq(input_read(pages.gl_pathv[i], MEBIBYTE, &page, &problem), INPUT_OK);
        string_add(&manual, page.text);
        string_free(&page);
    }
    globfree(&pages);
    return string_take(&manual);
}

static void check_commands(void (*check)(const App *app, size_t index, StringBuilder *faults))
{
    Design design = design_default();
    ExperimentSettings settings = {.design = &design};
    App *app = app_new(registry_areas, NULL, "simnet", &settings);
    StringBuilder faults = {0};
    ck_assert_uint_gt(app->commands.count, 0);
    for (size_t i = 0; i < app->commands.count; i++)
        check(app, i, &faults);
    ck_assert_msg(!faults.length, "%.1500s", faults.text);
    app_free(app);
}

static void check_manual(const App *app, size_t index, StringBuilder *faults)
{
    const Command *command = app->commands.items[index];
    char *manual = whole_manual();
    for (int i = 0; i < KEYS_PER_COMMAND && command->keys[i]; i++) {
        char *quoted = memory_format("`%s`", key_label(command->keys[i]).text);
        if (!strstr(manual, quoted))
            string_format(faults, "\n%s (%s) is in no page", quoted, command->label);
        free(quoted);
    }
    free(manual);
}

TEST(every_key_is_in_the_manual)
{
    check_commands(check_manual);
}

static bool share_a_key(const Command *one, const Command *other)
{
    bool meet = one->views & other->views || (!one->views && !other->views);
    for (int i = 0; meet && i < KEYS_PER_COMMAND; i++)
        for (int k = 0; k < KEYS_PER_COMMAND; k++)
            if (one->keys[i] && one->keys[i] == other->keys[k])
                return true;
    return false;
}

static void check_clashes(const App *app, size_t index, StringBuilder *faults)
{
    const Command *command = app->commands.items[index];
    for (size_t i = 0; i < index; i++) {
        const Command *other = app->commands.items[i];
        if (share_a_key(command, other))
            string_format(faults, "\n%s and %s share a key", command->label, other->label);
        if (command->menu == other->menu &&
            label_has_letter(other->label, label_letter(command->label)))
            string_format(faults, "\n%s and %s share a letter", command->label, other->label);
    }
}

TEST(no_key_or_menu_letter_is_taken_twice)
{
    check_commands(check_clashes);
}

static void check_help(const App *app, size_t index, StringBuilder *faults)
{
    const Command *command = app->commands.items[index];
    if (!command->help || text_width(command->help) > WIDEST_HELP)
        string_format(faults, "\n%s needs a short line of help", command->label);
}

TEST(every_command_has_help_that_fits)
{
    check_commands(check_help);
}
