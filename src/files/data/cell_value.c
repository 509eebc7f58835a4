#include "src/files/data/cell_value.h"

#include "lang/text/display.h"
#include "src/files/data/dates.h"
#include "src/files/data/numeral.h"
#include "src/files/data/times.h"

#include <utf8proc.h>

/* A sign such as `€` or `R$`, or a common code. */
static bool scan_currency(Scan *scan)
{
    static const char *const CODES[] = {"usd", "eur",       "gbp",       "chf", "jpy", "cny",
                                        "inr", "cad",       "aud",       "sek", "nok", "dkk",
                                        "kr",  "z\xC5\x82", "k\xC4\x8D", NULL};
    static const char *const COUNTRIES[] = {"us", "ca", "c", "au", "a", "nz", "hk", "r", NULL};
    if (scan_word_among(scan, CODES))
        return true;
    Scan rest = *scan;
    scan_word_among(&rest, COUNTRIES);
    int32_t code = 0;
    if (!scan_is_done(&rest))
        rest.start += text_read_character(rest.start, cell_length(rest), &code);
    if (utf8proc_category(code) != UTF8PROC_CATEGORY_SC)
        return false;
    *scan = rest;
    return true;
}

static CellValue read_leading_currency(CellText cell, Writing writing)
{
    Scan scan = cell;
    bool is_negative = scan_minus(&scan);
    bool is_english = scan_peek(&scan) == '$' || strncmp(scan.start, "\xC2\xA3", 2) == 0;
    if (!scan_currency(&scan))
        return (CellValue){0};
    scan_blanks(&scan);
    Numeral amount = numeral_read(scan, writing);
    /* Nobody who writes $1,200 means a dollar and a fifth. */
    if (is_english && amount.shows & SHOWS_DOUBTFUL_COMMA) {
        amount = numeral_read(scan, (Writing){.comma = MARK_OF_THOUSANDS});
        amount.shows = SHOWS_DECIMAL_POINT | SHOWS_COMMA_IN_THOUSANDS;
    }
    if (!amount.is_number || (is_negative && amount.value < 0))
        return (CellValue){0};
    return (CellValue){FORM_NUMBER, amount.shows,
                       .number = is_negative ? -amount.value : amount.value};
}

static CellValue read_share_or_money(CellText cell, Writing writing)
{
    Scan sign = {cell.end, cell.end};
    while (sign.start > cell.start && !is_digit(sign.start[-1]))
        sign.start--;
    Numeral amount = numeral_read((CellText){cell.start, sign.start}, writing);
    if (!amount.is_number)
        return read_leading_currency(cell, writing);
    scan_blanks(&sign);
    bool is_share = scan_character(&sign, '%') || scan_text(&sign, "\xEF\xBC\x85");
    if (!(is_share || scan_currency(&sign)) || !scan_is_done(&sign))
        return (CellValue){0};
    return (CellValue){FORM_NUMBER, amount.shows,
                       .number = is_share ? amount.value / 100 : amount.value};
}

static CellValue read_word(CellText cell, ClassNames classes)
{
    /* A spreadsheet writes TRUE and FALSE in its own language. */
    static const char *const TRUE_WORDS[] = {"true", "yes", "wahr", "vrai", "verdadero", NULL};
    static const char *const FALSE_WORDS[] = {"false", "no", "falsch", "faux", "falso", NULL};
    for (size_t i = 0; i < classes.count; i++)
        if (cell_says(cell, classes.items[i].name))
            return (CellValue){FORM_CLASS, .number = classes.items[i].value};
    if (cell_is_missing(cell))
        return (CellValue){.form = FORM_MISSING};
    if (cell_is_among(cell, TRUE_WORDS))
        return (CellValue){FORM_TRUTH, .number = 1};
    return (CellValue){.form = cell_is_among(cell, FALSE_WORDS) ? FORM_TRUTH : FORM_WORDS};
}

static bool has_digit(CellText cell)
{
    while (cell.start < cell.end && !is_digit(*cell.start))
        cell.start++;
    return cell.start < cell.end;
}

CellValue cell_value(CellText cell, Writing writing, ClassNames classes)
{
    if (!cell_length(cell))
        return (CellValue){.form = FORM_MISSING};
    Numeral numeral = numeral_read(cell, writing);
    if (numeral.is_number)
        return (CellValue){FORM_NUMBER, numeral.shows, .number = numeral.value};
    CellValue value = is_digit(*cell.start) ? (CellValue){0} : read_word(cell, classes);
    if (value.form != FORM_WORDS || !has_digit(cell))
        return value;
    value = dates_read(cell, writing.dates);
    if (value.form == FORM_WORDS)
        value = times_read(cell, writing);
    return value.form == FORM_WORDS ? read_share_or_money(cell, writing) : value;
}
