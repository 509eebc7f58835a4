#include "lang/model/clock.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <time.h>

enum { FIRST_MONDAY = 4, EPOCH_YEAR = 1970, LAST_DAY = 2932896 };

static const struct {
    const char *name;
    double seconds;
} UNITS[] = {[CLOCK_NONE] = {"", 1},
             [CLOCK_SECONDS] = {"seconds", 1},
             [CLOCK_MINUTES] = {"minutes", 60},
             [CLOCK_HOURS] = {"hours", 3600},
             [CLOCK_DAYS] = {"days", SECONDS_IN_DAY}};

static const char *const DAYS[DAYS_IN_WEEK] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                               "Friday", "Saturday", "Sunday"};

const char *clock_unit_name(ClockUnit unit)
{
    return UNITS[unit].name;
}

double clock_unit_seconds(ClockUnit unit)
{
    return UNITS[unit].seconds;
}

/* -1 unless there are that many digits. */
static int read_digits(const char **text, int fewest, int most)
{
    int number = 0, count = 0;
    for (; count < most && isdigit((unsigned char)**text); count++)
        number = 10 * number + (*(*text)++ - '0');
    return count < fewest ? -1 : number;
}

static int read_after(const char **text, char sign, int fewest)
{
    if (**text != sign)
        return -1;
    ++*text;
    return read_digits(text, fewest, 2);
}

static int leap_years_to(int year)
{
    return year / 4 - year / 100 + year / 400;
}

static bool read_date(const char **text, ClockMoment *moment)
{
    static const int DAYS_BEFORE[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    int year = read_digits(text, 4, 4), month = read_after(text, '-', 1);
    int day = read_after(text, '-', 1), leap = leap_years_to(year) - leap_years_to(year - 1);
    if (year < 1 || month < 1 || month > 12 || day < 1 ||
        day > DAYS_BEFORE[month] - DAYS_BEFORE[month - 1] + (month == 2 ? leap : 0))
        return false;
    moment->kind = MOMENT_DATED;
    moment->day = 365 * (year - EPOCH_YEAR) + leap_years_to(year - 1) -
                  leap_years_to(EPOCH_YEAR - 1) + DAYS_BEFORE[month - 1] + (month > 2 ? leap : 0) +
                  day - 1;
    *text += **text == 'T';
    return true;
}

static bool read_weekday(const char **text, ClockMoment *moment)
{
    size_t length = 0;
    while (isalpha((unsigned char)(*text)[length]))
        length++;
    for (int day = 0; day < DAYS_IN_WEEK && length >= 3; day++) {
        if (!strncasecmp(*text, DAYS[day], length)) {
            *moment = (ClockMoment){MOMENT_OF_WEEK, FIRST_MONDAY + day, 0};
            *text += length;
            return true;
        }
    }
    return false;
}

static const char *after_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

bool clock_read_moment(const char *text, ClockMoment *moment)
{
    *moment = (ClockMoment){MOMENT_OF_DAY, FIRST_MONDAY, 0};
    text = after_blanks(text);
    if (isalpha((unsigned char)*text) ? !read_weekday(&text, moment)
                                      : strchr(text, '-') && !read_date(&text, moment))
        return false;
    text = after_blanks(text);
    if (!*text)
        return moment->kind != MOMENT_OF_DAY;
    int hours = read_digits(&text, 1, 2), minutes = read_after(&text, ':', 2);
    int seconds = *text == ':' ? read_after(&text, ':', 2) : 0;
    moment->seconds = 3600 * hours + 60 * minutes + seconds;
    return hours >= 0 && minutes >= 0 && minutes < 60 && seconds >= 0 && seconds < 60 &&
           moment->seconds <= SECONDS_IN_DAY && !*after_blanks(text);
}

double clock_time_of(const Clock *clock, ClockMoment moment)
{
    double seconds = (double)(moment.day - clock->start.day) * SECONDS_IN_DAY + moment.seconds -
                     clock->start.seconds;
    if (moment.kind != MOMENT_DATED) {
        double cycle = SECONDS_IN_DAY * (moment.kind == MOMENT_OF_WEEK ? DAYS_IN_WEEK : 1);
        seconds -= cycle * floor(seconds / cycle);
        /* 24:00 ends a day, and is never its start. */
        seconds = seconds == 0 && moment.seconds == SECONDS_IN_DAY ? cycle : seconds;
    }
    return seconds / UNITS[clock->unit].seconds;
}

ClockText clock_text(const Clock *clock, double time, ClockMomentKind kind)
{
    ClockText out = {""};
    double seconds = round((double)clock->start.day * SECONDS_IN_DAY + clock->start.seconds +
                           time * UNITS[clock->unit].seconds);
    struct tm parts;
    if (!clock->unit || !(fabs(seconds) < (double)LAST_DAY * SECONDS_IN_DAY) ||
        !gmtime_r(&(time_t){(time_t)seconds}, &parts))
        return out;
    char *end = out.text;
    if (kind == MOMENT_DATED && clock->start.kind == MOMENT_DATED)
        end += strftime(end, sizeof out.text, "%Y-%m-%d ", &parts);
    else if (kind != MOMENT_OF_DAY)
        end += snprintf(end, sizeof out.text, "%.3s ",
                        DAYS[(parts.tm_wday + DAYS_IN_WEEK - 1) % DAYS_IN_WEEK]);
    strftime(end, sizeof out.text - (size_t)(end - out.text), parts.tm_sec ? "%H:%M:%S" : "%H:%M",
             &parts);
    return out;
}

double clock_period_count(Periods periods, double length)
{
    /* The tolerance keeps 2.1/.7 from making a fourth. */
    if (periods.count || periods.width == 0)
        return periods.count;
    return fmax(1, ceil(length / periods.width - 1e-9));
}
