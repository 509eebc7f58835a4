#include "src/files/data/times.h"

#include "lang/base/memory.h"
#include "src/files/data/numeral.h"

#include <math.h>

double times_unit_seconds(CellText word)
{
    static const struct {
        double seconds;
        const char *names[10];
    } UNITS[] = {
        {MINUTE_SECONDS, {"min", "mins", "minute", "minutes", "minuten", "minutos", "mn", "m"}},
        {1, {"s", "sec", "secs", "second", "seconds", "sek", "sekunden", "seg"}},
        {HOUR_SECONDS, {"h", "hr", "hrs", "hour", "hours", "std", "stunden", "heures", "horas"}},
        {DAY_SECONDS, {"d", "day", "days", "tage", "jours"}},
        {WEEK_SECONDS, {"w", "wk", "wks", "week", "weeks"}},
        {1e-3, {"ms", "msec", "millisecond", "milliseconds"}},
    };
    for (size_t i = 0; cell_length(word) && i < COUNT_OF(UNITS); i++)
        if (cell_is_among(word, UNITS[i].names))
            return UNITS[i].seconds;
    return 0;
}

static double scan_fraction(Scan *scan)
{
    Scan rest = *scan;
    if (!(scan_character(&rest, '.') || scan_character(&rest, ',')) || !is_digit(scan_peek(&rest)))
        return 0;
    int digits, count = scan_digits(&rest, 9, &digits);
    while (is_digit(scan_peek(&rest)))
        rest.start++;
    *scan = rest;
    double scale = 1;
    while (count--)
        scale *= 10;
    return digits / scale;
}

/* The `:15` of 8:15. */
static bool scan_sixtieths(Scan *scan, char colon, int *value)
{
    Scan rest = *scan;
    int read;
    if (!scan_character(&rest, colon) || scan_digits(&rest, 2, &read) != 2 || read >= 60)
        return false;
    *scan = rest;
    *value = read;
    return true;
}

/* Gives the hours that AM or PM adds, or -1 if neither follows. */
static int scan_half_day(Scan *scan)
{
    Scan rest = *scan;
    scan_blanks(&rest);
    char half = (char)(scan_peek(&rest) | ' ');
    if (half != 'a' && half != 'p')
        return -1;
    rest.start++;
    if (scan_character(&rest, '.'))
        scan_blanks(&rest);
    if (!scan_word_among(&rest, (const char *const[]){"m", NULL}))
        return -1;
    scan_character(&rest, '.');
    *scan = rest;
    return half == 'p' ? 12 : 0;
}

bool times_scan_of_day(Scan *scan, bool follows_date, CellValue *time)
{
    Scan rest = *scan;
    int hours, minutes = 0, seconds = 0;
    if (!scan_digits(&rest, 2, &hours))
        return false;
    char colon = follows_date && scan_peek(&rest) == '.' ? '.' : ':';
    bool has_minutes = scan_sixtieths(&rest, colon, &minutes);
    bool has_seconds = has_minutes && scan_sixtieths(&rest, colon, &seconds);
    double fraction = has_seconds ? scan_fraction(&rest) : 0;
    int half = scan_half_day(&rest);
    if ((half >= 0 ? hours > 12 : !has_minutes) || (colon == '.' && !has_seconds))
        return false;
    int total = (half >= 0 ? hours % 12 + half : hours) * HOUR_SECONDS + minutes * 60 + seconds;
    if (total + fraction > DAY_SECONDS)
        return false;
    CellForm form = half >= 0 ? FORM_TIME_OF_DAY : has_seconds ? FORM_CLOCK : FORM_SHORT_CLOCK;
    *time = (CellValue){form, .number = total, .fraction = fraction};
    *scan = rest;
    return true;
}

/* 100:03:27 and 1.02:03:27, of any number of hours or days; 3:27.5, whose fraction shows that it
   ends in seconds; and 75:30, which nothing explains. */
static CellValue scan_stopwatch(Scan *scan)
{
    int days = 0, first, second, third;
    if (!scan_digits(scan, 9, &first))
        return (CellValue){0};
    if (scan_character(scan, '.')) {
        days = first;
        if (scan_digits(scan, 2, &first) != 2)
            return (CellValue){0};
    }
    if (!scan_sixtieths(scan, ':', &second))
        return (CellValue){0};
    double whole = (double)days * DAY_SECONDS + (double)first * HOUR_SECONDS + second * 60;
    if (scan_sixtieths(scan, ':', &third))
        return (CellValue){FORM_LENGTH, .number = whole + third + scan_fraction(scan)};
    if (days || scan_is_done(scan))
        return (CellValue){days ? FORM_WORDS : FORM_SHORT_CLOCK, .number = whole};
    return (CellValue){FORM_LENGTH, .number = first * 60.0 + second + scan_fraction(scan)};
}

static Numeral scan_amount(Scan *scan, Writing writing)
{
    CellText amount = {scan->start, scan->start};
    while (amount.end < scan->end && (is_digit(*amount.end) || strchr(".,", *amount.end)))
        amount.end++;
    scan->start = amount.end;
    return numeral_read(amount, writing);
}

/* PT3M27S. Months and years have no one length. */
static CellValue scan_iso_length(Scan *scan)
{
    CellValue length = {0};
    bool is_in_day = false;
    for (double larger = INFINITY; !scan_is_done(scan);) {
        is_in_day |= scan_character(scan, 'T') || scan_character(scan, 't');
        Numeral amount = scan_amount(scan, (Writing){0});
        CellText letter = {scan->start, scan->start + (scan_peek(scan) > 0)};
        scan->start = letter.end;
        double unit = times_unit_seconds(letter);
        if (!amount.is_number || unit == 0 || unit >= larger || is_in_day != (unit < DAY_SECONDS))
            return (CellValue){0};
        length = (CellValue){FORM_LENGTH, .number = length.number + amount.value * unit};
        larger = unit;
    }
    return length;
}

/* `5 min`, `1h 30m` or `1 day, 2:00:00`. In pandas' `-1 days +23:00:00` the minus is the days'. */
static CellValue scan_worded_length(Scan *scan, Writing writing, bool is_negative)
{
    CellValue length = {0};
    size_t parts = 0;
    for (double larger = INFINITY; !scan_is_done(scan); parts++) {
        if (larger == DAY_SECONDS && memchr(scan->start, ':', cell_length(*scan))) {
            bool is_added = scan_character(scan, '+');
            CellValue rest = scan_stopwatch(scan);
            length.number += is_negative ? -rest.number : rest.number;
            return rest.form == FORM_LENGTH && is_added == is_negative ? length : (CellValue){0};
        }
        Numeral amount = scan_amount(scan, writing);
        scan_blanks(scan);
        CellText word = scan_word(scan);
        double unit = amount.is_number ? times_unit_seconds(word) : 0;
        scan_character(scan, '.');
        /* Alone, `5 m` may be metres or millions. */
        if (unit == 0 || unit >= larger || (!parts && scan_is_done(scan) && cell_says(word, "m")))
            return (CellValue){0};
        length = (CellValue){FORM_LENGTH, length.shows | amount.shows,
                             .number = length.number + amount.value * unit};
        larger = unit;
        if (cell_length(*scan) > 1)
            scan_character(scan, ',');
        scan_blanks(scan);
    }
    return length;
}

/* So that 1.1 h is 66 minutes exactly. */
static double to_nanoseconds(double seconds)
{
    return seconds > 1e-3 && seconds < 1e6 ? nearbyint(seconds * 1e9) / 1e9 : seconds;
}

CellValue times_read(CellText cell, Writing writing)
{
    Scan scan = cell;
    CellValue time;
    if (times_scan_of_day(&scan, false, &time) && scan_is_done(&scan))
        return (CellValue){time.form, .number = time.number + time.fraction};
    scan = cell;
    bool is_negative = scan_minus(&scan);
    Scan unsigned_text = scan;
    if (scan_character(&scan, 'P') || scan_character(&scan, 'p'))
        time = scan_iso_length(&scan);
    else
        time = scan_stopwatch(&scan);
    if (time.form == FORM_WORDS) {
        scan = unsigned_text;
        time = scan_worded_length(&scan, writing, is_negative);
    }
    time.number = is_negative ? -to_nanoseconds(time.number) : to_nanoseconds(time.number);
    return scan_is_done(&scan) ? time : (CellValue){0};
}
