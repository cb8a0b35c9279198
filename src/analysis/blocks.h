/* Shares blocks of consecutive numbers, such as those of the sources of paths, among the cores. */
#ifndef CGC_ANALYSIS_BLOCKS_H
#define CGC_ANALYSIS_BLOCKS_H

#include "base/progress.h"
#include "network/contact.h"

/* `progress` goes from nothing to all within the block. False stops all blocks. */
typedef bool BlockWork(void *context, Node first, Node count, Progress *progress);

MUST_CHECK bool work_in_blocks(size_t node_count, size_t block_size, Progress *progress,
                               BlockWork *work, void *context);

#endif
