/* Saving with an iconv like musl's, which writes `*` for what it cannot convert and only counts it.
 */
#define _GNU_SOURCE

#include "lang/text/decode.h"
#include "tests/support/suite.h"

#include <dlfcn.h>
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>

typedef size_t Iconv(iconv_t, char **, size_t *, char **, size_t *);

static bool substitutes;

size_t iconv(iconv_t converter, char **in, size_t *in_left, char **out, size_t *out_left) // NOLINT
{
    Iconv *real = (Iconv *)dlsym(RTLD_NEXT, "iconv");
    for (size_t count = 0;; count++) {
        size_t result = real(converter, in, in_left, out, out_left);
        if (result != (size_t)-1)
            return result + count;
        if (!substitutes || errno != EILSEQ || !*out_left)
            return result;
        do
            ++*in, --*in_left;
        while (*in_left && (**in & 0xC0) == 0x80);
        *(*out)++ = '*';
        --*out_left;
    }
}

/* The second is past what one call converts. */
static const size_t TAILS[] = {0, 10000};

TEST_EACH(a_character_that_the_encoding_lacks_is_never_replaced, TAILS)
{
    DecodedText original;
    ck_assert(text_decode("caf\xE9\n", 5, &original, &(char *){0}));
    substitutes = true;
    char *text = memory_format("caf\xC3\xA9 \xCE\xBB%*s\n", (int)TAILS[row], "");
    StringBuilder bytes = {0};
    size_t lacking = 0;
    ck_assert(!text_encode(&original, text, strlen(text), &bytes, &lacking));
    ck_assert_uint_eq(lacking, 6);
    string_free(&bytes);
    ck_assert(text_encode(&original, "2*3 \xE2\x82\xAC\xC2\x81", 9, &bytes, &lacking));
    ck_assert_str_eq(bytes.text, "2*3 \x80\x81");
    string_free(&bytes);
    text_free_decoded(&original);
    free(text);
}
