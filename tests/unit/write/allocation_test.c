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

TEST(every_failed_allocation_is_noticed_in_the_full_language) {
    fail_each_allocation(
        compile_and_write,
        "TITLE \"t\"\nTIMEZONE Asia/Tokyo\nADDNODE 1..9 role=a x=1 y=2\nADDNODE 3 \"C\"\n"
        "GROUP g [1..9] WITHOUT [2] SPLIT 2..4 SHUFFLE\nGROUP h [nobody]\n"
        "ADDEDGE EACH g 2025-01-01 2d 1d OCCURRENCES 4 ON MON,TUE LAYER b\n"
        "ADDEDGE [1..4] WITH [g.1] 0 1 1d UNTIL 999999 EXCEPT 1970-01-03 LAYER a\n"
        "ADDARC [1..4] TO [3..9] 0 1 5 OCCURRENCES 3 PROBABILITY 0.5\n");
}
