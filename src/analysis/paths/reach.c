#include "analysis/paths/reach.h"

#include "analysis/paths/reach_block.h"
#include "base/blocks.h"
#include "base/threads.h"

typedef struct {
    const Network *network;
    PathOptions options;
    size_t budget;
    uint32_t *reach;
} Counting;

static bool count_in_halves(void *context, Node first, Node count, Progress *progress) {
    const Counting *counting = context;
    PathOptions options = counting->options;
    options.progress = progress;
    BlockResult result = count_block(counting->network, options, first, count,
                                     count > 64 ? counting->budget : SIZE_MAX, counting->reach);
    if (result != BLOCK_TOO_LARGE)
        return result == BLOCK_DONE;
    return count_in_halves(context, first, count / 2, progress) &&
           count_in_halves(context, first + count / 2, count - count / 2, progress);
}

bool count_reach(const Network *network, PathOptions options, size_t budget, uint32_t *reach) {
    size_t node_count = network->node_count;
    size_t threads = MIN(core_count(), node_count / 64 + 1);
    /* A row for each node, and half as many again for trips under way. */
    size_t affordable = MAX(budget / 3 * 2 / sizeof(uint64_t) / MAX(node_count, 1), 1);
    size_t all_words = (node_count + 63) / 64;
    size_t rounds = MAX((all_words + affordable * threads - 1) / (affordable * threads), 1);
    size_t words = MAX((all_words + rounds * threads - 1) / (rounds * threads), 1);
    memset(reach, 0, node_count * sizeof *reach);
    return work_in_blocks(node_count, 64 * words, options.progress, count_in_halves,
                          &(Counting){network, options, budget, reach});
}
