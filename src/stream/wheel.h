/* A priority queue for keys that never go back: a hierarchical timing wheel. Pushing takes constant
 * time, and one pop gives every item that shares the least key.
 *
 * An item sits on the level of the highest 12-bit digit in which its key differs from `now`. */
#ifndef CGC_STREAM_WHEEL_H
#define CGC_STREAM_WHEEL_H

#include "base/memory.h"

enum { WHEEL_DIGIT_BITS = 12, WHEEL_SLOTS = 1 << WHEEL_DIGIT_BITS, WHEEL_LEVELS = 4 };
#define NO_ITEM UINT32_MAX

typedef struct {
    uint64_t used_words, used_slots[WHEEL_SLOTS / 64];
    uint32_t heads[WHEEL_SLOTS];
} WheelLevel;

typedef struct {
    uint64_t key;
    uint32_t next;
} WheelItem;

typedef struct {
    uint64_t now; /* the key last popped; may be set while the wheel is empty */
    WheelLevel levels[WHEEL_LEVELS];
    WheelItem items[];
} Wheel;

/* For the items 0 to item_count - 1. Release it with free. */
MUST_CHECK Wheel *wheel_new(size_t item_count);

/* `key` is at least `now`, and below 2^48. */
static inline void wheel_push(Wheel *wheel, uint32_t item, uint64_t key) {
    unsigned digit = (bit_length((key ^ wheel->now) | 1) - 1) / WHEEL_DIGIT_BITS;
    WheelLevel *level = &wheel->levels[digit];
    size_t slot = key >> digit * WHEEL_DIGIT_BITS & (WHEEL_SLOTS - 1);
    wheel->items[item] = (WheelItem){key, level->heads[slot]};
    level->heads[slot] = item;
    level->used_slots[slot / 64] |= UINT64_C(1) << slot % 64;
    level->used_words |= UINT64_C(1) << slot / 64;
}

/* Sets `now` to the least key and returns its items as a list linked by `next`, or NO_ITEM.
 * Pushing an item again overwrites its link. */
uint32_t wheel_pop(Wheel *wheel);

#endif
