#include "stream/wheel.h"

#include <string.h>

Wheel *wheel_new(size_t item_count) {
    if (item_count >= NO_ITEM || item_count > (SIZE_MAX - sizeof(Wheel)) / sizeof(WheelItem))
        return NULL;
    Wheel *wheel = allocate_array(1, sizeof(Wheel) + item_count * sizeof(WheelItem));
    for (size_t i = 0; wheel && i < WHEEL_LEVELS; i++)
        memset(wheel->levels[i].heads, 0xFF, sizeof wheel->levels[i].heads);
    return wheel;
}

static uint32_t take_first_slot(WheelLevel *level) {
    unsigned word = lowest_bit(level->used_words);
    uint64_t slots = level->used_slots[word];
    size_t slot = word * 64 + lowest_bit(slots);
    level->used_slots[word] = slots &= slots - 1;
    level->used_words ^= (uint64_t)(slots == 0) << word;
    uint32_t head = level->heads[slot];
    level->heads[slot] = NO_ITEM;
    return head;
}

/* Spreads the first slot of the lowest level in use over the levels below it. */
static bool cascade(Wheel *wheel) {
    unsigned digit = 1;
    while (digit < WHEEL_LEVELS && !wheel->levels[digit].used_words)
        digit++;
    if (digit == WHEEL_LEVELS)
        return false;
    uint32_t item = take_first_slot(&wheel->levels[digit]);
    unsigned below = wheel->items[item].next == NO_ITEM ? 0 : digit * WHEEL_DIGIT_BITS;
    wheel->now = wheel->items[item].key >> below << below;
    while (item != NO_ITEM) {
        WheelItem moving = wheel->items[item];
        wheel_push(wheel, item, moving.key);
        item = moving.next;
    }
    return true;
}

uint32_t wheel_pop(Wheel *wheel) {
    while (!wheel->levels[0].used_words)
        if (!cascade(wheel))
            return NO_ITEM;
    uint32_t head = take_first_slot(&wheel->levels[0]);
    wheel->now = wheel->items[head].key;
    return head;
}
