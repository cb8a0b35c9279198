/* The one way in for text, be it a scenario or data: it reads, unpacks gzip, and decodes. */
#ifndef CGC_IO_INFLOW_H
#define CGC_IO_INFLOW_H

#include "io/decode.h"

/* A gzip file may unpack to this size, or to this many times its own, whichever is more. */
#define UNPACKED_ALLOWANCE 1000000000
#define UNPACKED_RATIO 200

static inline uint64_t most_unpacked(uint64_t packed_size) {
    return MAX(UNPACKED_ALLOWANCE, saturating_multiply(packed_size, UNPACKED_RATIO));
}

typedef struct {
    int descriptor; /* or -1 */
    Slice memory;
    struct Archive *archive; /* or NULL; it has turned to the file */
    struct InflowBuffers *buffers;
    Decoder decoder;
    uint64_t consumed, size; /* of the file; the size is 0 if unknown */
    bool ended;
} Inflow;

Inflow inflow_from_file(int descriptor);
Inflow inflow_from_memory(Slice bytes);

/* Gives the first piece, unpacked but not decoded, and takes nothing. It lasts until the second
 * read. Errors are as below. */
MUST_CHECK int inflow_peek(Inflow *inflow, Slice *head);
/* Appends all the rest without decoding it. EFBIG means more than `most` bytes. */
MUST_CHECK int inflow_read_raw(Inflow *inflow, size_t most, Text *bytes);

/* Appends the next piece, or sets `ended`. Returns 0 or an errno value: EBADMSG for gzip that is
 * corrupt or cut off, and EOVERFLOW for gzip that unpacks to too much. */
MUST_CHECK int inflow_read(Inflow *inflow, Text *text);
void inflow_free(Inflow *inflow);

#endif
