#include "src/files/data/numeral.h"

#include "lang/text/display.h"
#include "lang/text/names.h"

#include <stdlib.h>
#include <string.h>

/* Room for the largest double written out in full. */
enum { LONGEST_NUMERAL = 400 };

/* One character of ASCII for each that was written; a blank for each kind of space or apostrophe.
 */
typedef struct {
    char text[LONGEST_NUMERAL + 1];
} Plain;

static char other_mark(char mark)
{
    return mark == '.' ? ',' : '.';
}

static size_t count_digits(const char *text)
{
    size_t count = 0;
    while (is_digit(text[count]))
        count++;
    return count;
}

static char plain_character(int32_t code)
{
    if (code >= 0xFF01 && code <= 0xFF5E) /* the full-width forms of ASCII */
        code += '!' - 0xFF01;
    if (text_is_minus(code))
        return '-';
    if (code == '\'' || code == 0x2019 || (code != '\t' && text_is_blank(code)))
        return ' ';
    if (code == 'E' || code == 'D' || code == 'd') /* FORTRAN writes 1.5D+03 */
        return 'e';

    return code < 0x80 ? (char)code : '?';
}

static void make_plain(CellText cell, Plain *plain)
{
    size_t length = 0;
    for (const char *at = cell.start; at < cell.end && cell_length(cell) <= LONGEST_NUMERAL;) {
        if (is_digit(*at) || *at == '.' || *at == ',') {
            plain->text[length++] = *at++;
            continue;
        }
        int32_t code;
        at += text_read_character(at, (size_t)(cell.end - at), &code);
        plain->text[length++] = plain_character(code);
    }
    plain->text[length] = '\0';
}

/* Groups are of three digits; in India all but the last are of two. */
static const char *skip_whole_part(const char *text, char decimal_mark)
{
    size_t size = count_digits(text);
    const char *first_end = text + size, *end = first_end;
    char mark = *end;
    if (size == 0 || size > 3 || *text == '0' || (mark != ' ' && mark != other_mark(decimal_mark)))
        return end;
    while (*end == mark && count_digits(end + 1) == 2 && mark == ',')
        end += 3;
    const char *pairs_end = end;
    while (*end == mark && count_digits(end + 1) == 3)
        end += 4;
    return end > pairs_end ? end : first_end;
}

static bool reads_with(const char *text, char decimal_mark)
{
    text += *text == '-' || *text == '+';
    const char *end = skip_whole_part(text, decimal_mark);
    size_t whole = (size_t)(end - text), fraction = 0;
    if (*end == decimal_mark) {
        fraction = count_digits(end + 1);
        end += 1 + fraction;
        /* `.5` and `5.` are numbers, but `,5` and `5,` are more likely parts of a list. */
        if (decimal_mark == ',' && (!whole || !fraction))
            return false;
    }
    if (*end == 'e') {
        const char *digits = end + 1 + (end[1] == '-' || end[1] == '+');
        end = is_digit(*digits) ? digits + count_digits(digits) : end;
    }
    return !*end && whole + fraction > 0;
}

static double plain_value(Plain *plain, char decimal_mark)
{
    char *kept = plain->text;
    for (const char *at = plain->text; *at; at++) {
        if (*at == decimal_mark)
            *kept++ = '.';
        else if (*at != ' ' && *at != other_mark(decimal_mark))
            *kept++ = *at;
    }
    *kept = '\0';
    return strtod(plain->text, NULL);
}

static Numeral read_any(CellText cell, Writing writing)
{
    Plain plain = {{0}};
    make_plain(cell, &plain);
    const char *text = plain.text;
    bool has_point = strchr(text, '.'), has_comma = strchr(text, ',');
    bool with_point = reads_with(text, '.');
    bool with_comma = (has_point || has_comma) && reads_with(text, ',');
    if (with_point && with_comma && !strchr(text, 'e')) {
        char mark = has_point ? '.' : ',';
        bool is_thousands = (has_point ? writing.point : writing.comma) == MARK_OF_THOUSANDS;
        return (Numeral){true, plain_value(&plain, is_thousands ? other_mark(mark) : mark),
                         has_point ? SHOWS_DOUBTFUL_POINT : SHOWS_DOUBTFUL_COMMA};
    }
    /* Beside an exponent, a lone mark is a decimal one. */
    if (with_point && (has_point || !with_comma))
        return (Numeral){true, plain_value(&plain, '.'),
                         (has_point || has_comma ? SHOWS_DECIMAL_POINT : 0U) |
                             (has_comma ? SHOWS_COMMA_IN_THOUSANDS : 0U)};
    if (with_comma)
        return (Numeral){true, plain_value(&plain, ','),
                         SHOWS_DECIMAL_COMMA | (has_point ? SHOWS_POINT_IN_THOUSANDS : 0U)};
    return (Numeral){0};
}

/* Spares dates and words the slow way. */
static bool may_go_on(char character, bool is_first)
{
    return (unsigned char)character >= 0x80 || strchr(is_first ? "+." : ".,' eEdD", character);
}

/* Most numbers are a few digits and at most one mark. Both the digits and the power of ten are then
   exact, so their quotient is rounded as strtod would round it. */
Numeral numeral_read(CellText cell, Writing writing)
{
    static const double TENS[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const char *first = cell.start + (cell_length(cell) && *cell.start == '-'), *mark = NULL;
    uint64_t digits = 0;
    for (const char *at = first; at < cell.end; at++) {
        if (is_digit(*at))
            digits = 10 * digits + (uint64_t)(*at - '0');
        else if (!mark && (*at == '.' || *at == ',') && at > first && at + 1 < cell.end)
            mark = at;
        else
            return may_go_on(*at, at == first) ? read_any(cell, writing) : (Numeral){0};
    }
    if (first == cell.end || (size_t)(cell.end - first) >= COUNT_OF(TENS))
        return read_any(cell, writing);
    size_t decimals = mark ? (size_t)(cell.end - mark - 1) : 0;
    unsigned shows = !mark ? 0U : *mark == '.' ? SHOWS_DECIMAL_POINT : SHOWS_DECIMAL_COMMA;
    if (decimals == 3 && mark - first <= 3 && *first != '0') {
        shows = *mark == '.' ? SHOWS_DOUBTFUL_POINT : SHOWS_DOUBTFUL_COMMA;
        decimals = (*mark == '.' ? writing.point : writing.comma) == MARK_OF_THOUSANDS ? 0 : 3;
    }
    double size = (double)digits / TENS[decimals];
    return (Numeral){true, first > cell.start ? -size : size, shows};
}
