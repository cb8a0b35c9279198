/* Turns text, however it was saved, into UTF-8 without a byte-order mark, a piece at a time. */
#ifndef CGC_IO_DECODE_H
#define CGC_IO_DECODE_H

#include "base/text.h"

#include <iconv.h>

#define DAMAGE_MARK "\xEF\xBF\xBD" /* U+FFFD */

typedef struct {
    char name[32];     /* as iconv knows it */
    const char *rival; /* another that it may well be, or NULL */
    bool is_in_doubt;
    Slice mark;   /* the byte-order mark that the file began with, if any */
    bool damaged; /* part of the file is not valid in it, and became DAMAGE_MARK */
    bool packed;  /* with gzip */
} Encoding;

/* What to do with text that has no byte-order mark. */
typedef struct {
    const char *name;    /* the code page if it is not Unicode; NULL for a guess */
    bool is_certain;     /* even if it looks like Unicode */
    bool may_be_unlatin; /* else a guess of another script only raises a doubt */
} EncodingChoice;

typedef struct {
    EncodingChoice choice;
    Encoding encoding;
    size_t
        unit; /* bytes in a code unit; 0 until a mark or a byte beyond ASCII settles the encoding */
    bool begun, converting;
    iconv_t converter;
} Decoder;

/* Whether text in the encoding of that name can be read. */
bool is_known_encoding(const char *name);

/* Appends what it can of `input` to `output`, and leaves in `input` the start of a character that
 * is cut off. The first piece should be large. Returns 0 or an errno value. */
MUST_CHECK int decode(Decoder *decoder, Slice *input, bool last, Text *output);
void decoder_free(Decoder *decoder);

/* Appends `text` as the file that it came from would have it. Returns 0 or an errno value. */
MUST_CHECK int encode(Slice text, const Encoding *encoding, Text *encoded);

/* The first DAMAGE_MARK that decoding put into the text, or NULL. */
const char *find_damage(const Encoding *encoding, Slice text);

#endif
