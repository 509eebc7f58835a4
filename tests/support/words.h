/* Every word of the language, from the vocabulary's rows. */
#ifndef TESTS_SUPPORT_WORDS_H
#define TESTS_SUPPORT_WORDS_H

#include "lang/base/vector.h"

typedef enum { WORD_FUNCTION, WORD_KEYWORD, WORD_CONSTANT, WORD_SECTION } WordKind;

typedef struct {
    const char *text;
    WordKind kind;
} Word;

typedef VECTOR(Word) Words;

/* Each once. The caller frees the vector. */
Words words_of_language(void);

#endif
