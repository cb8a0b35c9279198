#include "io/relay.h"

#include "base/descriptor.h"
#include "harness.h"
#include "io/inflow.h"

#include <sys/mman.h>
#include <unistd.h>

enum { SHARE_COUNT = 60 };

typedef struct {
    uint64_t next, taken[MOST_RUNNERS];
} Shares;

static bool take(void *context, size_t runner) {
    Shares *shares = context;
    shares->taken[runner] = shares->next++;
    return shares->taken[runner] < SHARE_COUNT;
}

/* From nothing to more than a chunk. */
static size_t length_of(uint64_t share) {
    return share % 7 ? share * share * 97 : 0;
}

static void format(void *context, size_t runner, Sink *piece) {
    uint64_t share = ((const Shares *)context)->taken[runner];
    for (size_t i = 0; i < length_of(share); i++)
        sink_add_character(piece, (uint32_t)('A' + share));
}

static Text written_by(size_t runners, bool is_packed, Slice around) {
    int file = memfd_create("relay", 0);
    Sink sink;
    Text bytes = {0};
    REQUIRE(file >= 0 && sink_open(&sink, file, is_packed));
    sink_write(&sink, around);
    run_relay(&sink, runners, (RelayWork){take, format, &(Shares){0}});
    sink_write(&sink, around);
    REQUIRE(sink_close(&sink) == 0 && lseek(file, 0, SEEK_SET) == 0 &&
            read_all(file, SIZE_MAX, &bytes) == 0 && close(file) == 0);
    return bytes;
}

TEST(any_number_of_runners_write_the_same_bytes_in_order) {
    for (int round = 0; round < 4; round++) {
        Text around = {0};
        Text expected = {0};
        Text unpacked = {0};
        text_repeat(&around, '-', round < 2 ? 5 : 700000);
        text_append(&expected, text_slice(&around));
        for (uint64_t share = 0; share < SHARE_COUNT; share++)
            text_repeat(&expected, (char)('A' + share), length_of(share));
        text_append(&expected, text_slice(&around));
        Text alone = written_by(1, round % 2, text_slice(&around));
        Text together = written_by(MOST_RUNNERS, round % 2, text_slice(&around));
        Inflow inflow = inflow_from_memory(text_slice(&together));
        REQUIRE(inflow_read_raw(&inflow, SIZE_MAX, &unpacked) == 0);
        CU_ASSERT(slice_equals(text_slice(&alone), text_slice(&together)));
        CU_ASSERT(slice_equals(text_slice(&unpacked), text_slice(&expected)));
        CU_ASSERT_EQUAL(together.bytes.count < expected.bytes.count, round % 2);
        inflow_free(&inflow);
        Text *texts[] = {&around, &expected, &unpacked, &alone, &together};
        for (size_t i = 0; i < COUNT_OF(texts); i++)
            text_free(texts[i]);
    }
}
