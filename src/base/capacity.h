/* How much memory this process may use. */
#ifndef CGC_BASE_CAPACITY_H
#define CGC_BASE_CAPACITY_H

#include "base/common.h"

/* The least of the machine's memory, `ulimit -v` and the limit of a container. */
uint64_t memory_capacity(void);

#endif
