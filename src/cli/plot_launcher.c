/* Hands `cgc plot` to the helper beside this program, so that the compiler never loads cairo. */
#include "cli/plot.h"
#include "io/output_file.h"

#include <errno.h>
#include <unistd.h>

Status run_checked_plot(const Call *call) {
    static const char helper[] = "cgc-plot";
    char *self = realpath("/proc/self/exe", NULL);
    const char *program = self ? self : call->arguments[0];
    Text path = {0};
    text_append(&path, (Slice){program, directory_length(program)});
    text_add(&path, helper);
    free(self);
    if (path.failed)
        return fail_for_memory();
    (void)execvp(text_string(&path), call->arguments);
    Status status =
        errno == ENOENT
            ? fail("plots need %s, which is not there. Install the Debian packages pkg-config, "
                   "libcairo2-dev, libpango1.0-dev and libgif-dev, and run `make` again",
                   text_string(&path))
            : fail("cannot run %s: %s", text_string(&path), strerror(errno));
    text_free(&path);
    return status;
}
