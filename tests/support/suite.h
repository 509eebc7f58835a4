/*
 * Check tests that register themselves. Each `*_test.c` file is one suite:
 *
 *     TEST(blanks_are_ignored)
 *     {
 *         ck_assert_int_eq(...);
 *     }
 *
 * TEST_EACH(name, CASES) runs once for each `row` of an array. Every test has a process of its own,
 * and starts at the root of the repository.
 */
#ifndef TESTS_SUPPORT_SUITE_H
#define TESTS_SUPPORT_SUITE_H

#include "lang/base/memory.h"

#include <check.h>
#include <string.h>

void suite_register(const TTest *test, int rows);

#define TEST_ROWS(name, rows)                                        \
    static void name(int row);                                       \
    __attribute__((constructor)) static void register_##name(void)   \
    {                                                                \
        static const TTest test = {#name, name, __FILE__, __LINE__}; \
        suite_register(&test, rows);                                 \
    }                                                                \
    static void name(int row __attribute__((unused)))

#define TEST(name) TEST_ROWS(name, 1)
#define TEST_EACH(name, cases) TEST_ROWS(name, (int)COUNT_OF(cases))

#define ASSERT_CONTAINS(text, part) assert_contains_at(__FILE__, __LINE__, text, part)
void assert_contains_at(const char *file, int line, const char *text, const char *part);

#endif
