/* Opens a shared library only when a file needs it. Linking libzip and uchardet outright would
 * bring OpenSSL and the C++ runtime into every run, which takes longer than a small scenario. */
#ifndef CGC_BASE_LIBRARY_H
#define CGC_BASE_LIBRARY_H

#include "base/common.h"

typedef struct {
    const char *name;
    void *place; /* of a function pointer */
} LibraryFunction;

/* For a struct whose members have the functions' own names and types. */
#define LIBRARY_MEMBER(name) __typeof__(name) *name /* NOLINT(bugprone-macro-parentheses) */
#define LIBRARY_FUNCTION(functions, name)                                                          \
    { #name, &(functions)->name }

/* Sets the pointers from the first of the files, a list that ends in NULL, that has them all. The
 * library stays loaded. Returns 0 or ELIBACC. */
MUST_CHECK int open_library(const char *const *files, const LibraryFunction *functions,
                            size_t count);

#endif
