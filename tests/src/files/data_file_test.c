#include "src/files/data_file.h"
#include "tests/support/suite.h"

#include <stdlib.h>

static const char *const FORMS[] = {
    "1.5,2\n3,4\n",
    "Arrivals\r\nwhen;size\r\n1,5;2\r\n\r\n3;4\r\n",
    "sep=;\n\"1.5\";\"2\";\n3;4;",
    "1.5\t2\n3\t4",
    "  1.5   2\n3 4\n",
};

TEST_EACH(each_form_gives_the_same_numbers, FORMS)
{
    char *problem = NULL;
    double values[2] = {0};
    DataFile *file = data_file_parse("d.csv", FORMS[row], strlen(FORMS[row]), &problem);
    ck_assert_uint_eq(data_file_rows(file), 2);
    ck_assert(data_file_read(file, 0, 2, values, &problem));
    ck_assert(values[0] == 1.5 && values[1] == 2);
    data_file_free(file);
}

TEST(an_empty_cell_is_named_and_shifts_nothing)
{
    const char *text = "a,b,c\n1,,3\n";
    char *problem = NULL;
    double values[2];
    DataFile *file = data_file_parse("d.csv", text, strlen(text), &problem);
    ck_assert(!data_file_read(file, 0, 2, values, &problem));
    ASSERT_CONTAINS(problem, "d.csv: line 2, column 2");
    free(problem);
    data_file_free(file);
}

TEST(a_comma_that_could_be_decimal_is_refused)
{
    const char *text = "time\n1,5\n2,25\n";
    char *problem = NULL;
    double value;
    DataFile *file = data_file_parse("d.csv", text, strlen(text), &problem);
    ck_assert(!data_file_read(file, 0, 1, &value, &problem));
    ASSERT_CONTAINS(problem, "sep=;");
    free(problem);
    data_file_free(file);
}
