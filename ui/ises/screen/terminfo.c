#include "ui/ises/screen/terminfo.h"

#include <curses.h>
#include <stdio.h>
#include <string.h>

enum { FUNCTION_KEYS = K_F12 - K_F1 + 1, LAST_FUNCTION_KEY = 63 };

typedef struct {
    const char *capability;
    Key key;
} NamedKey;

static const NamedKey PLAIN_KEYS[] = {
    {"kcuu1", K_UP},           {"kcud1", K_DOWN},       {"kcub1", K_LEFT},
    {"kcuf1", K_RIGHT},        {"khome", K_HOME},       {"kend", K_END},
    {"kpp", K_PAGE_UP},        {"knp", K_PAGE_DOWN},    {"kich1", K_INSERT},
    {"kdch1", K_DELETE},       {"kent", K_ENTER},       {"kbs", K_BACKSPACE},
    {"kcbt", K_SHIFT | K_TAB}, {"kri", K_SHIFT | K_UP}, {"kind", K_SHIFT | K_DOWN}};

/* Alone, such a name is the key with Shift. A digit after it gives other modifiers. */
static const NamedKey MODIFIED_KEYS[] = {
    {"kUP", K_UP},     {"kDN", K_DOWN},  {"kLFT", K_LEFT},    {"kRIT", K_RIGHT},
    {"kHOM", K_HOME},  {"kEND", K_END},  {"kPRV", K_PAGE_UP}, {"kNXT", K_PAGE_DOWN},
    {"kIC", K_INSERT}, {"kDC", K_DELETE}};

/* NULL unless the entry has it as an escape sequence. */
static const char *sequence_of(const char *capability)
{
    const char *bytes = tigetstr(capability);
    bool is_string = bytes && (intptr_t)bytes != -1;
    return is_string && bytes[0] == '\033' && bytes[1] ? bytes : NULL;
}

static void teach(InputDecoder *decoder, const char *capability, Key key)
{
    const char *bytes = sequence_of(capability);
    if (bytes && key)
        VECTOR_PUSH(&decoder->known, (KeySequence){bytes, key});
}

static bool begins_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Terminfo numbers the function keys beyond F12, and does not say what is pressed for them. */
static Key function_key(const char *terminal_name, int number)
{
    static const Key BANKS[] = {
        0, K_SHIFT, K_CONTROL, K_SHIFT | K_CONTROL, K_CONTROL, K_SHIFT | K_CONTROL};
    enum { RXVT_SHIFT = 10, RXVT_CONTROL = 22, NSTERM_SHIFT = 8, NSTERM_LAST = 20 };
    if (number <= FUNCTION_KEYS)
        return K_F((Key)number);
    if (begins_with(terminal_name, "nsterm") || begins_with(terminal_name, "Apple_Terminal"))
        return number <= NSTERM_LAST ? K_SHIFT | K_F((Key)number - NSTERM_SHIFT) : 0;
    if (!strstr(terminal_name, "rxvt") && !strstr(terminal_name, "putty") &&
        !strstr(terminal_name, "Eterm"))
        return BANKS[(number - 1) / FUNCTION_KEYS] | K_F((Key)(number - 1) % FUNCTION_KEYS + 1);
    if (number <= RXVT_CONTROL)
        return K_SHIFT | K_F((Key)number - RXVT_SHIFT);
    return number <= RXVT_CONTROL + FUNCTION_KEYS ? K_CONTROL | K_F((Key)number - RXVT_CONTROL) : 0;
}

void terminfo_teach_keys(InputDecoder *decoder, const char *terminal_name)
{
    enum { FIRST_DIGIT = 3, LAST_DIGIT = 8 };
    char capability[32];
    for (size_t i = 0; i < COUNT_OF(PLAIN_KEYS); i++)
        teach(decoder, PLAIN_KEYS[i].capability, PLAIN_KEYS[i].key);
    for (int number = 1; number <= LAST_FUNCTION_KEY; number++) {
        snprintf(capability, sizeof capability, "kf%d", number);
        teach(decoder, capability, function_key(terminal_name, number));
    }
    for (const NamedKey *each = MODIFIED_KEYS; each < MODIFIED_KEYS + COUNT_OF(MODIFIED_KEYS);
         each++) {
        teach(decoder, each->capability, K_SHIFT | each->key);
        for (int digit = FIRST_DIGIT; digit <= LAST_DIGIT; digit++) {
            snprintf(capability, sizeof capability, "%s%d", each->capability, digit);
            teach(decoder, capability, input_modified_key(each->key, digit));
        }
    }
}

KeyModes terminfo_key_modes(void)
{
    KeyModes modes = {0};
    const char *on = sequence_of("smkx"), *off = sequence_of("rmkx");
    if (!on || !off || strstr(on, "$<") || strstr(off, "$<") || strlen(on) + 2 >= sizeof modes.on ||
        strlen(off) >= sizeof modes.off)
        return modes;
    /* The number pad is put back as it was, since models are full of its digits and signs. */
    snprintf(modes.on, sizeof modes.on, "%s%s", on, strstr(on, "\033=") ? "\033>" : "");
    snprintf(modes.off, sizeof modes.off, "%s", off);
    return modes;
}
