#include "analysis/reach.h"

#include "analysis/reach_block.h"
#include "base/threads.h"

#include <stdatomic.h>

typedef struct {
    const Network *network;
    PathOptions options;
    size_t budget;
    uint32_t *reach;
    size_t threads, block_size;
    atomic_size_t next;
    atomic_bool failed;
} Blocks;

/* Shows a block's progress as part of the whole. */
typedef struct {
    Progress progress;
    Progress *whole;
    double from, to;
} BlockProgress;

static void show_block(Progress *progress, const char *task, uint64_t done, uint64_t total) {
    enum { STEPS = 1000000 };
    const BlockProgress *block = (BlockProgress *)progress;
    double fraction =
        block->from + (block->to - block->from) * (double)done / (double)MAX(total, 1);
    tell_progress(block->whole, task, (uint64_t)(fraction * STEPS), STEPS);
}

static bool count_in_halves(Blocks *work, PathOptions options, Node first, Node count) {
    BlockResult result = count_block(work->network, options, first, count,
                                     count > 64 ? work->budget : SIZE_MAX, work->reach);
    if (result != BLOCK_TOO_LARGE)
        return result == BLOCK_DONE;
    return count_in_halves(work, options, first, count / 2) &&
           count_in_halves(work, options, first + count / 2, count - count / 2);
}

static void count_blocks(void *context, size_t thread) {
    Blocks *work = context;
    size_t node_count = work->network->node_count;
    PathOptions options = work->options;
    BlockProgress progress = {.progress = {.show = show_block}, .whole = options.progress};
    options.progress = thread == 0 && options.progress ? &progress.progress : NULL;
    while (!work->failed) {
        size_t first = atomic_fetch_add(&work->next, work->block_size);
        if (first >= node_count)
            return;
        size_t count = MIN(work->block_size, node_count - first);
        progress.from = progress.to;
        progress.to = (double)MIN(first + work->threads * count, node_count) / (double)node_count;
        if (!count_in_halves(work, options, (Node)first, (Node)count))
            work->failed = true;
    }
}

bool count_reach(const Network *network, PathOptions options, size_t budget, uint32_t *reach) {
    size_t node_count = network->node_count;
    size_t threads = MIN(core_count(), node_count / 64 + 1);
    size_t affordable = budget / sizeof(uint64_t) / MAX(node_count, 1);
    size_t words = MAX(MIN(affordable, (node_count + 64 * threads - 1) / (64 * threads)), 1);
    Blocks work = {.network = network,
                   .options = options,
                   .budget = budget,
                   .reach = reach,
                   .threads = threads,
                   .block_size = 64 * words};
    run_in_parallel(threads, count_blocks, &work);
    return !work.failed;
}
