/* Turns text, however it was saved, into UTF-8 without a byte-order mark, a piece at a time. */
#ifndef CGC_IO_DECODE_H
#define CGC_IO_DECODE_H

#include "base/text.h"

#include <iconv.h>

#define DAMAGE_MARK "\xEF\xBF\xBD" /* U+FFFD */

typedef struct {
    const char *name; /* as iconv knows it */
    Slice mark;       /* the byte-order mark that the file began with, if any */
    bool damaged;     /* part of the file is not valid in it, and became DAMAGE_MARK */
    bool packed;      /* with gzip */
} Encoding;

typedef struct {
    Encoding encoding;
    const struct Charset *charset; /* NULL until a mark or a byte beyond ASCII settles it */
    bool begun, converting;
    iconv_t converter;
} Decoder;

/* Appends what it can of `input` to `output`, and leaves in `input` the start of a character that
 * is cut off. The first piece should be large. Returns 0 or an errno value. */
MUST_CHECK int decode(Decoder *decoder, Slice *input, bool last, Text *output);
void decoder_free(Decoder *decoder);

/* Appends `text` as the file that it came from would have it. Returns 0 or an errno value. */
MUST_CHECK int encode(Slice text, const Encoding *encoding, Text *encoded);

/* The first DAMAGE_MARK that decoding put into the text, or NULL. */
const char *find_damage(const Encoding *encoding, Slice text);

#endif
