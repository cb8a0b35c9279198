#include "base/descriptor.h"

#include <errno.h>
#include <poll.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

int read_all(int descriptor, size_t limit, Text *text) {
    enum { SPARE = 4096 };
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return errno;
    if (S_ISREG(status.st_mode) && (uint64_t)status.st_size > limit)
        return EFBIG;
    size_t expected = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    for (;; expected = 0) {
        if (!VEC_RESERVE(&text->bytes, expected + SPARE))
            return ENOMEM;
        char *end = text->bytes.items + text->bytes.count;
        ssize_t got = read(descriptor, end, text->bytes.capacity - text->bytes.count - 1);
        if (got < 0 && errno != EINTR)
            return errno;
        text->bytes.count += (size_t)MAX(got, 0);
        text->bytes.items[text->bytes.count] = '\0';
        if (text->bytes.count > limit)
            return EFBIG;
        if (got == 0)
            return 0;
    }
}

int write_all(int descriptor, Slice bytes) {
    while (bytes.length) {
        ssize_t written = write(descriptor, bytes.bytes, bytes.length);
        if (written > 0)
            bytes = (Slice){bytes.bytes + written, bytes.length - (size_t)written};
        else if (written == 0)
            return EIO;
        else if (errno == EAGAIN) /* the caller's shell left the pipe non-blocking */
            (void)poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

int write_both(int descriptor, Slice first, Slice second) {
    struct iovec parts[] = {{(char *)first.bytes, first.length},
                            {(char *)second.bytes, second.length}};
    ssize_t result = writev(descriptor, parts, COUNT_OF(parts));
    /* Whatever went wrong will show again below. */
    size_t written = (size_t)MAX(result, 0);
    size_t of_first = MIN(written, first.length);
    int error = write_all(descriptor, slice_from(first, of_first));
    return error ? error : write_all(descriptor, slice_from(second, written - of_first));
}
