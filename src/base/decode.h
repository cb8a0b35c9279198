/* Turns a file, however it was saved, into UTF-8 without a byte-order mark. */
#ifndef CGC_BASE_DECODE_H
#define CGC_BASE_DECODE_H

#include "base/text.h"

#define DAMAGE_MARK "\xEF\xBF\xBD" /* U+FFFD */

typedef struct {
    const char *name; /* as iconv knows it */
    Slice mark;       /* the byte-order mark that the file began with, if any */
    bool damaged;     /* part of the file is not valid in it, and became DAMAGE_MARK */
} Encoding;

/* Decodes in place. Returns 0 or an errno value. */
MUST_CHECK int decode(Text *text, Encoding *encoding);

/* Appends `text` as the file that it came from would have it. Returns 0 or an errno value. */
MUST_CHECK int encode(Slice text, const Encoding *encoding, Text *encoded);

#endif
