#include "lsp/framing.h"

#include "io/decode.h"

enum { LONGEST_HEADER = 4096, LONGEST_MESSAGE = 256 << 20 };

static const char LENGTH_FIELD[] = "Content-Length:";

static bool skip_to_header(Slice *input) {
    for (; input->length >= strlen(LENGTH_FIELD); *input = slice_from(*input, 1))
        if (ascii_lower(input->bytes[0]) == 'c' && slice_starts_with(*input, LENGTH_FIELD))
            return true;
    return false;
}

typedef enum { HEADER_WHOLE, HEADER_PARTIAL, HEADER_BAD } HeaderState;

static HeaderState read_header(Slice input, size_t *header_length, int64_t *body_length) {
    Slice rest =
        slice_from((Slice){input.bytes, MIN(input.length, LONGEST_HEADER)}, strlen(LENGTH_FIELD));
    Slice line;
    for (bool first = true; split_off(&rest, '\n', &line) && rest.bytes; first = false) {
        line = trim(line);
        if (first && (!parse_whole_number(line, body_length) || *body_length > LONGEST_MESSAGE))
            return HEADER_BAD;
        if (line.length == 0) {
            *header_length = (size_t)(rest.bytes - input.bytes);
            return HEADER_WHOLE;
        }
        if (!first && memmem(line.bytes, line.length, LENGTH_FIELD, strlen(LENGTH_FIELD)))
            return HEADER_BAD;
    }
    return input.length < LONGEST_HEADER ? HEADER_PARTIAL : HEADER_BAD;
}

bool take_message(Slice *input, Slice *body) {
    for (; skip_to_header(input); *input = slice_from(*input, 1)) {
        size_t header_length = 0;
        int64_t body_length = 0;
        HeaderState state = read_header(*input, &header_length, &body_length);
        if (state == HEADER_BAD)
            continue;
        if (state == HEADER_PARTIAL || input->length - header_length < (size_t)body_length)
            return false;
        *body = (Slice){input->bytes + header_length, (size_t)body_length};
        *input = slice_from(*input, header_length + body->length);
        return true;
    }
    return false;
}

void add_message(Text *output, Slice body) {
    text_printf(output, "%s %zu\r\n\r\n", LENGTH_FIELD, body.length);
    text_append(output, body);
}

enum { ESCAPE_LENGTH = sizeof "\\uD800" - 1 };

/* Whether the text begins with an escape whose second digit is one of these. */
static bool is_surrogate(Slice text, const char *digits) {
    return text.length >= ESCAPE_LENGTH && slice_starts_with(text, "\\ud") &&
           is_one_of(ascii_lower(text.bytes[3]), digits);
}

static void replace_lone_surrogates(Slice body, Text *mended) {
    while (body.length) {
        size_t taken = 0;
        if (is_surrogate(body, "89ab") && is_surrogate(slice_from(body, ESCAPE_LENGTH), "cdef")) {
            text_append(mended, (Slice){body.bytes, taken = 2 * ESCAPE_LENGTH});
        } else if (is_surrogate(body, "89abcdef")) {
            text_add(mended, DAMAGE_MARK);
            taken = ESCAPE_LENGTH;
        } else if (body.length >= 3 && body.bytes[0] == '\xED' && (uint8_t)body.bytes[1] >= 0xA0) {
            text_add(mended, DAMAGE_MARK); /* the same, encoded as if it were a character */
            taken = 3;
        } else if (slice_starts_with(body, "\\\\")) {
            text_append(mended, (Slice){body.bytes, taken = 2});
        } else {
            text_add_character(mended, next_character(body, &taken));
        }
        body = slice_from(body, taken);
    }
}

json_t *parse_message(Slice body, json_error_t *error) {
    const size_t flags = JSON_DECODE_ANY | JSON_ALLOW_NUL;
    json_t *message = json_loadb(body.bytes, body.length, flags, error);
    if (message)
        return message;
    Text mended = {0};
    replace_lone_surrogates(body, &mended);
    message =
        mended.failed ? NULL : json_loadb(text_string(&mended), mended.bytes.count, flags, error);
    text_free(&mended);
    return message;
}
