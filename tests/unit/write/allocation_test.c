#include "fixture.h"

static bool compile_and_write(const void *scenario) {
    Fixture fixture;
    bool ok = fixture_try(&fixture, slice_of(scenario));
    for (size_t i = 0; ok && renderer_at(i); i++)
        ok = fixture_render(&fixture, renderer_at(i)) != NULL;
    for (size_t i = 0; ok && backend_at(i); i++)
        ok = fixture_write(&fixture, backend_at(i)) != NULL;
    fixture_free(&fixture);
    return ok;
}

TEST(every_failed_allocation_is_noticed) {
    fail_each_allocation(compile_and_write, "ADDNODE 1 # caf\xE9\nADDNODE 2\nADDNODE 3000000000\n"
                                            "ADDNOD 4\nADDEDGE [1,5] 0 1 0\nADDNODE 5\n"
                                            "ADDEDGE [1,6] 0 1 0\n"
                                            "ADDEDGE [1,2,5] 0 1 5 UNTIL 1970-01-01T00:01:00Z\n"
                                            "ADDEDGE [1,2] 0 2 5 OCCURRENCES 3\n"
                                            "ADDEDGE [1,2] 9 1 0\nADDEDGE [1,2] 7 1 0\n");
}
