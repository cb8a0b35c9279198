/* Hashing that is the same on every machine. Random draws rest on it, so it must never change. */
#ifndef CGC_BASE_HASH_H
#define CGC_BASE_HASH_H

#include "base/text.h"

#include <endian.h>

#define GOLDEN_GAMMA UINT64_C(0x9E3779B97F4A7C15)

/* The finaliser of SplitMix64 (Steele, Lea and Flood, 2014): a bijection. */
static inline uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

static inline uint64_t hash_number(uint64_t hash, uint64_t number) {
    return scramble(hash + GOLDEN_GAMMA * (number + 1));
}

static inline uint64_t hash_real(uint64_t hash, double real) {
    uint64_t bits = 0;
    if (real != 0) /* which has two signs */
        memcpy(&bits, &real, sizeof bits);
    return hash_number(hash, bits);
}

static inline uint64_t hash_text(uint64_t hash, Slice text) {
    uint64_t word = 0;
    size_t at = 0;
    for (; text.length - at >= sizeof word; at += sizeof word) {
        memcpy(&word, text.bytes + at, sizeof word);
        hash = hash_number(hash, word = be64toh(word));
    }
    for (; at < text.length; at++)
        word = word << 8 | (uint8_t)text.bytes[at];
    return hash_number(hash ^ text.length, word);
}

#endif
