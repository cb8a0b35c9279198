/* The base protocol: a Content-Length header, an empty line, and that many bytes. */
#ifndef CGC_LSP_FRAMING_H
#define CGC_LSP_FRAMING_H

#include "base/json.h"

/* Takes the next whole message off `input`. Returns false when it needs more bytes. Anything that
 * is not a message is dropped, up to the next header. */
bool take_message(Slice *input, Slice *body);

void add_message(Text *output, Slice body);

/* An editor's text may hold half of a surrogate pair, which JSON parsers refuse. It becomes U+FFFD,
 * which has the same length in every kind of column. */
json_t *parse_message(Slice body, json_error_t *error);

#endif
