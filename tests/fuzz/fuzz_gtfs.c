/* The bytes are the files of a feed. */
#include "archives.h"
#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text zip = pack_feed((Slice){(const char *)data, size});
    exercise_trusted("gtfs", text_slice(&zip), size);
    text_free(&zip);
    return 0;
}
