#include "src/files/data/evidence.h"

#include "src/files/data/numeral.h"

#include <math.h>
#include <string.h>

enum { SHOWS_ORDER = SHOWS_DAY_FIRST | SHOWS_MONTH_FIRST };

/* With nothing else to go by, a point is a decimal point, except among semicolons. Of `1,200` under
   `950` there is no telling. */
static Writing usual_marks(const TableColumns *table)
{
    if (table->shape.separator == ',' && table->pair_reading == PAIR_IS_ONE_NUMBER)
        return (Writing){0};
    return table->shape.separator == ';' ? (Writing){.comma = MARK_OF_DECIMALS}
                                         : (Writing){.point = MARK_OF_DECIMALS};
}

ColumnEvidence evidence_start(const TableColumns *table, DateOrder stated)
{
    ColumnEvidence evidence = {.writing = usual_marks(table)};
    evidence.writing.dates = stated;
    evidence.first_order = stated == DATES_DMY   ? SHOWS_DAY_FIRST
                           : stated == DATES_MDY ? SHOWS_MONTH_FIRST
                                                 : 0;
    return evidence;
}

static CellSort sort_of(const CellValue *cell)
{
    if (cell->form <= FORM_CLASS)
        return cell->form == FORM_NUMBER ? SORT_NUMBERS : SORT_NAMES;
    return cell->form == FORM_DATE ? SORT_DATES : SORT_TIMES;
}

/* A bare 0 is a length in any unit, and 1 and 0 are truths. */
static size_t count_at_home(CellSort sort, size_t zeros, size_t ones)
{
    return sort == SORT_TIMES ? zeros : sort == SORT_NAMES ? zeros + ones : 0;
}

FaultKind evidence_judge(ColumnEvidence *evidence, const CellValue *cell, CellText text)
{
    if (!is_value_form(cell->form))
        return cell->form == FORM_WORDS ? FAULT_WORDS
               : cell_length(text)      ? FAULT_MISSING
                                        : FAULT_EMPTY;
    CellSort sort = sort_of(cell);
    bool is_zero = sort == SORT_NUMBERS && cell->number == 0,
         is_one = sort == SORT_NUMBERS && cell->number == 1;
    evidence->sorts[sort]++;
    evidence->zeros += is_zero;
    evidence->ones += is_one;
    if (evidence->sort && sort != evidence->sort && !count_at_home(evidence->sort, is_zero, is_one))
        return sort == SORT_NUMBERS && evidence->sort != SORT_NAMES ? FAULT_NUMBER_AMONG_TIMES
                                                                    : FAULT_UNLIKE_ITS_COLUMN;
    if ((cell->shows & SHOWS_DOUBTFUL_POINT && !evidence->writing.point) ||
        (cell->shows & SHOWS_DOUBTFUL_COMMA && !evidence->writing.comma))
        return FAULT_DOUBTFUL_MARK;
    if (cell->shows & SHOWS_DOUBTFUL_DATE && !evidence->writing.dates)
        return FAULT_DOUBTFUL_DATE;
    if (cell->shows & SHOWS_ORDER & ~evidence->first_order)
        return FAULT_CONTRARY_DATE;
    return isfinite(cell->number) ? FAULT_NONE : FAULT_TOO_LARGE;
}

static unsigned table_shows(TableEvidence *whole)
{
    const TableColumns *table = whole->table;
    const Rows *rows = table->shape.sample.rows;
    char separator =
        table->pair_reading == PAIR_IS_ONE_NUMBER ? NO_SEPARATOR : table->shape.separator;
    for (size_t row = table->headings.first_row; !whole->is_known && row < rows_count(rows);
         row++) {
        CellReader reader = {rows_text(rows, row), separator};
        for (CellText cell; cell_next(&reader, &cell);)
            whole->shows |= numeral_read(cell, (Writing){0}).shows & SHOWS_MARKS;
    }
    whole->is_known = true;
    return whole->shows;
}

static MarkUse conclude_mark(unsigned own, TableEvidence *whole, bool is_point)
{
    unsigned as_decimal = is_point ? SHOWS_DECIMAL_POINT : SHOWS_DECIMAL_COMMA;
    unsigned in_thousands = is_point ? SHOWS_POINT_IN_THOUSANDS : SHOWS_COMMA_IN_THOUSANDS;
    unsigned shows = own ? own : table_shows(whole);
    if (!shows)
        return is_point ? usual_marks(whole->table).point : usual_marks(whole->table).comma;
    if (shows & as_decimal)
        return shows & (SHOWS_DECIMAL_POINT | SHOWS_DECIMAL_COMMA) & ~as_decimal ? MARK_IN_DOUBT
                                                                                 : MARK_OF_DECIMALS;
    /* 2.125 under 1,5 may well be a slip, unless the file marks thousands elsewhere. */
    return !own || (own | table_shows(whole)) & in_thousands ? MARK_OF_THOUSANDS : MARK_IN_DOUBT;
}

static DateOrder conclude_order(const ColumnEvidence *evidence, const ColumnEvidence *partner)
{
    unsigned shown = evidence->shows & SHOWS_ORDER;
    if (!shown && partner)
        shown = partner->shows & SHOWS_ORDER;
    return shown == SHOWS_DAY_FIRST     ? DATES_DMY
           : shown == SHOWS_MONTH_FIRST ? DATES_MDY
                                        : DATES_UNSTATED;
}

/* The commonest, unless all are at home in one. With no clock, each time is refused for that. */
static CellSort conclude_sort(const ColumnEvidence *evidence, bool has_clock)
{
    CellSort commonest = SORT_NUMBERS;
    size_t all = 0, most = 0;
    for (CellSort sort = SORT_NUMBERS; sort < (has_clock ? SORT_COUNT : SORT_TIMES); sort++) {
        size_t count = evidence->sorts[sort] + count_at_home(sort, evidence->zeros, evidence->ones);
        all += evidence->sorts[sort];
        if (evidence->sorts[sort] && (count > most || (count == most && sort != SORT_NAMES))) {
            most = count;
            commonest = sort;
        }
    }
    return most < all ? commonest : SORT_ANY;
}

bool evidence_conclude(ColumnEvidence *evidence, const ColumnEvidence *partner,
                       TableEvidence *whole, DateOrder stated, bool has_clock)
{
    Writing before = evidence->writing, *writing = &evidence->writing;
    unsigned marks = evidence->shows & SHOWS_MARKS;
    if (evidence->shows & SHOWS_DOUBTFUL_POINT)
        writing->point = conclude_mark(marks, whole, true);
    if (evidence->shows & SHOWS_DOUBTFUL_COMMA)
        writing->comma = conclude_mark(marks, whole, false);
    if (evidence->shows & SHOWS_DOUBTFUL_DATE && !stated)
        writing->dates = conclude_order(evidence, partner);
    evidence->sort = conclude_sort(evidence, has_clock);
    return evidence->sort || before.point != writing->point || before.comma != writing->comma ||
           before.dates != writing->dates;
}
