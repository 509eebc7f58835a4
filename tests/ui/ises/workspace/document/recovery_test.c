#include "tests/support/scratch.h"
#include "tests/support/suite.h"
#include "ui/ises/workspace/document/recovery.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utime.h>

static void enter_with_state_folder(void)
{
    scratch_enter();
    char *here = realpath(".", NULL);
    ck_assert_int_eq(setenv("XDG_STATE_HOME", here, 1), 0);
    ck_assert_int_eq(mkdir("simnet", S_IRWXU), 0);
    free(here);
}

/* In the form of version 1. */
static void plant(const char *file, const char *model, const char *text, time_t time)
{
    scratch_write(model, "");
    char *path = realpath(model, NULL);
    char *bytes = memory_format("simnet recovery 1\nbeef %zu\n%s\n%s", strlen(path), path, text);
    scratch_write(file, bytes);
    ck_assert_int_eq(utime(file, &(struct utimbuf){time, time}), 0);
    free(bytes);
    free(path);
}

TEST(a_model_is_offered_only_its_own_texts_with_the_newest_first)
{
    enter_with_state_folder();
    plant("simnet/1.recovery", "bank.net", "old", 1000);
    plant("simnet/2.recovery", "bank.net", "new", 3000);
    plant("simnet/3.recovery", "shop.net", "another's", 4000);
    plant("bank.net.recovery", "bank.net", "between", 2000);
    Arena arena = {0};
    RecoveredList found = recovery_find(&arena, "bank.net");
    const char *const wanted[] = {"new", "between", "old"};
    ck_assert_uint_eq(found.count, COUNT_OF(wanted));
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        ck_assert_str_eq(found.items[i].text, wanted[i]);
        ck_assert_uint_eq(found.items[i].on_disk, 0xbeef);
    }
    VECTOR_FREE(&found);
    arena_free(&arena);
}

static const char *const ODD_TEXTS[] = {"%PDF-1.7 was pasted here\n$BEGIN:\n", "{\\rtf1 and this\n",
                                        "\xEF\xBB\xBF$BEGIN:\n", "$END:\n\x1A", ""};

TEST_EACH(any_text_comes_back_as_it_was, ODD_TEXTS)
{
    enter_with_state_folder();
    plant("simnet/1.recovery", "bank.net", ODD_TEXTS[row], 1000);
    plant("simnet/2.recovery", "bank.net", "damaged \xFF", 2000);
    Arena arena = {0};
    RecoveredList found = recovery_find(&arena, "bank.net");
    ck_assert_uint_eq(found.count, 1);
    ck_assert_str_eq(found.items->text, ODD_TEXTS[row]);
    VECTOR_FREE(&found);
    arena_free(&arena);
}

static const bool HAS_STATE_FOLDER[] = {true, false};

/* With no state folder, the new file has the name of the old. */
TEST_EACH(restored_text_that_is_kept_again_is_kept_once, HAS_STATE_FOLDER)
{
    enter_with_state_folder();
    if (!HAS_STATE_FOLDER[row])
        ck_assert(unsetenv("XDG_STATE_HOME") == 0 && unsetenv("HOME") == 0);
    plant("bank.net.recovery", "bank.net", "first", 1000);
    Recovery recovery = {.restored_from = realpath("bank.net.recovery", NULL)};
    recovery_prepare(&recovery, "bank.net", 0xbeef);
    Listing *text = listing_new("bank.net", "second", strlen("second"));
    ck_assert_ptr_nonnull(recovery_write(&recovery, text));
    Arena arena = {0};
    RecoveredList found = recovery_find(&arena, "bank.net");
    ck_assert_uint_eq(found.count, 1);
    ck_assert_str_eq(found.items->text, "second");
    VECTOR_FREE(&found);
    arena_free(&arena);
    listing_free(text);
    recovery_free(&recovery);
}
