#include "harness.h"
#include "network/contact.h"

static int compare_contacts(const void *a, const void *b) {
    return compare_by_time(a, b);
}

/* So many are sorted in stretches on several cores, and ties lie across the ends of those. */
TEST(many_contacts_are_sorted_as_qsort_would) {
    enum { COUNT = 280000 };
    static const uint64_t different_starts[] = {2, 5000};
    Dice dice = {7};
    for (size_t round = 0; round < COUNT_OF(different_starts); round++) {
        Contacts contacts = {0};
        Contacts expected;
        for (size_t i = 0; i < COUNT; i++) {
            int64_t start = (int64_t)roll(&dice, 1, different_starts[round]) * 7 * DAY;
            REQUIRE(VEC_PUSH(&contacts, (Contact){start, start + 1, 1, 0,
                                                  (Node)roll(&dice, 1, 99999), 0, UNDIRECTED}));
        }
        REQUIRE(VEC_COPY(&expected, &contacts));
        qsort(expected.items, COUNT, sizeof(Contact), compare_contacts);
        REQUIRE(sort_contacts(&contacts, KEEP_ALL) && contacts.count == COUNT);
        for (size_t i = 0; i < COUNT; i++)
            REQUIRE(compare_by_time(&contacts.items[i], &expected.items[i]) == 0);
        VEC_FREE(&contacts);
        VEC_FREE(&expected);
    }
}
