/* Whole reads and writes, which go on after short counts and signals. */
#ifndef CGC_BASE_DESCRIPTOR_H
#define CGC_BASE_DESCRIPTOR_H

#include "base/text.h"

/* These return 0 or an errno value. */

/* Appends all that the descriptor holds. EFBIG past `limit`. */
MUST_CHECK int read_all(int descriptor, size_t limit, Text *text);
MUST_CHECK int write_all(int descriptor, Slice bytes);
/* Likewise one after the other, in one call if it can be. */
MUST_CHECK int write_both(int descriptor, Slice first, Slice second);

#endif
