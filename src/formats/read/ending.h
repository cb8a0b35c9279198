/* What is said when the reading of a file ends. */
#ifndef CGC_FORMATS_READ_ENDING_H
#define CGC_FORMATS_READ_ENDING_H

#include "formats/read/reader.h"

/* Takes any lines that are left, and reports those that were passed over. Without `found_nodes`
 * that is an error. */
void account_for_lines(Reader *reader, bool found_nodes);

/* Reports what was left out, and frees the reader. Returns the errno value that is left of `error`
 * once the file's own faults have become diagnostics. */
MUST_CHECK int finish_reader(Reader *reader, int error);

#endif
