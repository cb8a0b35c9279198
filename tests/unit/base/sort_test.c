#include "base/sort.h"
#include "harness.h"

static int compare_keys(const void *a, const void *b) {
    return COMPARE(*(const uint64_t *)a, *(const uint64_t *)b);
}

TEST(sort_unique_agrees_with_qsort_on_dense_and_sparse_keys) {
    Dice dice = {2};
    Keys keys = {0};
    Keys scratch = {0};
    for (int round = 0; round < 500; round++) {
        uint64_t spread = UINT64_MAX >> roll(&dice, 0, 62);
        uint64_t least = roll(&dice, 0, UINT64_MAX - spread);
        uint64_t model[400];
        size_t count = roll(&dice, 0, COUNT_OF(model));
        keys.count = 0;
        for (size_t i = 0; i < count; i++) {
            model[i] = roll(&dice, least, least + spread);
            REQUIRE(VEC_PUSH(&keys, model[i]));
        }
        REQUIRE(sort_unique(&keys, &scratch));
        qsort(model, count, sizeof *model, compare_keys);
        size_t kept = 0;
        for (size_t i = 0; i < count; i++)
            if (i == 0 || model[i] != model[i - 1])
                REQUIRE(kept < keys.count && keys.items[kept++] == model[i]);
        REQUIRE(kept == keys.count);
    }
    VEC_FREE(&keys);
    VEC_FREE(&scratch);
}

TEST(sort_keys_keeps_the_order_of_ties) {
    Dice dice = {3};
    Keys keys = {0};
    Keys scratch = {0};
    for (uint64_t i = 0; i < 5000; i++)
        REQUIRE(VEC_PUSH(&keys, roll(&dice, 0, 99) << 40 | (5000 - i)));
    REQUIRE(sort_keys(&keys, 32, &scratch));
    for (size_t i = 1; i < keys.count; i++) {
        uint64_t before = keys.items[i - 1];
        uint64_t after = keys.items[i];
        REQUIRE(before >> 32 < after >> 32 || (before >> 32 == after >> 32 && before > after));
    }
    VEC_FREE(&keys);
    VEC_FREE(&scratch);
}
