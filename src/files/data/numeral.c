#include "src/files/data/numeral.h"

#include "lang/text/display.h"
#include "lang/text/names.h"

#include <string.h>

/* Room for the largest double written out in full. */
enum { LONGEST_NUMERAL = 400 };

/* One character of ASCII for each that was written; a blank for each kind of space or apostrophe.
 */
typedef struct {
    char text[LONGEST_NUMERAL + 1];
} Plain;

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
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

Numeral numeral_examine(CellText cell)
{
    Plain plain = {{0}};
    make_plain(cell, &plain);
    const char *text = plain.text;
    bool has_point = strchr(text, '.'), has_comma = strchr(text, ',');
    bool with_point = reads_with(text, '.');
    if (!has_point && !has_comma)
        return (Numeral){.is_number = with_point, .decimal_mark = '.'};
    bool with_comma = reads_with(text, ',');
    if (with_point && with_comma && !strchr(text, 'e'))
        return (Numeral){.is_number = true, .doubtful_mark = has_point ? '.' : ','};
    /* Beside an exponent, a lone mark is a decimal one. */
    if (with_point && (has_point || !with_comma))
        return (Numeral){true, '.', 0,
                         SHOWS_DECIMAL_POINT | (has_comma ? SHOWS_COMMA_IN_THOUSANDS : 0U)};
    if (with_comma)
        return (Numeral){true, ',', 0,
                         SHOWS_DECIMAL_COMMA | (has_point ? SHOWS_POINT_IN_THOUSANDS : 0U)};
    return (Numeral){0};
}

double numeral_value(CellText cell, char decimal_mark)
{
    Plain plain;
    make_plain(cell, &plain);
    char *kept = plain.text;
    for (const char *at = plain.text; *at; at++) {
        if (*at == decimal_mark)
            *kept++ = '.';
        else if (*at != ' ' && *at != other_mark(decimal_mark))
            *kept++ = *at;
    }
    *kept = '\0';
    return strtod(plain.text, NULL);
}
