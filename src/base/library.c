#include "base/library.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

int open_library(const char *const *files, const LibraryFunction *functions, size_t count) {
    for (; *files; files++) {
        void *library = dlopen(*files, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
        size_t found = 0;
        for (void *address = NULL;
             library && found < count && (address = dlsym(library, functions[found].name)); found++)
            memcpy(functions[found].place, &address, sizeof address);
        if (library)
            (void)dlclose(library);
        if (found == count)
            return 0;
    }
    return ELIBACC;
}
