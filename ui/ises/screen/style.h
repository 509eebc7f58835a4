/* What a cell means. The theme decides how that looks on each kind of terminal. */
#ifndef UI_ISES_SCREEN_STYLE_H
#define UI_ISES_SCREEN_STYLE_H

typedef enum {
    STYLE_PLAIN,
    STYLE_STRONG,
    STYLE_FAINT, /* axes, rules, line numbers, hints */
    STYLE_TITLE,
    STYLE_SELECTED,
    STYLE_MARKED, /* a background milder than a selection's: a match, the line being run */
    STYLE_GOOD,
    STYLE_WARNING,
    STYLE_ERROR,

    STYLE_BAR, /* the menu bar */
    STYLE_BAR_KEY,
    STYLE_KEY, /* the name of a key, on the plain background */
    STYLE_INPUT,

    STYLE_MEAN, /* a curve that must stand out from another */

    STYLE_COMMENT,
    STYLE_KEYWORD,
    STYLE_NODE_KIND,
    STYLE_FUNCTION,
    STYLE_NUMBER,
    STYLE_STRING,
    STYLE_PUNCTUATION,
    STYLE_FAULT, /* the text that an error points at */
    STYLE_DOUBT, /* the text that a warning points at */

    /* Hues that read on dark and light backgrounds. In monochrome all are plain. */
    STYLE_BLUE,
    STYLE_ORANGE,
    STYLE_GREEN,
    STYLE_MAGENTA,
    STYLE_CYAN,
    STYLE_RED,

    STYLE_COUNT
} Style;

#endif
