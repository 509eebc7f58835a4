/* Each form of a cell. The clock is in minutes, from Monday 2026-03-02 08:00. */
#include "tests/src/files/reading.h"
#include "tests/support/suite.h"

#include <stdlib.h>

#define NARROW_BLANK "\xE2\x80\xAF"

typedef struct {
    const char *cell, *wanted;
} Case;

static const DataWord CLASSES[] = {{"URGENT", 1}, {"Walk in", 2}, {"NONE", 3}};

/* The cell beside another, and then alone in its row. */
static void check_cell(const Case *given, const char *column, bool is_read)
{
    static const char *const TABLES[] = {"who\tx\nAnn\t%s\n", "x\n%s\n"};
    for (size_t i = 0; i < (is_read ? COUNT_OF(TABLES) : 1); i++) {
        char *text = memory_format(TABLES[i], given->cell);
        DataRequest request = {.meanings = {DATED_CLOCK, CLASSES, COUNT_OF(CLASSES)}};
        char *outcome = reading_outcome(text, strlen(text), column, request);
        if (is_read)
            ck_assert_msg(strcmp(outcome, given->wanted) == 0, "%s gave %s", text, outcome);
        else
            ASSERT_CONTAINS(outcome, given->wanted);
        free(text);
        free(outcome);
    }
}

static const Case VALUES[] = {
    {"12%", "0.12"},
    {"12 %", "0.12"},
    {"-2.5%", "-0.025"},
    {"12,5 %", "0.125"},
    {"$5", "5"},
    {"-$5.25", "-5.25"},
    {"$ -5", "-5"},
    {"$1,200", "1200"},
    {"R$ 7,5", "7.5"},
    {"5,00 \xE2\x82\xAC", "5"},
    {"1.234,50 EUR", "1234.5"},
    {"CHF 1'200.5", "1200.5"},
    {"\xEF\xBC\x91\xEF\xBC\x92", "12"},
    {"\xEF\xBC\x94\xEF\xBC\x8E\xEF\xBC\x95", "4.5"},
    {"0.30000000000000004", "0.30000000000000004"},
    {"TRUE", "1"},
    {"false", "0"},
    {"Yes", "1"},
    {"no", "0"},
    {"urgent", "1"},
    {"WALK IN", "2"},
    {"walkin", "2"},
    {"none", "3"},
    {"00:03:27", "3.45"},
    {"0:03:27.6", "3.46"},
    {"100:00:30", "6000.5"},
    {"-00:01:30", "-1.5"},
    {"3:27.6", "3.46"},
    {"1.02:00:00", "1560"},
    {"0 days 00:03:27", "3.45"},
    {"1 day, 2:00:00", "1560"},
    {"-1 days +23:58:00", "-2"},
    {"5 min", "5"},
    {"5min", "5"},
    {"5 MINUTES", "5"},
    {"90 s", "1.5"},
    {"2 h", "120"},
    {"1.1 h", "66"},
    {"1,5 Std.", "90"},
    {"1h30m", "90"},
    {"1 h 30 min 30 s", "90.5"},
    {"3m 27s", "3.45"},
    {"2 days", "2880"},
    {"1500 ms", "0.025"},
    {"PT3M27S", "3.45"},
    {"P1DT2H", "1560"},
    {"PT0.5H", "30"},
    {"P1W", "10080"},
    {"2026-03-02 08:15", "15"},
    {"2026-03-02T08:15:30.600", "15.51"},
    {"2026-03-02 08:15:30,600", "15.51"},
    {"2026-03-02T08:15:00Z", "15"},
    {"2026-03-02 08:15:00+05:30", "15"},
    {"2026-03-02 08:15:00 -0500", "15"},
    {"2026-03-02 08:15:00+00", "15"},
    {"2026-03-02 08:15:00 UTC", "15"},
    {"2026/3/2 8:15", "15"},
    {"20260302T081500Z", "15"},
    {"2026-03-02 24:00", "960"},
    {"2026\xE5\xB9\xB4"
     "3\xE6\x9C\x88"
     "2\xE6\x97\xA5 8:15",
     "15"},
    {"2026-03-01", "-1920"},
    {"2028-03-02 08:00", "1052640"},
    {"13.03.2026 08:15", "15855"},
    {"3/13/2026 8:15 AM", "15855"},
    {"3/13/26 8:15", "15855"},
    {"3/13/2026, 12:15:00" NARROW_BLANK "PM", "16095"},
    {"3/13/2026 12:15 a.m.", "15375"},
    {"03/03/2026", "960"},
    {"3 Mar 2026", "960"},
    {"03-MAR-26 08.15.00", "1455"},
    {"3rd March 2026 at 8 PM", "2160"},
    {"3. M\xC3\xA4rz 2026", "960"},
    {"Mar 3, 2026 8:15 AM", "1455"},
    {"Tuesday, March 3, 2026", "960"},
    {"Tue, 03 Mar 2026 08:15:00 GMT", "1455"},
    {"Tue Mar 3 08:15:00 2026", "1455"},
    {"03/Mar/2026:08:15:00 +0100", "1455"},
    {"03MAR2026:08:15:00", "1455"},
};

TEST_EACH(each_form_is_read_whole, VALUES)
{
    check_cell(&VALUES[row], "x", true);
}

static const Case MOMENTS[] = {
    {"8:15", "15"},         {"08:15:30", "15.5"}, {"8:15 PM", "735"}, {"7:00", "1380"},
    {"12:10 AM", "970"},    {"1 PM", "300"},      {"24:00", "960"},   {"Tue 08:00", "1440"},
    {"Mon 07:00", "10020"}, {"90 s", "1.5"},      {"12.5", "12.5"},
};

TEST_EACH(a_time_of_day_is_the_first_from_the_start, MOMENTS)
{
    check_cell(&MOMENTS[row], "@x", true);
}

static const Case REFUSALS[] = {
    {"8:15", "line 2, column 2 (\"x\"): '8:15' could be hours and minutes"},
    {"75:30", "could be hours and minutes"},
    {"1 PM", "is a time of day"},
    {"8:15 PM", "is a time of day"},
    {"03/02/2026", "DATES=DMY or DATES=MDY"},
    {"02.03.2026", "DATES=DMY"},
    {"2026-02-29", "is not a number, nor a time"},
    {"2026-13-01", "is not a number"},
    {"2026-03-02 25:00", "is not a number"},
    {"2026-03-02 08:60", "is not a number"},
    {"2026-03-02 13:15 PM", "is not a number"},
    {"2026-03-02 08:15 soon", "is not a number"},
    {"20260302 0815", "is not a number"},
    {"0000-00-00", "is not a number"},
    {"5 m", "is not a number"},
    {"5 kg", "is not a number"},
    {"1 h 30", "is not a number"},
    {"30 min 1 h", "is not a number"},
    {"P1M", "is not a number"},
    {"5-7 min", "is not a number"},
    {"-1 day, 23:58:00", "is not a number"},
    {"(5)", "is not a number"},
    {"5-", "is not a number"},
    {"$5%", "is not a number"},
    {"<5", "is not a number"},
    {"1,500 s", "could be read two ways"},
    {"urgnet", "nor one of $CLASSES (the nearest is URGENT)"},
    {"NA", "MISSING=SKIP"},
    {"", "is empty; fill it in"},
};

TEST_EACH(what_is_not_whole_or_plain_is_refused, REFUSALS)
{
    check_cell(&REFUSALS[row], "x", false);
}

static const struct {
    const char *text, *columns, *wanted;
} COLUMNS[] = {
    {"a,b\n8:15,8:30\n11:50 PM,12:10 AM\n", "b~a", "15 / 20"},
    {"a,b\n2026-03-29T01:50+01:00,2026-03-29T03:10+02:00\n", "b~a", "20"},
    {"a,b\n2026-03-29 01:50 CET,2026-03-29 03:10 CEST\n", "b~a", "20"},
    {"a,b\n2026-03-02 08:00:00.1,2026-03-02 08:00:00.4\n", "b~a", "0.005"},
    {"a,b\n2026-03-02 08:00Z,2026-03-02 09:00\n", "b~a", "must both have an offset"},
    {"a,b\n2026-03-02 08:00,09:00\n", "b~a", "cannot be subtracted"},
    {"a,b\n2026-03-02 08:00,2026-03-02 07:00\n", "b~a", "-60 ! d.csv: b-a is negative in 1 of 1"},
    {"a,b\n12/03/2026 23:00,13/03/2026 01:00\n", "b~a", "120"},
    {"a,b\n2 min,1 h\n0,90 s\n", "b~a", "58 / 1.5"},
    {"a,b\n4,0.5\n", "2~1", "-3.5"},
    {"a,b\n2026-03-03,8:15\n", "a+b", "1455"},
    {"a,b\n2026-03-03 01:00,8:15\n", "a+b", "cannot be added"},
    {"a,b\n2026-03-02,8:15\n2026-03-03,8:20\n", "@b", "15 / 20 ! d.csv: the times of day in b all"},
    {"a\n46083.35\n46083.36\n", "@a", "a spreadsheet's numbers for dates"},
    {"a,b\n46083.25,46083.5\n", "b~a", "0.25 ! d.csv: column 2 looks like a spreadsheet's"},
    {"a,b\n46000,47000\n", "b~a", "1000"},
    {"a\n1772438460\n", "@a", "Unix time"},
    {"a\n03/04/2026\n03/13/2026\n", "a", "2400 / 15360"},
    {"a\n04/03/2026\n13/03/2026\n", "a", "2400 / 15360"},
    {"a\n13/03/2026\n03/14/2026\n", "a", "line 3, column 1 (\"a\"): '03/14/2026' has its day and"},
    {"a\n5 min\n0\n2 h\n", "a", "5 / 0 / 120"},
    {"a\n5 min\n7\n2 h\n", "a", "line 3, column 1 (\"a\"): '7' is a bare number"},
    {"a\n1.5\n2\n1-Mar-26\n", "a", "line 4, column 1 (\"a\"): '1-Mar-26' is not of the same kind"},
    {"a\nyes\n0\n1\nno\n", "a", "1 / 0 / 1 / 0"},
    {"a\n12\nno\n7\n", "a", "'no' is not of the same kind"},
    {"a,b\n2026-03-02,08:15\n", "@2", "15"},
    {"2026-03-02 10.09\n", "2", "10.09"},
    {"a\n2026-03-02\n0\n", "a", "'0' is a bare number"},
    {"a\n23:00:00\n25:00:00\n", "@a", "line 3"},
};

TEST_EACH(a_column_is_judged_as_a_whole, COLUMNS)
{
    const char *text = COLUMNS[row].text, *wanted = COLUMNS[row].wanted;
    char *outcome = reading_outcome(text, strlen(text), COLUMNS[row].columns,
                                    (DataRequest){.meanings.clock = DATED_CLOCK});
    if (wanted[strspn(wanted, "0123456789.-/ ")])
        ASSERT_CONTAINS(outcome, wanted);
    else
        ck_assert_str_eq(outcome, wanted);
    free(outcome);
}

static const struct {
    const char *text;
    DataRequest request;
    const char *wanted;
} SETTINGS[] = {
    {"a\n00:03:27\n", {0}, "add a line such as $CLOCK: MINUTES; \"00:00\":"},
    {"a\n2026-03-02 08:15\n", {.meanings.clock.unit = 1}, "$CLOCK: SECONDS; \"2026-03-02 00:00\":"},
    {"a\n03/02/1970\n", {.options.dates = DATES_DMY, .meanings.clock = {86400, 0, true}}, "33"},
    {"a\n03/02/1970\n", {.options.dates = DATES_MDY, .meanings.clock = {86400, 0, true}}, "60"},
    {"a\n13/02/1970\n",
     {.options.dates = DATES_MDY, .meanings.clock = {86400, 0, true}},
     "other way round"},
    {"a\n03/02/1970\n",
     {.is_from_command = true, .meanings.clock = {86400, 0, true}},
     "--dates DMY"},
};

TEST_EACH(the_clock_and_the_order_of_dates_are_the_askers, SETTINGS)
{
    const char *text = SETTINGS[row].text;
    char *outcome = reading_outcome(text, strlen(text), "1", SETTINGS[row].request);
    if (strlen(SETTINGS[row].wanted) == 2)
        ck_assert_str_eq(outcome, SETTINGS[row].wanted);
    ASSERT_CONTAINS(outcome, SETTINGS[row].wanted);
    free(outcome);
}
