#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    exercise("gexf", (Slice){(const char *)data, size});
    return 0;
}
