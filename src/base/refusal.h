/* Why a request cannot be met, where the fault lies not in a file but in what was asked, or in the
 * system. Each door shows it in its own way. */
#ifndef CGC_BASE_REFUSAL_H
#define CGC_BASE_REFUSAL_H

#include "base/text.h"

/* One that was left zero means that memory ran out. */
typedef struct {
    int error;       /* an errno value, or 0 */
    bool is_misuse;  /* the help of the command would cure it */
    char text[4608]; /* room for a path */
} Refusal;

/* These all return false. */
PRINTF_LIKE(2) bool refuse(Refusal *refusal, const char *format, ...);
PRINTF_LIKE(2) bool refuse_misuse(Refusal *refusal, const char *format, ...);
/* `nearest` may be NULL or empty. */
bool refuse_unknown(Refusal *refusal, const char *what, Slice name, const char *nearest);

#endif
