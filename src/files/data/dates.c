#include "src/files/data/dates.h"

#include "lang/base/memory.h"
#include "src/files/data/times.h"

typedef struct {
    int year, month, day;
    unsigned shows;
    CellValue time; /* of day, with its offset; FORM_WORDS if there is none yet */
} Date;

/* English, German, French and Spanish. */
static const char *const MONTHS[12][10] = {
    {"jan", "january", "januar", "janv", "janvier", "ene", "enero"},
    {"feb", "february", "februar", "f\xC3\xA9vr", "f\xC3\xA9vrier", "febrero"},
    {"mar", "march", "m\xC3\xA4r", "m\xC3\xA4rz", "mrz", "mars", "marzo"},
    {"apr", "april", "avr", "avril", "abr", "abril"},
    {"may", "mai", "mayo"},
    {"jun", "june", "juni", "juin", "junio"},
    {"jul", "july", "juli", "juil", "juillet", "julio"},
    {"aug", "august", "ao\xC3\xBBt", "ago", "agosto"},
    {"sep", "sept", "september", "septembre", "septiembre"},
    {"oct", "october", "okt", "oktober", "octobre", "octubre"},
    {"nov", "november", "novembre", "noviembre"},
    {"dec", "december", "dez", "dezember",
     "d\xC3\xA9"
     "c",
     "d\xC3\xA9"
     "cembre",
     "dic", "diciembre"},
};

static const char *const WEEKDAYS[7][5] = {
    {"mon", "monday"},    {"tue", "tues", "tuesday"},
    {"wed", "wednesday"}, {"thu", "thur", "thurs", "thursday"},
    {"fri", "friday"},    {"sat", "saturday"},
    {"sun", "sunday"},
};

/* Some of these names mean other zones elsewhere. But offsets only count in differences, where all
   that matters is the hour between a zone's winter and its summer. */
static const struct {
    const char *name;
    int hours;
} ZONES[] = {
    {"z", 0},    {"utc", 0},  {"gmt", 0},  {"wet", 0},  {"bst", 1},   {"west", 1},  {"cet", 1},
    {"cest", 2}, {"eet", 2},  {"eest", 3}, {"jst", 9},  {"aest", 10}, {"aedt", 11}, {"est", -5},
    {"edt", -4}, {"cst", -6}, {"cdt", -5}, {"mst", -7}, {"mdt", -6},  {"pst", -8},  {"pdt", -7},
};

/* From 1, or 0 if none is next. */
static int scan_month(Scan *scan)
{
    for (int month = 0; month < 12 && !is_digit(scan_peek(scan)); month++)
        if (scan_word_among(scan, MONTHS[month])) {
            scan_character(scan, '.');
            return month + 1;
        }
    return 0;
}

/* From 0 for Monday, or -1. */
static int scan_weekday(Scan *scan)
{
    for (int day = 0; day < 7 && !is_digit(scan_peek(scan)); day++)
        if (scan_word_among(scan, WEEKDAYS[day])) {
            scan_character(scan, '.');
            scan_character(scan, ',');
            scan_blanks(scan);
            return day;
        }
    return -1;
}

/* Two digits stand for 1969 to 2068, as in POSIX. */
static bool scan_year(Scan *scan, bool may_be_short, int *year)
{
    int digits = scan_digits(scan, 4, year);
    if (digits == 2 && may_be_short)
        *year += *year < 69 ? 2000 : 1900;
    return digits == 4 || (digits == 2 && may_be_short);
}

static void scan_zone(Scan *scan, CellValue *time)
{
    Scan rest = *scan;
    scan_blanks(&rest);
    CellText word = scan_word(&rest);
    for (size_t i = 0; cell_length(word) && !time->has_offset && i < COUNT_OF(ZONES); i++)
        if (cell_says(word, ZONES[i].name)) {
            time->offset = ZONES[i].hours * HOUR_SECONDS;
            time->has_offset = true;
            *scan = rest;
        }
    int sign = scan_character(&rest, '+') ? 1 : -scan_minus(&rest), hours, minutes;
    if ((cell_length(word) && !time->has_offset) || !sign || !scan_digits(&rest, 2, &hours))
        return;
    bool has_colon = scan_character(&rest, ':');
    int digits = scan_digits(&rest, 2, &minutes);
    if (hours > 14 || minutes >= 60 || (digits != 2 && (digits || has_colon)))
        return;
    time->offset = sign * (hours * HOUR_SECONDS + minutes * 60);
    time->has_offset = true;
    *scan = rest;
}

/* With whatever sets it apart from the date. */
static void scan_time(Scan *scan, Date *date)
{
    static const char *const LINKS[] = {"t", "at", NULL};
    Scan rest = *scan;
    bool has_comma = scan_character(&rest, ',');
    if (!scan_character(&rest, ':') && !scan_character(&rest, '_') && !scan_blanks(&rest) &&
        has_comma)
        return;
    if (scan_word_among(&rest, LINKS) || (rest.start > scan->start && scan_minus(&rest)))
        scan_blanks(&rest);
    if (rest.start == scan->start || !times_scan_of_day(&rest, true, &date->time))
        return;
    scan_zone(&rest, &date->time);
    *scan = rest;
}

static void scan_ordinal(Scan *scan)
{
    scan_word_among(scan, (const char *const[]){"st", "nd", "rd", "th", NULL});
}

/* `March 2, 2026`, or `Mar 2 08:15:00 2026` as Unix has it. */
static bool scan_month_first(Scan *scan, Date *date)
{
    date->month = scan_month(scan);
    bool has_dashes = scan_character(scan, '-');
    scan_blanks(scan);
    if (!date->month || !scan_digits(scan, 2, &date->day))
        return false;
    scan_ordinal(scan);
    scan_time(scan, date);
    bool is_apart = scan_character(scan, has_dashes ? '-' : ',');
    return (scan_blanks(scan) || is_apart) && scan_year(scan, has_dashes, &date->year);
}

/* After the day: ` Mar 2026`, `-Mar-26`, `. März 2026` or `MAR2026`. */
static bool scan_named_month(Scan *scan, Date *date)
{
    scan_ordinal(scan);
    char mark = scan_peek(scan);
    scan->start += mark == '-' || mark == '/' || mark == '.';
    bool has_blanks = scan_blanks(scan);
    date->month = scan_month(scan);
    if (!date->month ||
        (mark != '.' && !has_blanks && !scan_character(scan, mark) && strchr("-/", mark)))
        return false;
    scan_character(scan, ',');
    scan_blanks(scan);
    return scan_year(scan, !has_blanks, &date->year);
}

/* After the year: `-03-02`, `-Mar-02` or `年3月2日`. */
static bool scan_year_first(Scan *scan, Date *date)
{
    if (scan_text(scan, "\xE5\xB9\xB4"))
        return scan_digits(scan, 2, &date->month) && scan_text(scan, "\xE6\x9C\x88") &&
               scan_digits(scan, 2, &date->day) && scan_text(scan, "\xE6\x97\xA5");
    char mark = scan_peek(scan);
    if (mark != '-' && mark != '/' && mark != '.')
        return false;
    scan->start++;
    if (!scan_digits(scan, 2, &date->month))
        date->month = scan_month(scan);
    return scan_character(scan, mark) && scan_digits(scan, 2, &date->day);
}

/* After the year of 20260302T081500Z. With no T it would be a number. */
static bool scan_compact(Scan *scan, Date *date)
{
    int hours, minutes, seconds;
    if (scan_digits(scan, 2, &date->month) != 2 || scan_digits(scan, 2, &date->day) != 2 ||
        !scan_character(scan, 'T') || scan_digits(scan, 2, &hours) != 2 ||
        scan_digits(scan, 2, &minutes) != 2 || scan_digits(scan, 2, &seconds) == 1)
        return false;
    date->time = (CellValue){FORM_CLOCK, .number = hours * HOUR_SECONDS + minutes * 60 + seconds};
    scan_zone(scan, &date->time);
    return hours < 24 && minutes < 60 && seconds < 60;
}

/* After the first number of 03/02/2026. */
static bool scan_year_last(Scan *scan, int first, DateOrder order, Date *date)
{
    char mark = *scan->start++;
    int second;
    if (!scan_digits(scan, 2, &second) || !scan_character(scan, mark) ||
        !scan_year(scan, true, &date->year))
        return false;
    if (first != second)
        date->shows = first > 12    ? SHOWS_DAY_FIRST
                      : second > 12 ? SHOWS_MONTH_FIRST
                                    : SHOWS_DOUBTFUL_DATE;
    bool is_month_first = second > 12 || (first <= 12 && order == DATES_MDY);
    date->month = is_month_first ? first : second;
    date->day = is_month_first ? second : first;
    return true;
}

static bool scan_date(Scan *scan, DateOrder order, Date *date)
{
    int first, digits = scan_digits(scan, 4, &first);
    if (digits == 4) {
        date->year = first;
        return is_digit(scan_peek(scan)) ? scan_compact(scan, date) : scan_year_first(scan, date);
    }
    if (digits == 0 || digits == 3)
        return digits == 0 && scan_month_first(scan, date);
    if (cell_length(*scan) > 1 && is_digit(scan->start[1]))
        return strchr("-/.", *scan->start) && scan_year_last(scan, first, order, date);
    date->day = first;
    return scan_named_month(scan, date);
}

static bool is_leap(int year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

/* False if there is no such day. */
static bool count_days_since_1970(const Date *date, int *days)
{
    enum { DAYS_BEFORE_1970 = 719162 };
    static const int BEFORE[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    if (date->year < 1 || date->month < 1 || date->month > 12 || date->day < 1)
        return false;
    int years = date->year - 1, leap = is_leap(date->year);
    *days = 365 * years + years / 4 - years / 100 + years / 400 - DAYS_BEFORE_1970 +
            BEFORE[date->month - 1] + (date->month > 2 ? leap : 0) + date->day - 1;
    return date->day <=
           BEFORE[date->month] - BEFORE[date->month - 1] + (date->month == 2 ? leap : 0);
}

CellValue dates_read(CellText cell, DateOrder order)
{
    Scan scan = cell;
    Date date = {0};
    int weekday = scan_weekday(&scan), days;
    Scan rest = scan;
    if (weekday >= 0 && times_scan_of_day(&rest, false, &date.time) && scan_is_done(&rest))
        return (CellValue){FORM_TIME_OF_WEEK,
                           .number = weekday * DAY_SECONDS + date.time.number + date.time.fraction};
    if (!scan_date(&scan, order, &date) || !count_days_since_1970(&date, &days))
        return (CellValue){0};
    if (date.time.form == FORM_WORDS)
        scan_time(&scan, &date);
    CellValue moment = date.time;
    moment.form = scan_is_done(&scan) ? FORM_DATE : FORM_WORDS;
    moment.shows = scan_is_done(&scan) ? date.shows : 0;
    moment.number += (double)days * DAY_SECONDS;
    return moment;
}
