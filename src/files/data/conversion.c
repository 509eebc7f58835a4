#include "src/files/data/conversion.h"

#include <math.h>

/* 1970 began on a Thursday. */
enum { FIRST_MONDAY = 4 * DAY_SECONDS };

static Conversion refusal(FaultKind fault)
{
    return (Conversion){.fault = fault};
}

static Conversion in_units(DataKind kind, double seconds, const DataClock *clock)
{
    return clock->unit > 0 ? (Conversion){FAULT_NONE, kind, seconds / clock->unit}
                           : refusal(FAULT_NO_CLOCK);
}

static double within(double seconds, double cycle)
{
    return seconds - cycle * floor(seconds / cycle);
}

static Conversion of_date(double whole, double fraction, const DataClock *clock)
{
    if (clock->unit > 0 && !clock->has_date)
        return refusal(FAULT_NO_DATED_CLOCK);
    return in_units(DATA_MOMENTS, whole - clock->start + fraction, clock);
}

static bool is_time_of_day(const CellValue *cell)
{
    return cell->form == FORM_CLOCK || cell->form == FORM_TIME_OF_DAY ||
           (cell->form == FORM_SHORT_CLOCK && cell->number >= 0 && cell->number <= DAY_SECONDS);
}

static Conversion of_time_of_day(const CellValue *cell, const DataClock *clock)
{
    if (!is_time_of_day(cell))
        return refusal(FAULT_NO_TIME_OF_DAY);
    double start = within(clock->start, DAY_SECONDS);
    return in_units(DATA_TIMES_OF_DAY, within(cell->number - start, DAY_SECONDS), clock);
}

Conversion conversion_of_cell(const CellValue *cell, ColumnUse use, const DataClock *clock)
{
    bool wants_moment = use == COLUMN_OF_MOMENTS;
    switch (cell->form) {
    case FORM_WORDS:
    case FORM_MISSING:
        break;
    case FORM_NUMBER:
        return (Conversion){FAULT_NONE, DATA_NUMBERS, cell->number};
    case FORM_TRUTH:
        return (Conversion){FAULT_NONE, DATA_TRUTHS, cell->number};
    case FORM_CLASS:
        return (Conversion){FAULT_NONE, DATA_TEXT, cell->number};
    case FORM_LENGTH:
        return in_units(DATA_LENGTHS, cell->number, clock);
    case FORM_CLOCK:
        return wants_moment ? of_time_of_day(cell, clock)
                            : in_units(DATA_LENGTHS, cell->number, clock);
    case FORM_SHORT_CLOCK:
        return wants_moment ? of_time_of_day(cell, clock) : refusal(FAULT_SHORT_LENGTH);
    case FORM_TIME_OF_DAY:
        return wants_moment ? of_time_of_day(cell, clock) : refusal(FAULT_TIME_OF_DAY);
    case FORM_TIME_OF_WEEK: {
        double start = within(clock->start - FIRST_MONDAY, WEEK_SECONDS);
        return wants_moment
                   ? in_units(DATA_TIMES_OF_WEEK, within(cell->number - start, WEEK_SECONDS), clock)
                   : refusal(FAULT_TIME_OF_DAY);
    }
    case FORM_DATE:
        return of_date(cell->number, cell->fraction, clock);
    }
    return refusal(FAULT_WORDS);
}

static bool is_length(const CellValue *cell)
{
    return cell->form == FORM_LENGTH || cell->form == FORM_CLOCK ||
           (cell->form == FORM_NUMBER && cell->number == 0);
}

/* Without the noise of subtracting fractions of a second. */
static double to_microseconds(double seconds)
{
    return nearbyint(seconds * 1e6) / 1e6;
}

Conversion conversion_of_difference(const CellValue *first, const CellValue *second,
                                    const DataClock *clock)
{
    double gap = first->number - second->number;
    if (first->form <= FORM_CLASS && second->form <= FORM_CLASS)
        return (Conversion){FAULT_NONE, DATA_NUMBERS, gap};
    if (first->form == FORM_DATE && second->form == FORM_DATE) {
        if (first->has_offset != second->has_offset)
            return refusal(FAULT_LONE_OFFSET);
        gap += (second->offset - first->offset) + (first->fraction - second->fraction);
    } else if (first->form == FORM_TIME_OF_WEEK && second->form == FORM_TIME_OF_WEEK) {
        gap += gap < 0 ? WEEK_SECONDS : 0;
    } else if (is_time_of_day(first) && is_time_of_day(second)) {
        gap += gap < 0 ? DAY_SECONDS : 0;
    } else if (!is_length(first) || !is_length(second)) {
        return refusal(FAULT_UNLIKE_THE_OTHER);
    }
    return in_units(DATA_LENGTHS, to_microseconds(gap), clock);
}

Conversion conversion_of_sum(const CellValue *date, const CellValue *time, const DataClock *clock)
{
    if (date->form != FORM_DATE || within(date->number, DAY_SECONDS) != 0 || !is_time_of_day(time))
        return refusal(FAULT_NO_DATE_AND_TIME);
    return of_date(date->number, time->number, clock);
}
