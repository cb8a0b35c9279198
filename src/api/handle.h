/* What lies behind the opaque network of cgc.h. */
#ifndef CGC_API_HANDLE_H
#define CGC_API_HANDLE_H

#include "api/named_options.h"
#include "api/task.h"
#include "load/select.h"

struct cgc_network {
    Load load;
    Published published;
    atomic_size_t holders; /* its owner, its readers, and the networks selected from it */
    cgc_network *origin;   /* the one that it was selected from, or NULL */
    NamedOptions options;  /* for one of the next two, from which the load borrows */
    LoadOptions loading;
    SelectOptions selection;
    bool keeps_going;
};

/* Before anything is expanded. False, after a diagnostic, for too many. */
bool check_size(cgc_task *task, const Load *load, uint64_t most_contacts);

#endif
