#include "write/backend.h"

static const Backend *const backends[] = {&replay_backend};

const Backend *backend_at(size_t index) {
    return index < COUNT_OF(backends) ? backends[index] : NULL;
}

const Backend *backend_for_path(const char *path) {
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < COUNT_OF(backends); i++)
        if (backends[i]->extension && slice_is(slice_of(extension), backends[i]->extension))
            return backends[i];
    return &replay_backend;
}
