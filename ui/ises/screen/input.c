#include "ui/ises/screen/input.h"

#include "ui/ises/screen/glyphs.h"

#include <string.h>
#include <utf8proc.h>

enum { ESC = 0x1B, DEL = 0x7F, MOST_PARAMETERS = 3, LARGEST_PARAMETER = 99999 };
enum { ESCAPE_PATIENCE = 25, SEQUENCE_PATIENCE = 500, PASTE_PATIENCE = 3000 };
enum { PASTE_BEGINS = 200 };

static const char paste_end[] = "\033[201~";

/* The front of the bytes not yet taken. A length of 0 says that more must come. */
typedef struct {
    size_t length;
    InputEvent event;
    bool begins_paste;
} Decoded;

static Decoded decoded_key(size_t length, Key key)
{
    return (Decoded){.length = length, .event = {.kind = key ? EVENT_KEY : EVENT_NONE, .key = key}};
}

/* A byte that is not UTF-8 comes from a Latin-1 terminal. */
static Decoded decode_character(const unsigned char *bytes, size_t length, bool overdue)
{
    utf8proc_int32_t glyph;
    utf8proc_ssize_t used = utf8proc_iterate(bytes, (utf8proc_ssize_t)length, &glyph);
    if (used > 0)
        return decoded_key((size_t)used, (Key)glyph);
    if (length < (size_t)utf8proc_utf8class[*bytes] && !overdue)
        return (Decoded){0};
    return decoded_key(1, *bytes);
}

static Key control_key(unsigned char byte)
{
    switch (byte) {
    case '\r':
    case '\n':
        return K_ENTER;
    case '\t':
        return K_TAB;
    case '\b':
    case DEL:
        return K_BACKSPACE;
    case 0:
        return K_CTRL(' ');
    case 0x1F:
        return K_CTRL('/');
    default:
        return K_CTRL((Key)byte + '@');
    }
}

static Key key_of_letter(unsigned char letter)
{
    static const char letters[] = "ABCDHFPQRSZabcd";
    static const Key keys[] = {K_UP,
                               K_DOWN,
                               K_RIGHT,
                               K_LEFT,
                               K_HOME,
                               K_END,
                               K_F(1),
                               K_F(2),
                               K_F(3),
                               K_F(4),
                               K_SHIFT | K_TAB,
                               K_SHIFT | K_UP,
                               K_SHIFT | K_DOWN,
                               K_SHIFT | K_RIGHT,
                               K_SHIFT | K_LEFT};
    const char *found = letter ? strchr(letters, letter) : NULL;
    return found ? keys[found - letters] : 0;
}

static Key key_of_number(int number)
{
    static const Key keys[] = {
        [1] = K_HOME,      [2] = K_INSERT, [3] = K_DELETE, [4] = K_END,    [5] = K_PAGE_UP,
        [6] = K_PAGE_DOWN, [7] = K_HOME,   [8] = K_END,    [11] = K_F(1),  [12] = K_F(2),
        [13] = K_F(3),     [14] = K_F(4),  [15] = K_F(5),  [17] = K_F(6),  [18] = K_F(7),
        [19] = K_F(8),     [20] = K_F(9),  [21] = K_F(10), [23] = K_F(11), [24] = K_F(12)};
    return (size_t)number < COUNT_OF(keys) ? keys[number] : 0;
}

/* Alt counts as Ctrl, since macOS moves by words with it. */
Key input_modified_key(Key key, int parameter)
{
    enum { SHIFT = 1, ALT = 2, CONTROL = 4 };
    int bits = key && parameter > 1 ? parameter - 1 : 0;
    return key | (bits & SHIFT ? K_SHIFT : 0) | (bits & (ALT | CONTROL) ? K_CONTROL : 0);
}

/* rxvt gives the modifiers by the last character, and its entries leave some of these out. */
static Key rxvt_key(int number, unsigned char final)
{
    Key key = key_of_number(number);
    return key ? key | (final == '^' ? 0 : K_SHIFT) | (final == '$' ? 0 : K_CONTROL) : 0;
}

static InputEvent mouse_event(int code, int column, int row, bool released)
{
    enum { BUTTON = 3, SHIFT = 4, MOTION = 32, WHEEL = 64, EXTRA_BUTTONS = 128 };
    InputEvent event = {.at = {column - 1, row - 1}, .key = code & SHIFT ? K_SHIFT : 0};
    int button = code & BUTTON;
    if (code & EXTRA_BUTTONS)
        return event;
    if (code & WHEEL) {
        int notch = button % 2 ? 1 : -1;
        event.kind = released ? EVENT_NONE : EVENT_WHEEL;
        event.wheel = button > 1 || event.key ? (Point){notch, 0} : (Point){0, notch};
    } else if (code & MOTION) {
        event.kind = button == 0 ? EVENT_DRAG : EVENT_NONE;
    } else if (button == BUTTON || (button == 0 && released)) {
        event.kind = EVENT_RELEASE;
    } else if (button == 0) {
        event.kind = EVENT_PRESS;
        event.clicks = 1;
    }
    return event;
}

/* ESC [, numbers with ";" between, and a final character. */
static Decoded decode_parameters(const unsigned char *bytes, size_t length)
{
    int numbers[MOST_PARAMETERS] = {0};
    size_t count = 0;
    size_t end = 2;
    for (; end < length && bytes[end] >= '0' && bytes[end] <= '?'; end++) {
        if (bytes[end] == ';')
            count++;
        else if (bytes[end] <= '9' && count < MOST_PARAMETERS)
            numbers[count] = clamp(numbers[count] * 10 + bytes[end] - '0', 0, LARGEST_PARAMETER);
    }
    if (end == length)
        return (Decoded){0};
    unsigned char final = bytes[end];
    if (final < ' ' || final >= DEL)
        return decoded_key(end, 0);
    Decoded decoded = {.length = end + 1};
    if (bytes[2] == '<')
        decoded.event = mouse_event(numbers[0], numbers[1], numbers[2], final == 'm');
    else if (final == '~' && numbers[0] == PASTE_BEGINS)
        decoded.begins_paste = true;
    else if (final == '$' || final == '^' || final == '@')
        decoded = decoded_key(end + 1, rxvt_key(numbers[0], final));
    else if (final == '~')
        decoded = decoded_key(end + 1, input_modified_key(key_of_number(numbers[0]), numbers[1]));
    else
        decoded = decoded_key(end + 1, input_modified_key(key_of_letter(final), numbers[1]));
    return decoded;
}

static Decoded decode_sequence(const unsigned char *bytes, size_t length)
{
    enum { OLD_MOUSE_LENGTH = 6, LINUX_KEY_LENGTH = 4 };
    if (length < 3)
        return (Decoded){0};
    if (bytes[1] == 'O' && (bytes[2] < '0' || bytes[2] > '9'))
        return decoded_key(3, bytes[2] == 'M' ? K_ENTER : key_of_letter(bytes[2]));
    if (bytes[2] == '[' && length >= LINUX_KEY_LENGTH)
        return decoded_key(LINUX_KEY_LENGTH,
                           bytes[3] >= 'A' && bytes[3] <= 'E' ? K_F((Key)bytes[3] - '@') : 0);
    if (bytes[2] == 'M' && length >= OLD_MOUSE_LENGTH)
        return (Decoded){.length = OLD_MOUSE_LENGTH,
                         .event =
                             mouse_event(bytes[3] - ' ', bytes[4] - ' ', bytes[5] - ' ', false)};
    if (bytes[2] == '[' || bytes[2] == 'M')
        return (Decoded){0};
    return decode_parameters(bytes, length);
}

/* Alt with a letter arrives as Esc and the letter, and so opens that menu. */
static Decoded decode_escape(const InputDecoder *decoder, const char *bytes, size_t length,
                             bool overdue)
{
    for (size_t i = 0; i < decoder->known.count; i++) {
        const KeySequence *known = &decoder->known.items[i];
        size_t whole = strlen(known->bytes);
        if (strncmp(bytes, known->bytes, whole < length ? whole : length) != 0)
            continue;
        if (whole <= length)
            return decoded_key(whole, known->key);
        if (!overdue)
            return (Decoded){0};
    }
    if (length > 1 && bytes[1] != '[' && bytes[1] != 'O')
        return decoded_key(1, K_ESCAPE);
    Decoded decoded = decode_sequence((const unsigned char *)bytes, length);
    if (decoded.length || !overdue)
        return decoded;
    return length > 2 ? decoded_key(length, 0) : decoded_key(1, K_ESCAPE);
}

static void add_pasted(InputDecoder *decoder, uint32_t glyph)
{
    if (glyph == '\r' || (glyph == '\n' && !decoder->after_return))
        glyph_add(&decoder->pasted, '\n');
    else if (glyph == '\t' || glyph == '\f' || key_is_text(glyph))
        glyph_add(&decoder->pasted, glyph);
    decoder->after_return = glyph == '\r';
}

static InputEvent continue_paste(InputDecoder *decoder, bool overdue)
{
    const size_t end_length = sizeof paste_end - 1;
    bool ended = overdue;
    while (decoder->taken < decoder->bytes.length) {
        const char *bytes = decoder->bytes.text + decoder->taken;
        size_t length = decoder->bytes.length - decoder->taken;
        if (strncmp(bytes, paste_end, length < end_length ? length : end_length) == 0) {
            ended = overdue || length >= end_length;
            if (ended)
                decoder->taken += length < end_length ? length : end_length;
            break;
        }
        Decoded character = decode_character((const unsigned char *)bytes, length, overdue);
        if (!character.length)
            break;
        decoder->taken += character.length;
        add_pasted(decoder, character.event.key);
    }
    decoder->pasting = !ended;
    if (!ended || !decoder->pasted.length)
        return (InputEvent){0};
    return (InputEvent){.kind = EVENT_PASTE, .text = decoder->pasted.text};
}

static Decoded decode(const InputDecoder *decoder, bool overdue)
{
    const char *bytes = decoder->bytes.text + decoder->taken;
    size_t length = decoder->bytes.length - decoder->taken;
    unsigned char first = (unsigned char)*bytes;
    if (first == ESC)
        return decode_escape(decoder, bytes, length, overdue);
    if (first < ' ' || first == DEL)
        return decoded_key(1, control_key(first));
    return decode_character((const unsigned char *)bytes, length, overdue);
}

InputEvent input_next(InputDecoder *decoder, bool overdue)
{
    for (;;) {
        if (decoder->pasting) {
            InputEvent paste = continue_paste(decoder, overdue);
            if (paste.kind != EVENT_NONE || decoder->pasting)
                return paste;
        }
        if (decoder->taken == decoder->bytes.length)
            return (InputEvent){0};
        Decoded decoded = decode(decoder, overdue);
        decoder->taken += decoded.length;
        if (decoded.begins_paste) {
            string_free(&decoder->pasted);
            decoder->pasting = true;
            decoder->after_return = false;
        } else if (!decoded.length || decoded.event.kind != EVENT_NONE) {
            return decoded.event;
        }
    }
}

void input_add(InputDecoder *decoder, const char *bytes, size_t length)
{
    if (decoder->taken == decoder->bytes.length)
        decoder->taken = decoder->bytes.length = 0;
    string_add_bytes(&decoder->bytes, bytes, length);
}

int input_patience(const InputDecoder *decoder)
{
    size_t waiting = decoder->bytes.length - decoder->taken;
    if (decoder->pasting)
        return PASTE_PATIENCE;
    if (waiting == 0)
        return 0;
    return waiting == 1 && decoder->bytes.text[decoder->taken] == ESC ? ESCAPE_PATIENCE
                                                                      : SEQUENCE_PATIENCE;
}

void input_free(InputDecoder *decoder)
{
    VECTOR_FREE(&decoder->known);
    string_free(&decoder->bytes);
    string_free(&decoder->pasted);
}
