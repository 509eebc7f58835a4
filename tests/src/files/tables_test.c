/* Finding a table's header, columns and rows. */
#include "src/files/data_survey.h"
#include "tests/src/files/reading.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const char *text, *columns, *wanted;
} Case;

static char *outcome_of(const Case *given, DataOptions options)
{
    DataRequest request = {.options = options, .meanings.clock = DATED_CLOCK};
    return reading_outcome(given->text, strlen(given->text), given->columns, request);
}

/* Each has the columns `who`, `talk time` and `n`. */
static const char *const EXPORTS[] = {
    "who,talk time,n\nAnn,1.5,2\nBo,3,4\n",
    "who;Talk Time;N\nAnn;1,5;2\nBo;3;4\n",
    "who\ttalk time \tn\r\n\"Ann, Dr\"\t90 s\t2\r\nBo\t3 min\t4\r\n",
    "who, talk time, n\nAnn, 1.5, 2\nBo, 3, 4\n",
    "\"who\",\"talk\ntime\",\"n\"\n\"Ann \"\"A\"\"\",\"1.5\",\"2\"\n\"Bo\",\"3\",\"4\"\n",
    "Calls, March 2026\n\nwho,talk time,n\nAnn,1.5,2\nBo,3,4\n",
    "Calls,,\n,,\nwho,talk time,n\nAnn,1.5,2\n,,\nBo,3,4\n,,\n",
    "Report:,Calls\nExported:,2026-03-02\nRows:,2\nwho,talk time,n\nAnn,1.5,2\nBo,3,4\n",
    "Rows,2,\n\nwho,talk time,n\nAnn,1.5,2\nBo,3,4\n",
    "Caller,Figures,\nwho,talk time,n\nAnn,1.5,2\nBo,3,4\n",
    "# made by hand\n# who,talk time,n\nAnn,1.5,2\nBo,3,4\n",
    "who,talk time,n,\nAnn,1.5,2,\nBo,3,4,\n",
    "who,talk time,n\n#1001,1.5,2\n#1002,3,4\n",
    "who,talk time,n\n2026-03-02 08:15,1.5,2\n2026-03-02 08:20,3,4\n",
    "who,talk time,n\n9AM-10AM,1.5,2\n10AM-11AM,3,4\n",
    "who,talk time,n\na;b,1.5,2\nc;d,3,4\n",
    "who,talk time,n\n12 High St,1.5,2\n7 8,3,4\n",
    "who,talk time,n\n,1.5,2\nBo,3,4\n",
    "who,talk time,n\r\r\nAnn,1.5,2\r\r\nBo,3,4\r\r\n",
    " who | talk time | n\n-----+-----------+---\n Ann |       1.5 | 2\n Bo  |         3 | 4\n",
    "who   talk time   n\nAnn   1.5         2\nBo    3           4\n",
    "who  talk time  n\n2026-03-02 08:15  90 s  2\n2026-03-02 08:20  3 min  4\n",
};

TEST_EACH(an_export_is_read_by_heading_and_by_place, EXPORTS)
{
    static const char *const COLUMNS[] = {"TALKTIME|n", "2|3"};
    for (size_t i = 0; i < COUNT_OF(COLUMNS); i++) {
        char *outcome = outcome_of(&(Case){EXPORTS[row], COLUMNS[i], ""}, (DataOptions){0});
        ck_assert_msg(strcmp(outcome, "1.5 2 / 3 4") == 0, "%s gave %s", COLUMNS[i], outcome);
        free(outcome);
    }
}

static const Case READINGS[] = {
    {"hour,1,2\n8,12,14\n9,15,11\n", "1|2", "8 12 / 9 15"},
    {"hour,1,2\n8,12,14\n9,15,11\n", "\"2", "14 / 11"},
    {"1,2\n12,14\n15,11\n", "\"2", "14 / 11"},
    {"desk,2025,2026\nA,5,6\n", "2|3", "5 6"},
    {"day,08:00,09:00\nMon,5,6\nTue,7,8\n", "2", "5 / 7"},
    {"Ann,1,2\nBo,3,4\n", "2|3", "1 2 / 3 4"},
    {"who wait\nBo 12,22\nAnn 3,5\n", "2", "12.22 / 3.5"},
    {"Calls, March\n\nCy;4;8,08\nBo;3;2,5\n", "3", "8.08 / 2.5"},
    {"Calls, March\nwho,n\nCy,4\n", "2", "4"},
    {"Week 12\n\nBo 39 5\n", "2", "39"},
    {"Rows,12\nwho,No\nBo,2\nAnn,3\n", "no", "2 / 3"},
    {"Ann 1\nBo 3\n", "2", "1 / 3"},
    {"No,Paid\n7,yes\n9,no\n", "1|2", "7 1 / 9 0"},
    {"talk time\n5 min\n2 h\n", "1", "5 / 120"},
    {"talk time\n5\n7\n", "talk time", "5 / 7"},
    {"# gap size\n5 1\n7 2\n", "size|gap", "1 5 / 2 7"},
    {"date time n\n2026-03-02 08:15 4\n", "date+time|n", "15 4"},
    {"Dauer\n1,5\n3,25\n", "Dauer", "1.5 / 3.25"},
    {"Preis\n5,00 \xE2\x82\xAC\n3,25 \xE2\x82\xAC\n", "Preis", "5 / 3.25"},
    {"gap\tsize\n1\t3.5\t4\n2\t2.5\t6\n", "gap", "3.5 / 2.5"},
    {"\"gap\",\"size\"\n\"1\",3.5,4\n\"2\",2.5,6\n", "size", "4 / 6"},
    {"a,b\n1,2\n\nc,d\n5,6\n", "d", "6"},
    {"rownames,h\n1,6\n2,2\n3,7\n", "h", "6 / 2 / 7"},
    {"1 a\n2 b\n3 c\n4 d\n", "1", "1 / 2 / 3 / 4"},
    {"Rows;12\nlen;2024\n32;26.15\n", "1", "32"},
    {"Exported 2026-03-02\ngap   No\n13   14\n", "1", "13"},
    {"2023,Ann\n2024,Bo\n", "1", "2023 / 2024"},
    {"2010,served\n15,served\n", "1", "2010 / 15"},
    {"n,who\n2010,Ann\n15,Bo\n", "1", "2010 / 15"},
    {"Week 12\nWeek 13\n", "2", "12 / 13"},
    {"who n\nWeek 12\nBo 3\n", "2", "12 / 3"},
    {"sep=;\nseconds\n950\n1 200\n", "1", "950 / 1200"},
    {"seconds\n950\n1\xE2\x80\xAF"
     "200\n7\n",
     "1", "950 / 1200 / 7"},
    {"8 M\n9 T\n7 W\n", "1", "8 / 9 / 7"},
    {"n,note\n4,late, again\n5,\n", "n", "4 / 5"},
    {"Procedure,n\nHip,1\nEye,2\nTotal knee,3\n", "n", "1 / 2 / 3"},
};

TEST_EACH(the_shape_tells_the_header, READINGS)
{
    char *outcome = outcome_of(&READINGS[row], (DataOptions){0});
    ck_assert_str_eq(outcome, READINGS[row].wanted);
    free(outcome);
}

static const Case COMPLAINTS[] = {
    {"Gap,Handling\n2,5\n", "Handlng",
     "no column is headed \"Handlng\"; line 1 has \"Gap\", \"Handling\"; did you mean"},
    {"2,5\n3,4\n", "Gap", "the file has no header"},
    {"a,how\n1,served\n2,served\n", "served", "no column is headed"},
    {"Calls\nwho,n\nAnn,1\n", "Calls", "line 2 has \"who\", \"n\""},
    {"a,A\n1,2\n", "a", "2 columns are headed \"a\""},
    {"service,outcome\n,abandoned\n4,served\n", "1", "line 2, column 1 is empty"},
    {"service,outcome\ngone,served\n4,served\n", "1", "line 2, column 1: 'gone'"},
    {"who,wait\nAnn,gone\nBo,4\n", "2", "line 2, column 2: 'gone'"},
    {"who,wait\nAnn,\nBo,4\n", "2", "line 2, column 2 is empty"},
    {"Ann,3\nBo,gone\nCy,4\n", "2", "line 2, column 2: 'gone'"},
    {"who,wait\nAnn,3\n\nBo,gone\nCy,4\n", "2", "'Ann,3'"},
    {"case,step\nC1,register\nC2,treat\n", "1", "line 2, column 1: 'C1'"},
    {"service\nabandoned\n4\n", "service", "line 2, column 1 (\"service\"): 'abandoned'"},
    {"stamp,n\n20240305 0815,4\n20240305 0820,6\n", "1|2", "line 2, column 1: '20240305 0815'"},
    {"hour,5\n8,12\n9,15\n", "2", "line 1, column 1: 'hour,5' could be a header or data"},
    {"seconds\n1 950\n2 200\n", "1", "line 2, column 1: '1 950' could be one number or two"},
    {"seconds\n1 950\n2 200\n", "seconds", "could be one number or two"},
    {"2024,size\n63,37\n18,4\n", "1", "could be a header or data"},
    {"seconds\n950\n1,200\n875\n", "1", "line 3, column 1: '1,200' could be read two ways"},
    {"5,3\n1,000,2\n7,4\n", "1|2", "line 2, column 3: '2' lies beyond"},
    {"who;n;how\nAnn;1;a\nLi; 2nd;3;b\nBo;4;c\n", "n", "line 3, column 4: 'b' lies beyond"},
    {"Ann 1 2\nBo 2 3 4\nCy 5 6\n", "2", "line 2, column 4"},
    {"weight\n5 kg\n200 g\n7 kg\n", "1", "line 3, column 1: '200 g' is not a number"},
    {"who,n\nAnn,1\nBo,2\nTotal:,3\n", "n", "line 4, column 1 (\"who\"): 'Total:' looks like"},
    {"service\nabandoned\nno show\n4\n5\n", "1",
     "4 / 5 ! d.csv: besides the header 'service', 2 rows"},
    {"a,b\nmin,(kg)\n1,2\n", "b", "2 ! d.csv: besides the header 'a,b', 1 row above"},
    {"a,b\nx,y\n1,2\n", "1|2", "1 2 ! d.csv: besides the header"},
    {"weight\n5 kg\n7 kg\n", "1", "5 / 7 ! d.csv: the words after the number in line 2"},
    {"Calls\n16 c\n9 b\n21 a\n", "1", "16 / 9 / 21 ! d.csv: the words after the number in line 2"},
    {"Week 12\nAnn 6\nBo 3\n", "2", "12 / 6 / 3 ! d.csv: line 1, 'Week 12', could be a title"},
    {"Clinic 4\n\nAnn 6\nBo 3\n", "2", "4 / 6 / 3 ! d.csv: line 1, 'Clinic 4', could be a title"},
    {"Clinic 4\nAnn 6 1\nBo 3 2\n", "2", "4 / 6 / 3 ! d.csv: line 1, 'Clinic 4', could be"},
    {"2024 calls\n28 served\n7 gone\n", "1", "2024 / 28 / 7 ! d.csv: line 1, '2024 calls', could"},
    {"Report,Calls\n2024,mass\n31,26\n", "1", "2024 / 31 ! d.csv: line 2, '2024,mass', could"},
    {"seconds\n950\n1 200\n7\n", "1", "950 / 1200 / 7 ! d.csv: '1 200' in line 3, and any like it"},
    {"seconds\n950\n1 200\n7\n", "seconds", "950 / 1200 / 7 ! d.csv: '1 200' in line 3"},
    {"gap,size\n", "gap", " ! d.csv: the file has no rows"},
    {"", "gap", " ! d.csv: the file has no rows"},
    {"rownames,h\n1,6\n2,2\n", "1", "row numbers"},
    {"id,h\n1,6\n2,2\n3,7\n", "1", "row numbers"},
    {"gap\tsize\n1\t3.5\t4\n2\t2.5\t6\n", "1|2", "row numbers"},
    {"1.5 2 3\n4 5 6\n7\n", "1", "1.5 / 4 / 7 ! d.csv: its lines hold from 1 to 3 numbers"},
    {"0,1,2\n1.5,2,3\n", "1", "counts the columns from 0"},
    {"n,note\n1,\"big\n2,x\n3,5\"\n4,y\n", "n", "1 / 4 ! d.csv: line 2 opens a quote"},
    {"n\n1\n2\n3\n4\n5\n6\n7\n28\n", "n", "is the sum of the others"},
};

TEST_EACH(nothing_is_dropped_or_guessed_in_silence, COMPLAINTS)
{
    char *outcome = outcome_of(&COMPLAINTS[row], (DataOptions){0});
    ASSERT_CONTAINS(outcome, COMPLAINTS[row].wanted);
    free(outcome);
}

static const char LOG[] = "wait,talk,outcome,desk\n"
                          "1,4,served,1\n7,,abandoned,2\n2,NA,Served ,1.0\n3,8,served,2\n";

static void check_choice(const char *columns, RowFilter filter, bool skips, const char *wanted)
{
    DataOptions options = {&filter, filter.text_count > 0, skips, DATES_UNSTATED};
    char *outcome = outcome_of(&(Case){LOG, columns, ""}, options);
    ck_assert_msg(strncmp(outcome, wanted, strlen(wanted) + !strchr(wanted, ':')) == 0, "%s",
                  outcome);
    free(outcome);
}

TEST(rows_are_chosen_by_a_text)
{
    const char *const texts[] = {"served", "abandoned", "1", "sevred"};
    check_choice("wait", (RowFilter){{"outcome", 0}, texts, 1}, false, "1 / 2 / 3");
    check_choice("wait", (RowFilter){{NULL, 3}, texts, 2}, false, "1 / 7 / 2 / 3");
    check_choice("wait", (RowFilter){{"desk", 0}, texts + 2, 1}, false, "1 / 2");
    check_choice("wait", (RowFilter){{"outcome", 0}, texts + 3, 1}, false,
                 " ! d.csv: none of its 4 rows has the text that was asked for; column 3 has "
                 "'served', 'abandoned'");
    check_choice("talk", (RowFilter){{"outcome", 0}, texts, 1}, true,
                 "4 / 8 ! d.csv: 1 of 3 rows was left out");
    check_choice("wait", (RowFilter){0}, true, "1 / 7 / 2 / 3");
}

TEST(a_text_that_fails_by_a_full_stop_is_told)
{
    RowFilter filter = {{"how", 0}, (const char *const[]){"served"}, 1};
    char *outcome = outcome_of(&(Case){"n,how\n1,served.\n2,served\n3,unserved\n", "n", ""},
                               (DataOptions){&filter, 1, false, DATES_UNSTATED});
    ASSERT_CONTAINS(outcome, "2 ! d.csv: 1 row was left out for a text like 'served.'");
    free(outcome);
}

TEST(companions_keep_rows_in_step)
{
    DataColumn talk = {.name.heading = "talk"};
    for (size_t in_step = 0; in_step < 2; in_step++) {
        DataRequest request = {.companions = &talk,
                               .companion_count = 1,
                               .in_step_count = in_step,
                               .options.skips_missing = true};
        char *outcome = reading_outcome(LOG, strlen(LOG), "wait", request);
        ASSERT_CONTAINS(outcome, in_step ? "1 / 3 ! " : "1 / 7 / 2 / 3");
        free(outcome);
    }
}

TEST(rows_of_one_time_keep_their_order)
{
    static const char TEXT[] = "t,n\n10,1\n2,2\n10,3\n2,4\n";
    char *outcome = reading_outcome(TEXT, strlen(TEXT), "t|n", (DataRequest){.sorts_rows = true});
    ck_assert_str_eq(outcome, "2 2 / 2 4 / 10 1 / 10 3");
    free(outcome);
}

TEST(a_deferred_fault_is_told_when_its_row_is_reached)
{
    DataFile *file = reading_file(LOG, strlen(LOG), &(char *){0});
    DataRequest request = {&(DataColumn){.name.number = 2}, 1, .defers_faults = true};
    DataValues values;
    ck_assert(data_values_read(file, &request, NULL, &values, &(char *){0}));
    ck_assert(isnan(values.series[0].values[2]) && values.series[0].values[3] == 8);
    char *problem = data_values_fault(file, &request, 2);
    ASSERT_CONTAINS(problem, "d.csv: line 4, column 2: 'NA'");
    free(problem);
    data_values_free(&values);
    data_file_free(file);
}

TEST(texts_are_numbered_as_they_appear)
{
    DataFile *file = reading_file(LOG, strlen(LOG), &(char *){0});
    DataRequest request = {&(DataColumn){.name.heading = "outcome", .use = COLUMN_OF_TEXT},
                           .column_count = 1};
    DataValues values;
    ck_assert(data_values_read(file, &request, NULL, &values, &(char *){0}));
    ck_assert_uint_eq(values.series[0].label_count, 2);
    ck_assert_str_eq(values.series[0].labels[1], "abandoned");
    ck_assert_mem_eq(values.series[0].values, ((double[]){0, 1, 0, 0}), 4 * sizeof(double));
    data_values_free(&values);
    data_file_free(file);
}

TEST(a_survey_tells_each_columns_kind)
{
    static const char TEXT[] =
        "Log\n\n,check-in,out,talk,who,n\n0,2026-03-02 08:15,9:00,5 min,Ann,4\n"
        "1,2026-03-02 08:20,9:05,7 min,Bo,1\n";
    static const DataKind KINDS[] = {DATA_NUMBERS, DATA_MOMENTS, DATA_TIMES_OF_DAY,
                                     DATA_LENGTHS, DATA_TEXT,    DATA_NUMBERS};
    DataFile *file = reading_file(TEXT, strlen(TEXT), &(char *){0});
    DataSurvey survey = data_survey(file);
    ck_assert_uint_eq(survey.count, COUNT_OF(KINDS));
    for (size_t i = 0; i < survey.count; i++)
        ck_assert(survey.columns[i].kind == KINDS[i] && survey.columns[i].counts_rows == (i == 0));
    ck_assert_str_eq(data_survey_column(&survey, "Check-In").name.heading, "check-in");
    ck_assert_str_eq(data_survey_column(&survey, "out - check-in").less.heading, "check-in");
    ck_assert_uint_eq(data_survey_column(&survey, "3-2").less.number, 2);
    data_survey_free(&survey);
    data_file_free(file);
}

static bool stop_at_once(void *calls, const char *name, double share)
{
    ck_assert(share > 0 && share < 1 && *name);
    return ++*(int *)calls < 0;
}

/* A long file's form is judged from a sample of its rows, which this one is not in. */
TEST(a_long_file_is_read_to_its_last_odd_row_or_stopped)
{
    StringBuilder text = {0};
    string_add(&text, "seconds\n");
    for (int i = 0; i < 50000; i++)
        string_add(&text, i == 33333 ? "1,200\n" : "950\n");
    char *problem = reading_outcome(text.text, text.length, "1", (DataRequest){0});
    ASSERT_CONTAINS(problem, "line 33335, column 1: '1,200' could be read two ways");
    free(problem);
    int calls = 0;
    ck_assert_ptr_null(
        data_file_take("d.csv", &text, &(DataProgress){stop_at_once, &calls}, &problem));
    ck_assert_int_eq(calls, 1);
    free(problem);
}
