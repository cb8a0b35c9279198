/* Guesses the code page of text that is not Unicode. */
#ifndef CGC_IO_CODE_PAGE_H
#define CGC_IO_CODE_PAGE_H

#include "base/text.h"

#define WESTERN_CODE_PAGE "WINDOWS-1252"

typedef struct {
    const char *name;  /* as iconv knows it */
    const char *rival; /* another that it may well be, or NULL */
    bool is_sure;
} CodePage;

/* Returns 0 or an errno value. */
MUST_CHECK int guess_code_page(Slice text, CodePage *page);

#endif
