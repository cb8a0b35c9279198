#include "fixture.h"

static bool compile_and_write(const void *scenario) {
    Fixture fixture;
    bool ok = fixture_try_data(&fixture, scenario);
    for (size_t i = 0; ok && renderer_at(i); i++)
        ok = fixture_render(&fixture, renderer_at(i)) != NULL;
    for (size_t i = 0; ok && output_format_at(i); i++)
        ok = fixture_write(&fixture, output_format_at(i)) != NULL;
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

TEST(every_failed_allocation_is_noticed_in_the_readers) {
    static const char *const files[] = {
        "u,v,t,layer,other\n\"A \"\"n\nn\",Bob,13/1/2020,a\n1,2,x\n\"open\n",
        "% bip\n1 1 2 5\n",
        "NODE_LIST 1 2\n2, 1, 0, 5;\n1, 3, 0, 5;\n",
        "*Network t\n*Vertices 3 1\n1 \"a\" 0.5 0.5 box [1-*]\n*Arcs :1 \"r\"\n1 2 1 [1-*]\n2: 1 "
        "3\n*Arcslist\n1 2\n",
        "{\"links\": [{\"n1\": 1, \"n2\": 2, \"rel\": 1, \"tq\": [[1, 2, 3]], \"c\": 1}], "
        "\"info\": {\"title\": \"t\"},"
        "\"nodes\": [{\"id\": 1, \"lab\": \"a\", \"k\": [1]}, {\"id\": 2}]}",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        fail_each_allocation(compile_and_write, files[i]);
}
