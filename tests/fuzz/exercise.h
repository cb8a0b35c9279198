/* What the libFuzzer targets share. */
#ifndef CGC_TESTS_EXERCISE_H
#define CGC_TESTS_EXERCISE_H

#include "load/load.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Loads the bytes as `format`, or by content for NULL, renders the diagnostics, and takes a small
 * network through the analyses and every back end. What cgc writes, it must read without an error.
 */
void exercise(const char *format, Slice bytes);
/* Likewise whatever the bytes hold. `variety` chooses among the options and formats. */
void exercise_trusted(const char *format, Slice bytes, size_t variety);

/* Whether the text might make cgc read the machine's files, or rightly take long. */
bool is_out_of_bounds(Slice text);
/* A scenario that has the path of these bytes between its two parts. */
void exercise_named_file(const char *before, Slice bytes, const char *after);

#endif
