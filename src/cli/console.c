#include "cli/console.h"
#include "base/descriptor.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>
#include <unistr.h>

bool is_terminal(int descriptor) {
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool wants_colour(int descriptor) {
    const char *no_colour = getenv("NO_COLOR");
    return is_terminal(descriptor) && !(no_colour && *no_colour);
}

/* Names of files and words of the command line may hold anything. This allocates nothing, so that
 * it can report a lack of memory. If standard error cannot be written, there is nowhere to say so.
 */
VPRINTF_LIKE(2) static void say(const char *prefix, const char *format, va_list arguments) {
    char message[8192];
    uint8_t visible[3 * sizeof message];
    (void)vsnprintf(message, sizeof message, format, arguments);
    Slice text = slice_of(message);
    int length = 0;
    for (size_t at = 0; at < text.length;)
        length += u8_uctomb(visible + length, visible_character(next_character(text, &at)), 4);
    (void)fprintf(stderr, "%s%.*s\n", prefix, length, (const char *)visible);
}

Status fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(wants_colour(STDERR_FILENO) ? "cgc: \033[1;31merror:\033[0m " : "cgc: error: ", format,
        arguments);
    va_end(arguments);
    return STATUS_FAILED;
}

void tell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say("cgc: ", format, arguments);
    va_end(arguments);
}

Status fail_for_memory(void) {
    return fail("out of memory");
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
