/* Talking to the user. The command line is the only part of cgc that prints, exits or handles
 * signals. */
#ifndef CGC_CLI_CONSOLE_H
#define CGC_CLI_CONSOLE_H

#include "base/text.h"

/* In order of gravity. */
typedef enum { STATUS_DONE, STATUS_BAD_INPUT, STATUS_FAILED } Status;

static inline Status worse(Status a, Status b) {
    return MAX(a, b);
}

/* These print `cgc: error: ...` and return STATUS_FAILED. */
PRINTF_LIKE(1) Status fail(const char *format, ...);
Status fail_for_memory(void);

/* Prints `cgc: ...` on standard error. */
PRINTF_LIKE(1) void tell(const char *format, ...);

/* Prints the text and clears it. A reader that has gone away is no failure. */
Status print_text(int descriptor, Text *text);

bool is_terminal(int descriptor);
bool wants_colour(int descriptor);

#endif
