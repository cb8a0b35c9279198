/* The base protocol: a Content-Length header, an empty line, and that many bytes. */
#ifndef CGC_LSP_FRAMING_H
#define CGC_LSP_FRAMING_H

#include "base/text.h"

/* Takes the next whole message off `input`. Returns false when it needs more bytes. Anything that
 * is not a message is dropped, up to the next header. */
bool take_message(Slice *input, Slice *body);

void add_message(Text *output, Slice body);

#endif
