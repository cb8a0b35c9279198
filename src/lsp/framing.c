#include "lsp/framing.h"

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
