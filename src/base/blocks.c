#include "base/blocks.h"

#include "base/threads.h"

#include <stdatomic.h>

typedef struct {
    size_t total, block_size, threads;
    Progress *progress;
    BlockWork *work;
    void *context;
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

static void take_blocks(void *context, size_t thread) {
    Blocks *blocks = context;
    size_t total = blocks->total;
    BlockProgress progress = {
        .progress = {.show = show_block,
                     .cancellation = blocks->progress ? blocks->progress->cancellation : NULL},
        .whole = thread == 0 ? blocks->progress : NULL};
    if (!progress.whole)
        progress.progress.show = NULL;
    while (!blocks->failed) {
        size_t first = atomic_fetch_add(&blocks->next, blocks->block_size);
        if (first >= total)
            return;
        size_t count = MIN(blocks->block_size, total - first);
        progress.from = progress.to;
        progress.to = (double)MIN(first + blocks->threads * count, total) / (double)total;
        if (!blocks->work(blocks->context, (uint32_t)first, (uint32_t)count, &progress.progress))
            blocks->failed = true;
    }
}

bool work_in_blocks(size_t total, size_t block_size, Progress *progress, BlockWork *work,
                    void *context) {
    size_t count = (total + block_size - 1) / block_size;
    Blocks blocks = {total,    block_size, count > 1 ? MIN(core_count(), count) : count,
                     progress, work,       .context = context};
    run_in_parallel(blocks.threads, take_blocks, &blocks);
    return !blocks.failed;
}
