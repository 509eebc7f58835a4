#include "lang/syntax/syntax.h"
#include "lang/vocabulary.h"
#include "src/files/input_file.h"
#include "tests/support/suite.h"

static const char SYNTAX_FILE[] = "ui/integration/vim/syntax/simnet.vim";

/* The words of `let s:NAME = '...'`, each between blanks. */
static char *read_list(const char *name, size_t *count)
{
    StringBuilder file = {0}, list = {0};
    char *problem = NULL, *opening = memory_format("let s:%s = '", name), *rest = NULL;
    ck_assert_int_eq(input_read(SYNTAX_FILE, MEBIBYTE, &file, &problem), INPUT_OK);
    char *start = strstr(file.text, opening);
    ck_assert_ptr_nonnull(start);
    start += strlen(opening);
    start[strcspn(start, "'")] = '\0';
    *count = 0;
    for (char *word; (word = strtok_r(*count ? NULL : start, " \\\n", &rest)); ++*count)
        string_format(&list, " %s ", word);
    string_free(&file);
    free(opening);
    return string_take(&list);
}

static void assert_listed(const char *list, const char *word)
{
    char *spaced = memory_format(" %s ", word);
    ck_assert_msg(strstr(list, spaced), "%s lacks %s", SYNTAX_FILE, word);
    free(spaced);
}

TEST(vim_knows_just_the_built_in_functions)
{
    size_t count = 0;
    char *list = read_list("functions", &count);
    for (size_t i = 0; i < BUILTIN_COUNT; i++)
        assert_listed(list, BUILTINS[i].name);
    ck_assert_uint_eq(count, BUILTIN_COUNT);
    free(list);
}

TEST(vim_knows_just_the_keywords)
{
    size_t count = 0, keywords = 0;
    char *list = read_list("keywords", &count);
    for (; KEYWORDS[keywords]; keywords++)
        assert_listed(list, KEYWORDS[keywords]);
    ck_assert_uint_eq(count, keywords);
    free(list);
}
