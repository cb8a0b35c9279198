/* The bytes are the matrix or the recording that a fixed scenario reads. */
#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const uses[][2] = {
        {"ADDNODE 1..5 k=a\nADDNODE 4..5 k=b\nGROUP g [1..5] BY k\nADDEDGE MIX g", "0 9 0"},
        {"ADDNODE 1 \"a\"\nIMPORT", "AS g"},
        {"IMPORT", "REPEAT 5 20 9 OCCURRENCES 2\nADDNODE 1\nCANCEL [1] 7 2 0"}};
    const char *const *use = uses[size % COUNT_OF(uses)];
    if (!is_out_of_bounds((Slice){(const char *)data, size}))
        exercise_named_file(use[0], (Slice){(const char *)data, size}, use[1]);
    return 0;
}
