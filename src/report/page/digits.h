/* Numbers as people read them: short, and with no more digits than are known. */
#ifndef SRC_REPORT_PAGE_DIGITS_H
#define SRC_REPORT_PAGE_DIGITS_H

typedef struct {
    char text[24];
} Digits;

typedef struct {
    Digits mean, half_width;
} EstimateDigits;

/* About four significant digits, but all of a count's; `-` if it is undefined. */
Digits digits_of_result(double value);
/* Three significant digits, for a picture or an aside. */
Digits digits_in_brief(double value);
/* For what the user chose: a time, a parameter, the edge of a cell. */
Digits digits_of_setting(double value);
/* The half-width has two significant digits, and the mean ends at the same place. An undefined
   half-width gives empty text. */
EstimateDigits digits_of_estimate(double mean, double half_width);

#endif
