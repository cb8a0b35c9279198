/* Shares blocks of consecutive numbers, such as those of the sources of paths, among the cores. */
#ifndef CGC_BASE_BLOCKS_H
#define CGC_BASE_BLOCKS_H

#include "base/progress.h"

/* `progress` goes from nothing to all within the block. False stops all blocks. */
typedef bool BlockWork(void *context, uint32_t first, uint32_t count, Progress *progress);

MUST_CHECK bool work_in_blocks(size_t total, size_t block_size, Progress *progress, BlockWork *work,
                               void *context);

#endif
