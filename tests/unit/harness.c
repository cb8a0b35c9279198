#include "harness.h"

#include <CUnit/Basic.h>
#include <stdio.h>

static Test *first_test;
static Test **last_test = &first_test;

void register_test(Test *test) {
    *last_test = test;
    last_test = &test->next;
}

bool is_same_text(const char *actual, const char *expected) {
    if (strcmp(actual, expected) == 0)
        return true;
    printf("\n--- expected\n%.2000s\n--- actual\n%.2000s\n", expected, actual);
    return false;
}

uint64_t roll(Dice *dice, uint64_t low, uint64_t high) {
    dice->state = dice->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    uint64_t bits = dice->state ^ dice->state >> 32;
    return high - low == UINT64_MAX ? bits : low + bits % (high - low + 1);
}

static _Atomic long allocations_before_failure = -1;

static bool may_allocate(void) {
    return allocations_before_failure < 0 || allocations_before_failure-- != 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap dictates these names */
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
char *__real_strdup(const char *string);

void *__wrap_calloc(size_t count, size_t size) {
    return may_allocate() ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *memory, size_t size) {
    return may_allocate() ? __real_realloc(memory, size) : NULL;
}

char *__wrap_strdup(const char *string) {
    return may_allocate() ? __real_strdup(string) : NULL;
}
/* NOLINTEND(bugprone-reserved-identifier) */

void fail_each_allocation(bool (*attempt)(const void *), const void *argument) {
    for (long allowed = 0;; allowed++) {
        allocations_before_failure = allowed;
        bool succeeded = attempt(argument);
        bool one_failed = allocations_before_failure < 0;
        allocations_before_failure = -1;
        if (succeeded == one_failed)
            printf("\nallocation %ld went unnoticed\n", allowed);
        REQUIRE(succeeded != one_failed);
        if (succeeded) {
            CU_ASSERT(allowed > 0);
            return;
        }
    }
}

/* An argument picks the suites whose file name contains it. */
int main(int count, char **arguments) {
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    for (const Test *test = first_test; test; test = test->next) {
        if (count > 1 && !strstr(test->suite, arguments[1]))
            continue;
        CU_pSuite suite = CU_get_suite(test->suite);
        if (!CU_add_test(suite ? suite : CU_add_suite(test->suite, NULL, NULL), test->name,
                         test->run))
            return EXIT_FAILURE;
    }
    bool passed = CU_basic_run_tests() == CUE_SUCCESS && CU_get_number_of_failures() == 0 &&
                  CU_get_number_of_tests_run() > 0;
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
