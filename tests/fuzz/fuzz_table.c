/* Also the presets, and telling a format by its content. */
#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const formats[] = {"csv", "csv", "csv",           "csv",  "csv",   "csv",
                                          NULL,  NULL,  "sociopatterns", "snap", "konect"};
    exercise(formats[size % COUNT_OF(formats)], (Slice){(const char *)data, size});
    return 0;
}
