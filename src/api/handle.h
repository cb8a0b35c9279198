/* What lies behind the opaque network of cgc.h. */
#ifndef CGC_API_HANDLE_H
#define CGC_API_HANDLE_H

#include "cgc.h"
#include "load/load.h"

struct cgc_network {
    Load load;
    VEC(cgc_diagnostic *) published;
    size_t open_readers;
};

/* Publishes the new diagnostics, and sums up a call that began with `errors_before` and ended with
 * the errno value `error`. */
cgc_status finish_call(cgc_network *handle, uint64_t errors_before, int error);

/* Sets the options that a caller names. */
cgc_status set_named_options(const OptionSet *set, const char *const *options);

#endif
