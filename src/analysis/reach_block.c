#include "analysis/reach_block.h"

#include "analysis/components.h"
#include "analysis/source_sets.h"
#include "base/heap.h"

/* What trips carry to one node for one time. */
typedef struct {
    int64_t arrival;
    Node node;
    uint32_t set; /* in `carried` */
} Delivery;

typedef struct {
    Moments moments;
    SetShape shape;
    uint64_t *sets;
    size_t node_count;
    size_t unfilled; /* nodes that some source has not reached */
    bool *dirty;     /* its set has grown since its open contacts were last crossed */
    Nodes queue;
    Components components;
    Keys carried;
    VEC(uint32_t) spare_sets;
    VEC(Delivery) deliveries; /* a heap by arrival */
    Delivery *latest;         /* for each node */
    size_t budget;
    bool too_large;
} Block;

static uint64_t *set_in(const Block *block, uint64_t *sets, size_t index) {
    return sets + index * (block->shape.words + 1);
}

static bool grow_node(Block *block, Node node, const uint64_t *from) {
    uint64_t *set = set_in(block, block->sets, node);
    bool was_full = *set == FULL_SET;
    bool changed = absorb(&block->shape, set, from);
    block->unfilled -= !was_full && *set == FULL_SET;
    return changed;
}

static bool cross(Block *block, const Opening *opening) {
    if (!grow_node(block, opening->target, set_in(block, block->sets, opening->source)) ||
        block->dirty[opening->target])
        return true;
    block->dirty[opening->target] = true;
    return VEC_PUSH(&block->queue, opening->target);
}

static bool pass_on(Block *block, Node node) {
    bool ok = true;
    if (!block->dirty[node])
        return true;
    block->dirty[node] = false;
    for (Opening *opening = NULL; ok && (opening = next_opening(&block->moments, node, opening));)
        ok = cross(block, opening);
    return ok;
}

/* The members of a component all end up with the same set, so each open contact is crossed once. A
 * queue would need a round for each link of a chain. */
static bool spread_by_components(Block *block) {
    const Components *components = &block->components;
    bool ok =
        find_components(&block->components, &block->moments, block->node_count, &block->queue);
    for (size_t i = components->ends.count; ok && i-- > 0;) {
        const Node *first = components->members.items + (i ? components->ends.items[i - 1] : 0);
        const Node *end = components->members.items + components->ends.items[i];
        for (const Node *member = first + 1; member < end; member++)
            (void)grow_node(block, *first, set_in(block, block->sets, *member));
        for (const Node *member = first + 1; member < end; member++)
            block->dirty[*member] |= grow_node(block, *member, set_in(block, block->sets, *first));
        block->dirty[*first] = true;
        for (const Node *member = first; ok && member < end; member++)
            ok = pass_on(block, *member);
    }
    return ok;
}

/* A queue touches only what changes, which is little at most moments. */
static bool spread(Block *block) {
    enum { QUEUE_ALLOWANCE = 256 };
    Moments *moments = &block->moments;
    bool ok = true;
    block->queue.count = 0;
    for (size_t i = moments->first_new; ok && i < moments->openings.count; i++)
        ok = cross(block, &moments->openings.items[i]);
    for (size_t i = 0; ok && i < block->queue.count; i++) {
        if (i == QUEUE_ALLOWANCE)
            return spread_by_components(block);
        ok = pass_on(block, block->queue.items[i]);
    }
    return ok;
}

static bool begin_delivery(Block *block, Delivery delivery) {
    size_t size = block->shape.words + 1;
    if (block->spare_sets.count) {
        delivery.set = block->spare_sets.items[--block->spare_sets.count];
    } else {
        delivery.set = (uint32_t)(block->carried.count / size);
        block->too_large = block->carried.count > block->budget / sizeof(uint64_t);
        if (block->too_large || delivery.set == UINT32_MAX || !VEC_RESERVE(&block->carried, size))
            return false;
        block->carried.count += size;
    }
    if (!VEC_RESERVE(&block->deliveries, 1))
        return false;
    HEAP_PUSH(&block->deliveries, arrival, delivery);
    block->latest[delivery.node] = delivery;
    return true;
}

static bool board(Block *block, Node from, Node to, int64_t arrival) {
    const uint64_t *set = set_in(block, block->sets, from);
    if (!could_add(set_in(block, block->sets, to), set))
        return true;
    if (block->latest[to].arrival == arrival && block->latest[to].node == to) {
        (void)absorb(&block->shape, set_in(block, block->carried.items, block->latest[to].set),
                     set);
        return true;
    }
    if (!begin_delivery(block, (Delivery){arrival, to, 0}))
        return false;
    memcpy(set_in(block, block->carried.items, block->latest[to].set), set,
           (block->shape.words + 1) * sizeof *set);
    return true;
}

static bool deliver_until(Block *block, int64_t time) {
    Delivery *heap = block->deliveries.items;
    while (block->deliveries.count && heap[0].arrival <= time) {
        (void)grow_node(block, heap[0].node, set_in(block, block->carried.items, heap[0].set));
        if (!VEC_PUSH(&block->spare_sets, heap[0].set))
            return false;
        HEAP_DROP_LEAST(&block->deliveries, arrival);
    }
    return true;
}

static bool run(Block *block) {
    Moments *moments = &block->moments;
    bool ok = true;
    while (ok && block->unfilled && moments_next(moments)) {
        ok = deliver_until(block, moments->now) && spread(block);
        for (size_t i = 0; ok && i < moments->trips.count; i++) {
            const Contact *trip = &moments->trips.items[i];
            ok = (trip->direction == V_TO_U || board(block, trip->u, trip->v, trip->end)) &&
                 (trip->direction == U_TO_V || board(block, trip->v, trip->u, trip->end));
        }
    }
    return ok && deliver_until(block, NEVER);
}

/* Counts each column of bits. Eight sums share a word, a byte each, for up to 255 rows at a time.
 */
static void count_columns(const Block *block, size_t node_count, uint32_t *reach,
                          size_t source_count) {
    enum { ROWS = 255 };
    const uint64_t low_bits = UINT64_C(0x0101010101010101);
    memset(reach, 0, source_count * sizeof *reach);
    for (size_t first = 0; first < node_count; first += ROWS) {
        for (size_t word = 0; word < block->shape.words; word++) {
            uint64_t sums[8] = {0};
            for (size_t node = first; node < MIN(first + ROWS, node_count); node++) {
                uint64_t bits = set_in(block, block->sets, node)[1 + word];
                for (size_t shift = 0; bits && shift < 8; shift++)
                    sums[shift] += bits >> shift & low_bits;
            }
            for (size_t bit = 0; bit < 64 && 64 * word + bit < source_count; bit++)
                reach[64 * word + bit] += sums[bit % 8] >> bit / 8 * 8 & 0xFF;
        }
    }
}

static bool plant(Block *block, size_t node_count, Node first, Node count) {
    size_t words = (count + 63) / 64 | 1;
    block->shape = (SetShape){.words = words, .stamps = FULL_SET};
    block->sets = allocate_array(node_count, (words + 1) * sizeof(uint64_t));
    block->dirty = NEW_ARRAY(bool, node_count);
    block->latest = NEW_ARRAY(Delivery, node_count);
    if (!block->sets || !block->dirty || !block->latest)
        return false;
    for (size_t node = 0; node < node_count; node++) {
        uint64_t *set = set_in(block, block->sets, node);
        for (size_t word = count / 64; word < words; word++)
            set[1 + word] = word == count / 64 ? UINT64_MAX << count % 64 : UINT64_MAX;
        block->latest[node].node = NO_NODE;
    }
    for (Node source = 0; source < count; source++) {
        uint64_t *set = set_in(block, block->sets, first + source);
        *set = ++block->shape.stamps;
        set[1 + source / 64] |= UINT64_C(1) << source % 64;
    }
    return true;
}

BlockResult count_block(const Network *network, PathOptions options, Node first, Node count,
                        size_t budget, uint32_t *reach) {
    Block block = {
        .node_count = network->node_count, .unfilled = network->node_count, .budget = budget};
    moments_open(&block.moments, network, options);
    bool ok = plant(&block, network->node_count, first, count) && run(&block);
    ok = moments_close(&block.moments) && ok;
    if (ok)
        count_columns(&block, network->node_count, reach + first, count);
    free(block.sets);
    free(block.dirty);
    free(block.latest);
    VEC_FREE(&block.queue);
    components_free(&block.components);
    VEC_FREE(&block.carried);
    VEC_FREE(&block.spare_sets);
    VEC_FREE(&block.deliveries);
    return ok ? BLOCK_DONE : block.too_large ? BLOCK_TOO_LARGE : BLOCK_OUT_OF_MEMORY;
}
