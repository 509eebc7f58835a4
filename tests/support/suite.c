/* `unit --list` names the suites; `unit [SUITE]` runs one, or all. */
#include "tests/support/suite.h"

#include "lang/base/vector.h"

#include <stdio.h>

/* It catches a hang; nothing is timed. */
enum { TIMEOUT_SECONDS = 120 };

typedef struct {
    const TTest *test;
    int rows;
} Registration;

static VECTOR(Registration) registered;

void suite_register(const TTest *test, int rows)
{
    VECTOR_PUSH(&registered, (Registration){test, rows});
}

void assert_contains_at(const char *file, int line, const char *text, const char *part)
{
    ck_assert_msg(text && strstr(text, part), "%s:%d: \"%s\" is not in \"%.1500s\"", file, line,
                  part, text ? text : "(null)");
}

static int list_suites(void)
{
    for (size_t i = 0; i < registered.count; i++) {
        const char *file = registered.items[i].test->file;
        if (i == 0 || strcmp(file, registered.items[i - 1].test->file) != 0)
            puts(file);
    }
    return EXIT_SUCCESS;
}

static int run_suite(const char *file)
{
    TCase *tests = tcase_create("test");
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    for (size_t i = 0; i < registered.count; i++) {
        const Registration *entry = &registered.items[i];
        if (!file || strcmp(file, entry->test->file) == 0)
            tcase_add_loop_test(tests, entry->test, 0, entry->rows);
    }
    Suite *suite = suite_create(file ? file : "all");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    if (argc > 1 && strcmp(argv[1], "--list") == 0)
        return list_suites();
    return run_suite(argc > 1 ? argv[1] : NULL);
}
