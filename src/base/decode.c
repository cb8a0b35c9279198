#include "base/decode.h"

#include <errno.h>
#include <iconv.h>
#include <unistr.h>

typedef struct {
    const char *name;
    Slice mark;
    size_t unit; /* bytes in a code unit */
} Charset;

enum { UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE, WINDOWS_1252 };

/* The mark of UTF-32LE begins with that of UTF-16LE, so it is tried first. */
static const Charset charsets[] = {
    [UTF_8] = {"UTF-8", {"\xEF\xBB\xBF", 3}, 1},
    [UTF_32LE] = {"UTF-32LE", {"\xFF\xFE\0\0", 4}, 4},
    [UTF_32BE] = {"UTF-32BE", {"\0\0\xFE\xFF", 4}, 4},
    [UTF_16LE] = {"UTF-16LE", {"\xFF\xFE", 2}, 2},
    [UTF_16BE] = {"UTF-16BE", {"\xFE\xFF", 2}, 2},
    [WINDOWS_1252] = {"WINDOWS-1252", {"", 0}, 1},
};

static bool is_utf8(Slice text) {
    enum { BLOCK = 256 };
    size_t at = 0;
    /* Large inputs are nearly always ASCII, which this loop checks many bytes at a time. */
    for (; text.length - at >= BLOCK; at += BLOCK) {
        uint8_t all = 0;
        for (size_t i = 0; i < BLOCK; i++)
            all |= (uint8_t)text.bytes[at + i];
        if (all & 0x80)
            break;
    }
    return u8_check((const uint8_t *)text.bytes + at, text.length - at) == NULL;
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
    return balance > 0;
}

static const Charset *guess_unmarked(Slice text) {
    /* In UTF-16, every other byte of digits, spaces and Latin letters is zero. */
    size_t units = MIN(text.length, 4096) / 2;
    size_t zeros[2] = {0};
    for (size_t i = 0; i < 2 * units; i++)
        zeros[i % 2] += text.bytes[i] == '\0';
    if (zeros[1] > units / 4 && zeros[0] <= zeros[1] / 8)
        return &charsets[UTF_16LE];
    if (zeros[0] > units / 4 && zeros[1] <= zeros[0] / 8)
        return &charsets[UTF_16BE];
    return &charsets[UTF_8];
}

static const Charset *find_mark(Slice text) {
    for (size_t i = 0; i < COUNT_OF(charsets); i++) {
        Slice mark = charsets[i].mark;
        if (mark.length && text.length >= mark.length &&
            memcmp(text.bytes, mark.bytes, mark.length) == 0)
            return &charsets[i];
    }
    return NULL;
}

static int convert(Slice input, const Charset *charset, const char *to, Text *output,
                   bool *damaged) {
    iconv_t converter = iconv_open(to, charset->name);
    if ((intptr_t)converter == -1)
        return errno;
    char *in = (char *)input.bytes;
    size_t in_left = input.length;
    while (in_left && !output->failed) {
        char buffer[16384];
        char *out = buffer;
        size_t out_left = sizeof buffer;
        bool invalid =
            iconv(converter, &in, &in_left, &out, &out_left) == (size_t)-1 && errno != E2BIG;
        text_append(output, (Slice){buffer, sizeof buffer - out_left});
        if (invalid) {
            *damaged = true;
            text_add(output, DAMAGE_MARK);
            size_t skipped = MIN(charset->unit, in_left);
            in += skipped;
            in_left -= skipped;
        }
    }
    (void)iconv_close(converter);
    return output->failed ? ENOMEM : 0;
}

int decode(Text *text, Encoding *encoding) {
    Slice input = text_slice(text);
    const Charset *marked = find_mark(input);
    const Charset *charset = marked ? marked : guess_unmarked(input);
    *encoding = (Encoding){.name = charset->name, .mark = marked ? marked->mark : slice_of("")};
    input.bytes += encoding->mark.length;
    input.length -= encoding->mark.length;
    if (charset == &charsets[UTF_8]) {
        if (is_utf8(input)) {
            if (marked) {
                memmove(text->bytes.items, input.bytes, input.length + 1);
                text->bytes.count = input.length;
            }
            return 0;
        }
        if (!marked && !is_mostly_utf8(input))
            charset = &charsets[WINDOWS_1252];
        encoding->name = charset->name;
    }
    Text decoded = {0};
    int error = convert(input, charset, "UTF-8", &decoded, &encoding->damaged);
    text_free(text);
    *text = decoded;
    return error;
}

int encode(Slice text, const Encoding *encoding, Text *encoded) {
    bool damaged = encoding->damaged;
    text_append(encoded, encoding->mark);
    int error = convert(text, &charsets[UTF_8], encoding->name, encoded, &damaged);
    return !error && damaged ? EILSEQ : error;
}
