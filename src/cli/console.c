#include "cli/console.h"
#include "base/descriptor.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

bool is_terminal(int descriptor) {
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool wants_colour(int descriptor) {
    const char *no_colour = getenv("NO_COLOR");
    return is_terminal(descriptor) && !(no_colour && *no_colour);
}

/* If standard error cannot be written, there is nowhere left to say so. */
Status fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs(wants_colour(STDERR_FILENO) ? "cgc: \033[1;31merror:\033[0m " : "cgc: error: ",
                stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
    return STATUS_FAILED;
}

Status fail_for_memory(void) {
    return fail("out of memory");
}

void tell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("cgc: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
}

Status print_text(int descriptor, Text *text) {
    if (text->failed)
        return fail_for_memory();
    int error = write_all(descriptor, text_slice(text));
    text_clear(text);
    if (error && error != EPIPE && descriptor != STDERR_FILENO)
        return fail("cannot write to standard output: %s", strerror(error));
    return STATUS_DONE;
}
