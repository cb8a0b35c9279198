#include "io/decode.h"

#include "io/code_page.h"

#include <errno.h>
#include <stdio.h>
#include <unistr.h>

typedef struct {
    const char *name;
    Slice mark;
    size_t unit; /* bytes in a code unit */
} Charset;

enum { UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE };

/* The mark of UTF-32LE begins with that of UTF-16LE, so it is tried first. */
static const Charset charsets[] = {
    [UTF_8] = {"UTF-8", {"\xEF\xBB\xBF", 3}, 1},
    [UTF_32LE] = {"UTF-32LE", {"\xFF\xFE\0\0", 4}, 4},
    [UTF_32BE] = {"UTF-32BE", {"\0\0\xFE\xFF", 4}, 4},
    [UTF_16LE] = {"UTF-16LE", {"\xFF\xFE", 2}, 2},
    [UTF_16BE] = {"UTF-16BE", {"\xFE\xFF", 2}, 2},
};

/* Without a last character that the next piece may complete. */
static Slice whole_characters(Slice text) {
    for (size_t back = 1; back <= MIN(text.length, 3); back++) {
        ucs4_t character = 0;
        if (u8_mbtoucr(&character, (const uint8_t *)text.bytes + text.length - back, back) == -2)
            return (Slice){text.bytes, text.length - back};
    }
    return text;
}

/* Tells a UTF-8 file with a few stray bytes from a code page that now and then looks like it. */
static bool is_mostly_utf8(Slice text) {
    ptrdiff_t balance = 0;
    for (size_t at = 0; at < text.length;) {
        ucs4_t character = 0;
        int length = u8_mbtoucr(&character, (const uint8_t *)text.bytes + at, text.length - at);
        balance += (length > 1) - (length < 0);
        at += length > 0 ? (size_t)length : 1;
    }
    return balance >= 0;
}

static const Charset *guess_utf16(Slice text) {
    /* In UTF-16, every other byte of digits, spaces and Latin letters is zero. */
    size_t units = MIN(text.length, 4096) / 2;
    size_t zeros[2] = {0};
    for (size_t i = 0; i < 2 * units; i++)
        zeros[i % 2] += text.bytes[i] == '\0';
    if (zeros[1] > units / 4 && zeros[0] <= zeros[1] / 8)
        return &charsets[UTF_16LE];
    if (zeros[0] > units / 4 && zeros[1] <= zeros[0] / 8)
        return &charsets[UTF_16BE];
    return NULL;
}

static const Charset *find_mark(Slice text) {
    for (size_t i = 0; i < COUNT_OF(charsets); i++) {
        Slice mark = charsets[i].mark;
        if (text.length >= mark.length && memcmp(text.bytes, mark.bytes, mark.length) == 0)
            return &charsets[i];
    }
    return NULL;
}

static void convert(iconv_t converter, size_t unit, Slice *input, bool last, Text *output,
                    bool *damaged) {
    while (input->length && !output->failed) {
        char buffer[16384];
        char *out = buffer;
        size_t out_left = sizeof buffer;
        char *in = (char *)input->bytes;
        int error =
            iconv(converter, &in, &input->length, &out, &out_left) == (size_t)-1 ? errno : 0;
        input->bytes = in;
        text_append(output, (Slice){buffer, sizeof buffer - out_left});
        if (error == EINVAL && !last)
            return;
        if (error && error != E2BIG) {
            *damaged = true;
            text_add(output, DAMAGE_MARK);
            *input = slice_from(*input, MIN(unit, input->length));
        }
    }
    char held[16]; /* some converters wait to see whether an accent follows */
    char *out = held;
    if (last && iconv(converter, NULL, NULL, &out, &(size_t){sizeof held}) != (size_t)-1)
        text_append(output, (Slice){held, (size_t)(out - held)});
}

bool is_known_encoding(const char *name) {
    /* iconv takes the empty name for the locale's, and options after a slash. */
    if (!*name || strlen(name) >= sizeof((Encoding){0}.name) || strchr(name, '/'))
        return false;
    iconv_t converter = iconv_open("UTF-8", name);
    return (intptr_t)converter != -1 && iconv_close(converter) == 0;
}

static void settle(Decoder *decoder, const char *name, size_t unit) {
    bool is_utf8 = slice_is(slice_of(name), "UTF-8") || slice_is(slice_of(name), "UTF8");
    (void)snprintf(decoder->encoding.name, sizeof decoder->encoding.name, "%s",
                   is_utf8 ? charsets[UTF_8].name : name);
    decoder->unit = unit;
}

/* A declaration of Unicode adds nothing, and is often wrong in a file that was saved anew. */
static Phrase declared_code_page(Slice text) {
    enum { LONGEST_DECLARATION = 100 };
    const char *key =
        slice_starts_with(text, "<?xml")
            ? memmem(text.bytes, MIN(text.length, LONGEST_DECLARATION), "encoding=", 9)
            : NULL;
    Slice rest = key ? slice_from(text, (size_t)(key - text.bytes) + 9) : slice_of("");
    Slice name = slice_of("");
    if (rest.length > 1) {
        char quote = rest.bytes[0];
        rest = slice_from(rest, 1);
        (void)split_off(&rest, quote, &name);
    }
    return excerpt(slice_starts_with(name, "UTF") ? slice_of("") : name);
}

static void begin(Decoder *decoder, Slice *input) {
    const Charset *marked = find_mark(*input);
    const Charset *charset = marked || decoder->choice.is_certain ? marked : guess_utf16(*input);
    decoder->begun = true;
    if (charset)
        settle(decoder, charset->name, charset->unit);
    else if (decoder->choice.is_certain)
        settle(decoder, decoder->choice.name, 1);
    else
        settle(decoder, charsets[UTF_8].name, 0);
    decoder->encoding.mark = marked ? marked->mark : slice_of("");
    *input = slice_from(*input, decoder->encoding.mark.length);
}

static int settle_by_content(Decoder *decoder, Slice text) {
    Phrase declared = declared_code_page(text);
    CodePage page = {decoder->choice.name, NULL, true};
    int error = 0;
    if (is_mostly_utf8(text))
        page.name = charsets[UTF_8].name;
    else if (!page.name && is_known_encoding(declared.text))
        page.name = declared.text;
    else if (!page.name) {
        error = guess_code_page(text, &page);
        if (!decoder->choice.may_be_unlatin && strcmp(page.name, WESTERN_CODE_PAGE) != 0)
            page = (CodePage){WESTERN_CODE_PAGE, page.name, false};
    }
    settle(decoder, page.name, 1);
    decoder->encoding.rival = page.rival;
    decoder->encoding.is_in_doubt = !page.is_sure;
    return error;
}

static void take_utf8(Decoder *decoder, Slice text, Text *output) {
    if (!decoder->unit || is_ascii(text) || !u8_check((const uint8_t *)text.bytes, text.length)) {
        text_append(output, text);
        return;
    }
    decoder->encoding.damaged = true; /* iconv would let code points past U+10FFFF through */
    for (size_t at = 0; at < text.length;)
        text_add_character(output, next_character(text, &at));
}

int decode(Decoder *decoder, Slice *input, bool last, Text *output) {
    if (!decoder->begun)
        begin(decoder, input);
    Slice whole = last ? *input : whole_characters(*input);
    int error = decoder->unit || is_ascii(whole) ? 0 : settle_by_content(decoder, whole);
    if (error)
        return error;
    if (strcmp(decoder->encoding.name, charsets[UTF_8].name) == 0) {
        take_utf8(decoder, whole, output);
        *input = slice_from(*input, whole.length);
        return output->failed ? ENOMEM : 0;
    }
    if (!decoder->converting) {
        decoder->converter = iconv_open("UTF-8", decoder->encoding.name);
        if ((intptr_t)decoder->converter == -1)
            return errno;
        decoder->converting = true;
    }
    convert(decoder->converter, decoder->unit, input, last, output, &decoder->encoding.damaged);
    return output->failed ? ENOMEM : 0;
}

void decoder_free(Decoder *decoder) {
    if (decoder->converting)
        (void)iconv_close(decoder->converter);
    decoder->converting = false;
}

int encode(Slice text, const Encoding *encoding, Text *encoded) {
    iconv_t converter = iconv_open(encoding->name, "UTF-8");
    if ((intptr_t)converter == -1)
        return errno;
    bool damaged = encoding->damaged;
    text_append(encoded, encoding->mark);
    convert(converter, 1, &text, true, encoded, &damaged);
    (void)iconv_close(converter);
    return encoded->failed ? ENOMEM : damaged ? EILSEQ : 0;
}

const char *find_damage(const Encoding *encoding, Slice text) {
    return encoding->damaged ? memmem(text.bytes, text.length, DAMAGE_MARK, strlen(DAMAGE_MARK))
                             : NULL;
}
