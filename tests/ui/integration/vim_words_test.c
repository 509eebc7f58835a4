/* The word lists of the Vim syntax and of the fuzzer's dictionary are made from the vocabulary.
   With REGENERATE set in the environment, these tests write them afresh. */
#include "lang/base/string_builder.h"
#include "tests/support/suite.h"
#include "tests/support/words.h"

#include <stdio.h>

/* They are the lines between the one that has the first mark and the one that has the second. */
static void assert_generated(const char *path, StringBuilder *lines)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = fopen(path, "r");
    ck_assert_ptr_nonnull(file);
    ck_assert_int_gt(getdelim(&text, &size, '\0', file), 0);
    fclose(file);
    char *start = strstr(text, "Generated from the vocabulary"),
         *end = strstr(text, "End of what is generated");
    ck_assert(start && end);
    start = strchr(start, '\n') + 1;
    while (end[-1] != '\n')
        end--;
    char *wanted = memory_format("%.*s%s%s", (int)(start - text), text, lines->text, end);
    if (getenv("REGENERATE")) {
        ck_assert_ptr_nonnull(file = fopen(path, "w"));
        fputs(wanted, file);
        ck_assert_int_eq(fclose(file), 0);
    } else {
        ck_assert_msg(!strcmp(text, wanted), "%s is out of date: run this test with REGENERATE=1",
                      path);
    }
    free(wanted);
    free(text);
    string_free(lines);
}

TEST(vim_knows_just_the_words_of_the_language)
{
    static const char *const LISTS[] = {
        [WORD_FUNCTION] = "functions", [WORD_KEYWORD] = "keywords", [WORD_CONSTANT] = "constants"};
    const size_t width = 90;
    Words words = words_of_language();
    StringBuilder lines = {0};
    for (WordKind kind = 0; kind < COUNT_OF(LISTS); kind++) {
        string_format(&lines, "let s:%s = '", LISTS[kind]);
        for (size_t i = 0, column = width; i < words.count; i++) {
            if (words.items[i].kind != kind)
                continue;
            size_t length = strlen(words.items[i].text) + 1;
            string_format(&lines, "%s %s", column + length > width ? "\n      \\" : "",
                          words.items[i].text);
            column = column + length > width ? length : column + length;
        }
        string_add(&lines, "\n      \\ '\n");
    }
    assert_generated("ui/integration/vim/syntax/simnet.vim", &lines);
    VECTOR_FREE(&words);
}

TEST(the_fuzzer_knows_every_word_of_the_language)
{
    Words words = words_of_language();
    StringBuilder lines = {0};
    for (size_t i = 0; i < words.count; i++)
        string_format(&lines, "\"%s\"\n", words.items[i].text);
    assert_generated("tests/fuzz/words.dict", &lines);
    VECTOR_FREE(&words);
}
