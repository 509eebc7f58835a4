#include "src/files/data/faults.h"

#include "lang/base/string_builder.h"
#include "lang/text/names.h"
#include "src/files/data/cell_value.h"

#include <stdlib.h>
#include <time.h>

#define SKIP "fill it in, or leave such rows out with MISSING=SKIP in $FILES"
#define ONE_OR_TWO "could be one number or two"
#define IF_ONE "start the file with the line `sep=;` if it is one, or "

static const struct {
    const char *cause, *remedy;
} FAULTS[] = {
    [FAULT_EMPTY] = {"is empty", SKIP},
    [FAULT_NO_SUCH_COLUMN] = {"is empty, and lies beyond the file's columns",
                              "they are counted from 1"},
    [FAULT_MISSING] = {"is not a number", SKIP},
    [FAULT_WORDS] = {"is not a number", "correct it, name it in $CLASSES, ask for another column, "
                                        "or choose rows with ONLY= in $FILES"},
    [FAULT_TOO_LARGE] = {"is too large", "the limit is about 1E308"},
    [FAULT_DOUBTFUL_MARK] = {"could be read two ways, as thousands or as decimals",
                             "take out the mark if it is thousands, or add a final 0"},
    [FAULT_DOUBTFUL_DATE] = {"could have the day or the month first, and its column does not tell",
                             "say which with DATES=DMY or DATES=MDY in $FILES"},
    [FAULT_CONTRARY_DATE] = {"has its day and month the other way round from what was said, or "
                             "from the dates above it",
                             "write all the dates alike, best as 2026-03-02"},
    [FAULT_SHORT_LENGTH] = {"could be hours and minutes, or minutes and seconds",
                            "write a length of time in full, as 8:15:00 or 0:08:15"},
    [FAULT_TIME_OF_DAY] = {"is a time of day, and not a number or a length of time",
                           "take it as the times of a REPLAY or a schedule, or in a difference "
                           "such as \"End\"-\"Start\""},
    [FAULT_NO_TIME_OF_DAY] = {"is no time of day",
                              "write hours up to 24, or else a date or a length in full"},
    [FAULT_NO_CLOCK] = {"is a time, but the model has no unit of time", "add a line such as"},
    [FAULT_NO_DATED_CLOCK] = {"is a date, but the model does not say on which it starts",
                              "give it a line such as"},
    [FAULT_NUMBER_AMONG_TIMES] = {"is a bare number, in a column of times",
                                  "write it as the others are written"},
    [FAULT_UNLIKE_ITS_COLUMN] = {"is not of the same kind as the rest of its column",
                                 "write it as the others are written"},
    [FAULT_UNLIKE_THE_OTHER] = {"cannot be subtracted from the other column's cell",
                                "both must be numbers, lengths, times of day or dates"},
    [FAULT_LONE_OFFSET] = {"and the other column's cell must both have an offset from UTC, or "
                           "neither",
                           "write both alike"},
    [FAULT_NO_DATE_AND_TIME] = {"cannot be added to the other column's cell",
                                "a sum is of a date with no time and a time of day"},
    [FAULT_COMMA_PAIR] = {ONE_OR_TWO, IF_ONE "`sep=,` if two"},
    [FAULT_BLANK_PAIR] = {ONE_OR_TWO, IF_ONE "put two blanks between two"},
    [FAULT_BEYOND_HEADER] = {"lies beyond the header's columns",
                             "if a separator in this line is part of a cell, put that in quotes"},
    [FAULT_BEYOND_OTHERS] = {"lies beyond the columns of the other rows",
                             "if a separator in this line is part of a cell, put that in quotes"},
    [FAULT_SUFFIX] = {"is not a number, and what follows it differs from row to row",
                      "write plain numbers, all in one unit"},
    [FAULT_TITLE] = {"could be a title or data",
                     "start it with # if it is a title, or else take out its words"},
    [FAULT_HEADER] =
        {"could be a header or data",
         "ask for a column by its heading if it is a header, or else put one above it"},
    [FAULT_TOTAL] = {"looks like the start of a row of totals",
                     "delete that row, or if it is data give it another name"},
};

/* Where they differ. */
static const char *const REMEDIES_IN_COMMAND[COUNT_OF(FAULTS)] = {
    [FAULT_EMPTY] = "fill it in, or delete the row",
    [FAULT_MISSING] = "fill it in, or delete the row",
    [FAULT_WORDS] = "correct it, ask for another column, or choose rows with --only COLUMN=TEXT",
    [FAULT_DOUBTFUL_DATE] = "say which with --dates DMY or --dates MDY",
    [FAULT_SHORT_LENGTH] = "write a length as 8:15:00 or 0:08:15, or for moments add --arrivals",
    [FAULT_TIME_OF_DAY] = "take it with --arrivals, or in a difference such as End-Start",
};

static void add_clock_line(StringBuilder *text, CellText cell, const DataClock *clock)
{
    CellValue value = cell_value(cell, (Writing){0}, (ClassNames){0});
    const char *unit = clock->unit == 1              ? "SECONDS"
                       : clock->unit == HOUR_SECONDS ? "HOURS"
                       : clock->unit == DAY_SECONDS  ? "DAYS"
                                                     : "MINUTES";
    char start[40] = "00:00";
    struct tm parts;
    if (value.form == FORM_DATE && gmtime_r(&(time_t){(time_t)value.number}, &parts))
        strftime(start, sizeof start, "%Y-%m-%d 00:00", &parts);
    string_format(text, " $CLOCK: %s; \"%s\":", unit, start);
}

static void add_nearest_class(StringBuilder *text, CellText cell, const DataMeanings *meanings)
{
    char *word = cell_copy(cell);
    Suggestion nearest = {.wanted = word};
    for (size_t i = 0; i < meanings->word_count; i++)
        name_consider_suggestion(&nearest, meanings->words[i].name);
    string_add(text, ", nor one of $CLASSES");
    if (nearest.best)
        string_format(text, " (the nearest is %s)", nearest.best);
    free(word);
}

char *fault_describe(DataFault fault, const DataRequest *request)
{
    StringBuilder text = {0};
    if (cell_length(fault.cell)) {
        char *quoted = cell_quote(fault.cell);
        string_format(&text, ": %s", quoted);
        free(quoted);
    }
    string_format(&text, " %s", FAULTS[fault.kind].cause);
    if (fault.kind == FAULT_WORDS && cell_starts_like_a_number(fault.cell))
        string_add(&text, ", nor a time or a date in any known form");
    else if (fault.kind == FAULT_WORDS && request->meanings.word_count)
        add_nearest_class(&text, fault.cell, &request->meanings);
    const char *in_command = request->is_from_command ? REMEDIES_IN_COMMAND[fault.kind] : NULL;
    string_format(&text, "; %s", in_command ? in_command : FAULTS[fault.kind].remedy);
    if (fault.kind == FAULT_NO_CLOCK || fault.kind == FAULT_NO_DATED_CLOCK)
        add_clock_line(&text, fault.cell, &request->meanings.clock);
    return string_take(&text);
}
