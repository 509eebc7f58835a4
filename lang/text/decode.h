/* A file's bytes as UTF-8 text with LF line ends, and the way back. */
#ifndef LANG_TEXT_DECODE_H
#define LANG_TEXT_DECODE_H

#include "lang/text/encoding.h"

/* A zeroed format is plain UTF-8 with LF. */
typedef struct {
    Encoding encoding;
    bool has_mark;    /* a byte-order mark */
    LineEnd line_end; /* the commonest */
} TextFormat;

typedef struct {
    unsigned char end; /* a LineEnd */
    bool is_legacy;    /* a line of Windows-1252 pasted into UTF-8 */
} LineFormat;

/* A zeroed one stands for a new, empty file. */
typedef struct {
    char *text; /* terminated, with no other NUL; never normalised */
    size_t length;
    TextFormat format;
    LineFormat *lines;     /* one for each line, or NULL if all follow `format` */
    StringBuilder trailer; /* the bytes from a final Ctrl-Z on */
} DecodedText;

/* On failure `*problem`, which the caller frees, completes a sentence that starts with the file's
   name: "is a PDF document, not plain text; ...". */
bool text_decode(const char *bytes, size_t length, DecodedText *decoded, char **problem);
void text_free_decoded(DecodedText *decoded);
/* The same for text that will not be saved again, with no second copy of a large file in UTF-8. */
bool text_decode_in_place(StringBuilder *bytes, char **problem);

/* Adds the bytes that save `text`, an edited form of `original`, so that every line left alone
   keeps its bytes. False if the encoding lacks the character at offset `*lacking` of `text`. */
bool text_encode(const DecodedText *original, const char *text, size_t length, StringBuilder *bytes,
                 size_t *lacking);

#endif
