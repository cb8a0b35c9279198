#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    exercise("replay", (Slice){(const char *)data, size});
    return 0;
}
