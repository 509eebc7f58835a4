/* The manual documents all that the vocabulary declares. */
#include "lang/base/string_builder.h"
#include "lang/vocabulary/statement_forms.h"
#include "tests/support/suite.h"
#include "tests/support/words.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

/* The page of the nodes comes first. */
static char *read_manual(void)
{
    static const char *const PAGES[] = {"man/language.md",  "man/expressions.md", "man/time.md",
                                        "man/resources.md", "man/states.md",      "man/files.md"};
    StringBuilder manual = {0};
    for (size_t i = 0; i < COUNT_OF(PAGES); i++) {
        FILE *file = fopen(PAGES[i], "r");
        ck_assert_ptr_nonnull(file);
        char *text = NULL;
        size_t size = 0;
        ck_assert_int_gt(getdelim(&text, &size, '\0', file), 0);
        fclose(file);
        string_add(&manual, text);
        free(text);
    }
    return string_take(&manual);
}

static bool is_in_name(char character)
{
    return isalnum((unsigned char)character) || character == '.';
}

/* As a whole word between backquotes, which a fence's three also open and close. */
static void assert_documented(const char *manual, const char *word)
{
    bool is_code = false;
    size_t length = strlen(word);
    for (const char *at = manual; *at; at++) {
        is_code ^= *at == '`';
        if (is_code && !strncmp(at, word, length) && !is_in_name(at[-1]) && !is_in_name(at[length]))
            return;
    }
    ck_abort_msg("the manual does not show %s", word);
}

TEST(every_word_is_in_the_manual)
{
    char *manual = read_manual();
    Words words = words_of_language();
    for (size_t i = 0; i < words.count; i++)
        assert_documented(manual, words.items[i].text);
    VECTOR_FREE(&words);
    free(manual);
}

TEST_EACH(every_field_has_its_row_in_the_manual, STATEMENT_FORMS)
{
    const StatementForm *form = &STATEMENT_FORMS[row];
    char *manual = read_manual(), *heading = memory_format(", `%s`\n", form->marker);
    char *part = strstr(manual, heading);
    ck_assert_msg(part, "man/language.md has no heading for %s", form->marker);
    *strstr(part, "\n#") = '\0';
    for (int number = 1; number < MOST_FIELDS && form->fields[number].name; number++) {
        const FieldForm *field = &form->fields[number];
        char *start = number > form->positions
                          ? memory_format("\n| `%s=` | %s", field->keyword, field->name)
                      : field->letter
                          ? memory_format("\n| %d, `/%c/` | %s", number, field->letter, field->name)
                          : memory_format("\n| %d | %s", number, field->name);
        ASSERT_CONTAINS(part, start);
        free(start);
    }
    free(heading);
    free(manual);
}
