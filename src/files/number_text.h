/* Numbers as text that reads back to the same double. */
#ifndef SRC_FILES_NUMBER_TEXT_H
#define SRC_FILES_NUMBER_TEXT_H

typedef struct {
    char text[40];
} NumberText;

/* With no more digits than it takes: `3`, `0.1`, `1e-07`; also `inf`, `-inf` and `nan`. Zero has no
   sign. */
NumberText number_text(double value);
/* To 15 digits, the last of which may be one out. It is for long files, and ten times as fast. */
NumberText number_text_quickly(double value);
/* The double that its first significant digits, in decimal, read back to. */
double number_rounded(double value, int digits);

#endif
