/* The bytes are the XML of a workbook's parts. One archive in eight is then damaged too. */
#include "archives.h"
#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text zip = pack_workbook((Slice){(const char *)data, size});
    if (size % 8 == 7)
        zip.bytes.items[zip.bytes.count - 1 - data[0]] = (char)data[1];
    exercise("xlsx", text_slice(&zip));
    text_free(&zip);
    return 0;
}
