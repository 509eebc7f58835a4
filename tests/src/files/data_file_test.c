/* Plain numbers, read by place from the first columns. */
#include "tests/src/files/reading.h"
#include "tests/support/suite.h"

#include <stdlib.h>

#define NBSP "\xC2\xA0"
#define MINUS "\xE2\x88\x92"

typedef struct {
    const char *text;
    size_t count;
    const char *wanted;
} Case;

/* The rows as `1 2 / 3 4`, or the first problem. */
static char *read_all(const char *bytes, size_t length, size_t count)
{
    char *outcome = reading_outcome(bytes, length, count == 1 ? "1" : "1|2", (DataRequest){0});
    char *warning = strstr(outcome, " ! ");
    if (warning)
        *warning = '\0';
    return outcome;
}

static const char *const FORMS[] = {
    "1.5,2\n3,4\n",
    "1.5, 2\r3, 4\r\x1A",
    "1.5 , 2\n3 , 4\t\n",
    "1.5,\t2\n3,\t4",
    "1.5,2,,\n,,,\n\n3,4,,\n,,,\n",
    "\xEF\xBB\xBF\"a\",\"b\"\n\"1.5\",\"2\"\n\" 3 \",\"4\"\n",
    "\"1,5\",2\n3,4\n",
    "1.5,2,\"a note; on\ntwo lines, \"\"quoted\"\"\"\n3,4,a 5\" pipe\n",
    "1.5,2,a;b\n3,4,\"unclosed\n",
    "\"time\n(minutes)\",size\n1.5,2\n3,4\n",
    "Arriv\351es\r\nwhen;size\r\n1,5;2\r\n\r\n3;4\r\n",
    "sep=;\n\"1.5\";\"2\";\n3;4;",
    "\"sep=|\"\n1,5|2\n3|4",
    "1.5\t2\n3\t4",
    "1,5\t2\n3\t4",
    "\t1.5\t2\n\t3\t4",
    "1.5\t2\n3 4\n",
    "  1.5   2\n3 4\n",
    "1,5 2\n3 4\n",
    "1.5" NBSP "2\n" NBSP "\n3" NBSP NBSP "4\f\n",
    "1.5 2 early, small\n3 4 late\n",
    "+15E-1,2.\n0.3D1,.4e1\n",
    "2024 arrivals\n1.5,2\n3,4\n",
    "2024 arrivals at gate 3\n1.5 2\n3 4\n",
    "24 hour log\ntime size\n1.5 2\n3 4\n",
    "3rd shift;;\n1,5;2\n3;4\n",
    "2024,\ntime,size\n1.5,2\n3,4\n",
    "2024-03-01\nWeek,12\ntime,size\n1.5,2\n3,4\n",
    "Table 3\n-------\n1.5 2\n3 4\n",
    "Arrivals, March\n1.5,2,7\n3,4,8\n",
    "# 2 columns\n1.5 2\n3 4\n",
    "1st,2nd\n1.5,2\n3,4\n",
    "time,2024\n1.5,2\n3,4\n",
};

TEST_EACH(each_form_gives_the_same_numbers, FORMS)
{
    char *read = read_all(FORMS[row], strlen(FORMS[row]), 2);
    ck_assert_str_eq(read, "1.5 2 / 3 4");
    free(read);
}

static const Case READINGS[] = {
    {"", 1, ""},
    {"time,size\n", 2, ""},
    {"1,5\n2,25\n", 2, "1 5 / 2 25"},
    {"a,b\n1,5\n2,25\n", 1, "1 / 2"},
    {"sep=,\n1,5\n2,25\n", 1, "1 / 2"},
    {"sep=;\n1,5\n2,25\n", 1, "1.5 / 2.25"},
    {"1,5;\n2,25;\n", 1, "1.5 / 2.25"},
    {"Zeit\n1,5\n2\n2,125\n", 1, "1.5 / 2 / 2.125"},
    {"1,5\n2.5,3\n", 1, "1 / 2.5"},
    {"1,Monday\n2,Tuesday\n", 1, "1 / 2"},
    {"3 servers\n2.5 minutes each\n", 1, "3 / 2.5"},
    {"1 100\n2 200\n", 1, "1 / 2"},
    {"2\n1 100\n2 200\n", 1, "2 / 1 / 2"},
    {"Calls\n\"\"\ntime\n7\n8\n", 1, "7 / 8"},
    {"Call times\nWeek 12\n7\n8\n", 1, "7 / 8"},
    {"error\n7\n8\n", 1, "7 / 8"},
    {"O2\n7\n8\n", 1, "7 / 8"},
    {"PM2.5\n7\n8\n", 1, "7 / 8"},
    {"2024 calls\n7\n8\n", 1, "7 / 8"},
    {"1.250\n2.125\n", 1, "1.25 / 2.125"},
    {"1,250;1\n2,125;2\n", 1, "1.25 / 2.125"},
    {"1.250;0.5\n", 2, "1.25 0.5"},
    {"1.250;0,5\n950;1\n", 2, "1250 0.5 / 950 1"},
    {"1.234,5;1\n2.000;1\n", 1, "1234.5 / 2000"},
    {"\"1,250\",0.5\n\"12,34,567\",1\n", 1, "1250 / 1234567"},
    {"1" NBSP "234,5;1 000\n", 2, "1234.5 1000"},
    {"1'234.5;" MINUS "2\n", 2, "1234.5 -2"},
    {"1,234E+03\t1.234e3\n", 2, "1234 1234"},
    {"1,2,\n3,4,oops\n", 2, "1 2 / 3 4"},
};

TEST_EACH(numbers_are_read_as_they_were_meant, READINGS)
{
    const Case *given = &READINGS[row];
    char *read = read_all(given->text, strlen(given->text), given->count);
    ck_assert_str_eq(read, given->wanted);
    free(read);
}

static const Case REFUSALS[] = {
    {"a,b,c\n1,,3\n", 2, "d.csv: line 2, column 2 is empty"},
    {"1\t2\t3\n4\t\t6\n", 2, "line 2, column 2 is empty"},
    {"1\t2\n\t6\n", 1, "line 2, column 1 is empty"},
    {"a,b\n,2\n3,4\n", 1, "line 2, column 1 is empty"},
    {"1,2\n3\n", 2, "line 2, column 2 is empty"},
    {"10  20  30\n40      60\n70  80  90\n", 2, "line 2, column 2 is empty"},
    {"10  20\n    60\n70  80\n", 1, "line 2, column 1 is empty"},
    {"1\n\"\"\n2\n", 1, "line 2, column 1 is empty"},
    {"1,2,\"two\nlines\"\n\n3,x\n", 2, "line 4, column 2: 'x' is not a number"},
    {"5\nabc\n6\n", 1, "line 2, column 1: 'abc' is not"},
    {"1,2\nx,y\n3,4\n", 2, "line 2, column 1: 'x' is not"},
    {"1,2\n3,4\nTotal,6\n", 2, "line 3, column 1: 'Total' looks like"},
    {"a,b\nx,2\n3,4\n", 2, "line 2, column 1: 'x' is not"},
    {"a,b\n1,x\n3,4\n", 2, "line 2, column 2: 'x' is not"},
    {"time\nabout 1.5\n3\n", 1, "line 2, column 1: 'about' is not"},
    {"time\nNA\n3\n", 1, "line 2, column 1: 'NA' is not"},
    {"time\nMissing\n3\n", 1, "line 2, column 1: 'Missing' is not"},
    {"time\n.\n3\n", 1, "line 2, column 1: '.' is not"},
    {"a,b\nTBD,TBD\n3,4\n", 2, "line 2, column 1: 'TBD' is not"},
    {"n.a.\n3\n", 1, "line 1, column 1: 'n.a.' is not"},
    {"O.5\n3\n", 1, "line 1, column 1: 'O.5' is not"},
    {"time\n#DIV/0!\n3\n", 1, "line 2, column 1: '#DIV/0!' is not"},
    {"time\n1O\n3\n", 1, "line 2, column 1: '1O' is not"},
    {"time\n1O\nx\n3\n", 1, "line 2, column 1: '1O' is not"},
    {"day,calls\nMon,5\nTue,6\n", 1, "line 2, column 1: 'Mon' is not"},
    {"Mon 5\nTue 6\n", 1, "line 1, column 1: 'Mon' is not"},
    {"time\n08:30\n08:45\n", 1, "line 2, column 1: '08:30' could be hours and minutes"},
    {"1;0x10\n", 2, "'0x10' is not"},
    {"1;inf\n", 2, "'inf' is not"},
    {"1;1.2.3\n", 2, "'1.2.3' is not"},
    {"1;\x1B[2J\n", 2, "'\xEF\xBF\xBD[2J' is not"},
    {"1e999\n", 1, "'1e999' is too large"},
    {"time\n1,5\n2,25\n", 1, "line 2, column 1: '1,5' could be one number or two"},
    {"Time, minutes\n1,5\n2,25\n", 1, "sep=;"},
    {"1,5\n2,25\n3,5x\n", 1, "line 1, column 1: '1,5' could be one number or two"},
    {"950\n1 200\n870\n", 1, "line 2, column 1: '1 200' could be one number or two"},
    {"1.250;3\n", 1, "line 1, column 1: '1.250' could be read two ways"},
    {"1,5;1\n2.125;1\n", 1, "line 2, column 1: '2.125' could be read two ways"},
    {"3\t1,250\n", 2, "line 1, column 2: '1,250' could be read two ways"},
    {"\"1,250\",3\n", 1, "'1,250' could be read two ways"},
    {"a,b\n1,2\n1,234.5,6\n", 2, "line 3, column 3: '6' lies beyond the header"},
    {"24 hour log\n1.5\n2\n", 1, "line 1, column 1: '24 hour log' could be a title or data"},
    {"PK\x03\x04xl/workbook", 1, "d.csv: is an Excel workbook"},
};

TEST_EACH(what_is_faulty_or_in_doubt_is_named, REFUSALS)
{
    const Case *given = &REFUSALS[row];
    char *problem = read_all(given->text, strlen(given->text), given->count);
    ASSERT_CONTAINS(problem, given->wanted);
    free(problem);
}

TEST(unicode_text_from_excel_is_read)
{
    static const char BYTES[] = "\xFF\xFE"
                                "a\0\t\0b\0\r\0\n\0"
                                "1\0,\0"
                                "5\0\t\0"
                                "2\0\r\0\n\0";
    char *read = read_all(BYTES, sizeof BYTES - 1, 2);
    ck_assert_str_eq(read, "1.5 2");
    free(read);
}

static const struct {
    const char *text;
    bool is_numbered;
} FIRST_COLUMNS[] = {
    {",a,b\n0,1.5,2\n1,3,4\n", true},
    {"\"\";\"a\"\n\"1\";1,5\n\"2\";3\n", true},
    {"\"a\" \"b\"\n\"1\" 1.5 2\n\"2\" 3 4\n", true},
    {"id,a,b\n0,1.5,2\n1,3,4\n", false},
    {",b\n1.5,2\n3,4\n", false},
    {"Arrivals\n1,2\n3,4\n", false},
};

TEST_EACH(row_numbers_draw_a_caution, FIRST_COLUMNS)
{
    const char *text = FIRST_COLUMNS[row].text;
    char *outcome = reading_outcome(text, strlen(text), "1|2", (DataRequest){0});
    ck_assert_int_eq(strstr(outcome, "row numbers") != NULL, FIRST_COLUMNS[row].is_numbered);
    free(outcome);
}
