#include "cgc.h"
#include "harness.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

#define OPTIONS(...) ((const char *[]){__VA_ARGS__, NULL})

static const char scenario[] = "TIMEZONE Europe/London\nADDNODE 1..40\nADDNODE 2 \"Bea\"\n"
                               "ADDARC [2] TO [1] 5 10 100 OCCURRENCES 3 LAYER visit\n"
                               "ADDEDGE [1..40] 2025-01-01 1h 1d OCCURRENCES 60 PROBABILITY 0.5\n";

static cgc_status load(const char *text, const char *const *options, cgc_network **network) {
    return cgc_load_buffer("test", text, strlen(text), options, network);
}

TEST(load_select_and_read) {
    cgc_network *network = NULL;
    REQUIRE(load(scenario, NULL, &network) == CGC_OK && !cgc_diagnostic_at(network, 0));
    CU_ASSERT_EQUAL(cgc_select_layers(network, OPTIONS("visits"), 1), CGC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(cgc_select_nodes(network, (uint64_t[]){41}, 1), CGC_BAD_ARGUMENT);
    REQUIRE(cgc_select_layers(network, OPTIONS("visit"), 1) == CGC_OK);
    REQUIRE(cgc_select_nodes(network, (uint64_t[]){2, 1}, 2) == CGC_OK);
    REQUIRE(cgc_select_time(network, 100, INT64_MAX, CGC_WINDOW_START) == CGC_OK);
    uint64_t id = 0;
    const char *label = NULL;
    REQUIRE(cgc_node_count(network) == 2 && cgc_node_at(network, 1, &id, &label) == CGC_OK);
    CU_ASSERT(id == 2 && strcmp(label, "Bea") == 0);
    cgc_reader *reader = NULL;
    cgc_contact contact;
    size_t count = 0;
    REQUIRE(cgc_reader_open(network, &reader) == CGC_OK);
    CU_ASSERT_EQUAL(cgc_select_time(network, 0, 1, CGC_WINDOW_START), CGC_BAD_ARGUMENT);
    for (int64_t start = 105; start <= 205; start += 100) {
        REQUIRE(cgc_read(reader, &contact, 1, &count) == CGC_OK && count == 1);
        CU_ASSERT(contact.start == start && contact.end == start + 10 && contact.u == 2 &&
                  contact.v == 1);
        CU_ASSERT(contact.directed && contact.value == 1 && strcmp(contact.layer, "visit") == 0);
    }
    CU_ASSERT(cgc_read(reader, &contact, 1, &count) == CGC_OK && count == 0);
    cgc_reader_close(reader);
    cgc_free(network);
}

TEST(options_set_parameters) {
    const char *text = "LET first = 1\nLET last = 9\nADDNODE $first..$last\n";
    cgc_network *network = NULL;
    REQUIRE(load(text, OPTIONS("set", "first=3", "set", "last=6"), &network) == CGC_OK);
    CU_ASSERT_EQUAL(cgc_node_count(network), 4);
    cgc_free(network);
    REQUIRE(load(text, OPTIONS("set", "lost=6"), &network) != CGC_OK);
    const cgc_diagnostic *found = cgc_diagnostic_at(network, 0);
    REQUIRE(found && found->is_error);
    EXPECT_TEXT(found->code, "unknown-parameter");
    cgc_free(network);
}

TEST(failures_say_why) {
    cgc_network *network = NULL;
    CU_ASSERT(cgc_load_file("/no/such/file", NULL, &network) == CGC_IO_ERROR && errno == ENOENT &&
              !network);
    CU_ASSERT_EQUAL(load("", OPTIONS("colums", "u,v"), &network), CGC_BAD_ARGUMENT);
    REQUIRE(load("1 2 3\n4 5 x\n", OPTIONS("input-format", "snap"), &network) == CGC_BAD_INPUT);
    const cgc_diagnostic *found = cgc_diagnostic_at(network, 0);
    REQUIRE(found && found->is_error && found->line == 2 && found->column == 5 &&
            found->end_column == 6);
    EXPECT_TEXT(found->code, "invalid-time");
    CU_ASSERT_EQUAL(cgc_node_count(network), 2);
    CU_ASSERT(cgc_write(network, "/dev/full", NULL) == CGC_IO_ERROR && errno == ENOSPC);
    CU_ASSERT_EQUAL(cgc_write(network, "/dev/null", OPTIONS("static", "")), CGC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(cgc_write(network, "/dev/null", OPTIONS("max-contacts", "0")), CGC_BAD_INPUT);
    cgc_free(network);
}

typedef struct {
    Phrase path;
    uint64_t digest;
    bool ok;
} RoundTrip;

static void *write_and_read_back(void *argument) {
    RoundTrip *trip = argument;
    cgc_network *first = NULL;
    cgc_network *second = NULL;
    cgc_reader *reader = NULL;
    trip->ok = load(scenario, OPTIONS("seed", "3"), &first) == CGC_OK &&
               cgc_write(first, trip->path.text, NULL) == CGC_OK &&
               cgc_load_file(trip->path.text, NULL, &second) == CGC_OK &&
               cgc_reader_open(second, &reader) == CGC_OK;
    cgc_contact contacts[100];
    for (size_t count = 1; trip->ok && count;) {
        trip->ok = cgc_read(reader, contacts, COUNT_OF(contacts), &count) == CGC_OK;
        for (size_t i = 0; i < count; i++)
            trip->digest = trip->digest * 31 + (uint64_t)contacts[i].start + contacts[i].v;
    }
    cgc_reader_close(reader);
    cgc_free(first);
    cgc_free(second);
    return NULL;
}

TEST(two_networks_in_two_threads) {
    char folder[] = "/tmp/cgc-test-XXXXXX";
    REQUIRE(mkdtemp(folder));
    RoundTrip trips[] = {{.path = phrase("%s/a.json", folder)},
                         {.path = phrase("%s/b.json.gz", folder)}};
    pthread_t other;
    REQUIRE(pthread_create(&other, NULL, write_and_read_back, &trips[0]) == 0);
    write_and_read_back(&trips[1]);
    REQUIRE(pthread_join(other, NULL) == 0);
    CU_ASSERT(trips[0].ok && trips[1].ok && trips[0].digest && trips[0].digest == trips[1].digest);
    CU_ASSERT(remove(trips[0].path.text) == 0 && remove(trips[1].path.text) == 0 &&
              rmdir(folder) == 0);
}

static bool use_everything(const void *text) {
    cgc_network *network = NULL;
    cgc_reader *reader = NULL;
    cgc_contact contact;
    size_t count = 0;
    bool ok = load(text, NULL, &network) == CGC_OK &&
              cgc_select_nodes(network, (uint64_t[]){1, 2, 3}, 3) == CGC_OK &&
              cgc_write(network, "/dev/null", OPTIONS("merge", "")) == CGC_OK &&
              cgc_reader_open(network, &reader) == CGC_OK &&
              cgc_read(reader, &contact, 1, &count) == CGC_OK;
    cgc_reader_close(reader);
    cgc_free(network);
    return ok;
}

TEST(every_failed_allocation_is_noticed_in_the_library) {
    fail_each_allocation(use_everything, scenario);
}
