/* A thin layer over CUnit: each file is a suite, and TEST registers itself. */
#ifndef CGC_TESTS_HARNESS_H
#define CGC_TESTS_HARNESS_H

#include "base/text.h"

#include <CUnit/CUnit.h>

typedef struct Test {
    const char *suite, *name;
    void (*run)(void);
    struct Test *next;
} Test;

void register_test(Test *test);

#define TEST(function)                                                                             \
    static void function(void);                                                                    \
    __attribute__((constructor)) static void register_##function(void) {                           \
        static Test test = {__FILE__, #function, function, NULL};                                  \
        register_test(&test);                                                                      \
    }                                                                                              \
    static void function(void)

/* Ends the test on failure. The abort is never reached; it tells the analyser so. */
#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        bool holds = (condition);                                                                  \
        CU_assertImplementation(holds, __LINE__, #condition, __FILE__, "", CU_TRUE);               \
        if (!holds)                                                                                \
            abort();                                                                               \
    } while (0)

/* Prints both texts when they differ. */
#define EXPECT_TEXT(actual, expected) CU_ASSERT(is_same_text(actual, expected))
bool is_same_text(const char *actual, const char *expected);

/* Seeded, so that a failure repeats. Both bounds are included. */
typedef struct {
    uint64_t state;
} Dice;
uint64_t roll(Dice *dice, uint64_t low, uint64_t high);
#define PICK(dice, array) ((array)[roll(dice, 0, COUNT_OF(array) - 1)])

/* Runs `attempt` with its first allocation failing, then its second, and so on. It must return
 * false whenever one failed, and true in the end. */
void fail_each_allocation(bool (*attempt)(const void *), const void *argument);

#endif
