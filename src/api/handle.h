/* What lies behind the opaque network of cgc.h. */
#ifndef CGC_API_HANDLE_H
#define CGC_API_HANDLE_H

#include "cgc.h"
#include "diagnostics/diagnostics.h"
#include "network/network.h"

struct cgc_network {
    Sources sources;
    Diagnostics diagnostics;
    VEC(cgc_diagnostic *) published;
    Network network;
    size_t open_readers;
    bool has_from;
    int64_t from; /* of the last window, where ticks begin */
};

/* Publishes the new diagnostics, and sums up a call that began with `errors_before` and ended with
 * the errno value `error`. */
cgc_status finish_call(cgc_network *handle, uint64_t errors_before, int error);

/* A whole number for an option. */
bool read_count(const char *text, uint64_t *count);

#endif
