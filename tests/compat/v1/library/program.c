/* Calls every function of cgc.h. It writes files in the current folder, and prints the scenario
 * that it is given as REPLAY with the seed 3, and then the library's version. */
#include <cgc.h>

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition, __LINE__)
#define OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

_Static_assert(CGC_OK == 0 && CGC_BAD_INPUT == 1 && CGC_BAD_ARGUMENT == 2 && CGC_IO_ERROR == 3 &&
                   CGC_NO_MEMORY == 4,
               "the values of cgc_status");
_Static_assert(CGC_WINDOW_OVERLAP == 0 && CGC_WINDOW_START == 1 && CGC_WINDOW_INSIDE == 2,
               "the values of cgc_window");

static const char scenario[] = "ADDNODE 1..3\n"
                               "ADDNODE 70 \"Zoë\"\n"
                               "ADDEDGE [2, 1] 0 60 100 OCCURRENCES 2 LAYER home\n"
                               "ADDARC [70] TO [3] 50 20 0 LAYER work\n"
                               "ADDEDGE [2, 3] 120 10 0\n";
static const cgc_contact all_contacts[] = {{0, 60, 1, 2, 1, "home", 0},
                                           {50, 70, 70, 3, 1, "work", 1},
                                           {100, 160, 1, 2, 1, "home", 0},
                                           {120, 130, 2, 3, 1, "", 0}};

static void check(int holds, const char *condition, int line) {
    if (holds)
        return;
    (void)fprintf(stderr, "program.c:%d: %s does not hold\n", line, condition);
    exit(EXIT_FAILURE);
}

static cgc_network *load(const char *text, const char *const *options) {
    cgc_network *network = NULL;
    CHECK(cgc_load_buffer("text", text, strlen(text), options, &network) == CGC_OK);
    return network;
}

static int is_same(const cgc_contact *a, const cgc_contact *b) {
    return a->start == b->start && a->end == b->end && a->u == b->u && a->v == b->v &&
           a->value == b->value && strcmp(a->layer, b->layer) == 0 && !a->directed == !b->directed;
}

/* Reads several at a time, so that a change in the size of cgc_contact shows. Frees the network. */
static int has_contacts(cgc_network *network, const cgc_contact *expected, size_t total) {
    cgc_reader *reader = NULL;
    CHECK(cgc_reader_open(network, &reader) == CGC_OK);
    cgc_contact batch[3];
    size_t seen = 0;
    size_t count = 0;
    int same = 1;
    do {
        CHECK(cgc_read(reader, batch, COUNT_OF(batch), &count) == CGC_OK);
        for (size_t i = 0; i < count; i++, seen++)
            same = same && seen < total && is_same(&batch[i], &expected[seen]);
    } while (count);
    cgc_reader_close(reader);
    cgc_free(network);
    return same && seen == total;
}

static void check_nodes_and_contacts(void) {
    cgc_network *network = load(scenario, NULL);
    uint64_t id = 0;
    const char *label = "";
    CHECK(cgc_node_count(network) == 4);
    CHECK(cgc_node_at(network, 0, &id, &label) == CGC_OK && id == 1 && !label);
    CHECK(cgc_node_at(network, 3, &id, &label) == CGC_OK && id == 70 && strcmp(label, "Zoë") == 0);
    CHECK(cgc_node_at(network, 4, &id, &label) == CGC_BAD_ARGUMENT);
    CHECK(has_contacts(network, all_contacts, 4));
    cgc_free(NULL);
    cgc_reader_close(NULL);
}

static cgc_network *window_of(int64_t from, int64_t to, cgc_window window) {
    cgc_network *network = load(scenario, NULL);
    CHECK(cgc_select_time(network, from, to, window) == CGC_OK);
    return network;
}

static void check_selections(void) {
    CHECK(has_contacts(window_of(40, 110, CGC_WINDOW_OVERLAP), all_contacts, 3));
    CHECK(has_contacts(window_of(40, 110, CGC_WINDOW_START), all_contacts + 1, 2));
    CHECK(has_contacts(window_of(40, 110, CGC_WINDOW_INSIDE), all_contacts + 1, 1));

    cgc_network *network = load(scenario, NULL);
    CHECK(cgc_select_nodes(network, (const uint64_t[]){9}, 1) == CGC_BAD_ARGUMENT);
    CHECK(cgc_select_nodes(network, (const uint64_t[]){3, 2}, 2) == CGC_OK);
    CHECK(cgc_node_count(network) == 2);
    CHECK(has_contacts(network, all_contacts + 3, 1));

    network = load(scenario, NULL);
    cgc_reader *reader = NULL;
    CHECK(cgc_reader_open(network, &reader) == CGC_OK);
    CHECK(cgc_select_layers(network, OPTIONS("work"), 1) == CGC_BAD_ARGUMENT);
    cgc_reader_close(reader);
    CHECK(cgc_select_layers(network, OPTIONS("absent"), 1) == CGC_BAD_ARGUMENT);
    CHECK(cgc_select_layers(network, OPTIONS("work"), 1) == CGC_OK);
    CHECK(has_contacts(network, all_contacts + 1, 1));
}

static void check_reading_options(void) {
    cgc_network *network =
        load("5 2 1 2.5\n", OPTIONS("input-format", "table", "columns", "start,u,v,value",
                                    "directed", "", "duration", "20s"));
    CHECK(has_contacts(network, &(cgc_contact){5, 25, 2, 1, 2.5, "", 1}, 1));
    network = load("u,v,t\n1,2,1999\n",
                   OPTIONS("time-unit", "ms", "origin", "1970-01-02", "round-times", ""));
    CHECK(has_contacts(network, &(cgc_contact){86401, 86401, 1, 2, 1, "", 0}, 1));
    network =
        load("u,v,t\n1,2,02/01/1970\n", OPTIONS("date-order", "dmy", "timezone", "Asia/Tokyo"));
    CHECK(has_contacts(network, &(cgc_contact){54000, 54000, 1, 2, 1, "", 0}, 1));
}

static void check_failed_loads(void) {
    const char faulty[] = "ADDNODE 1..2 \"é\"\nADDEDGE [1, 2] 0 60 0\nADDEDGE [1,  99] 0 1 0\n?\n";
    cgc_network *network = NULL;
    CHECK(cgc_load_buffer("faulty.cg", faulty, strlen(faulty), OPTIONS("max-errors", "1"),
                          &network) == CGC_BAD_INPUT);
    const cgc_diagnostic *found = cgc_diagnostic_at(network, 0);
    CHECK(found && !cgc_diagnostic_at(network, 1));
    CHECK(strcmp(found->file, "faulty.cg") == 0 && strcmp(found->code, "undefined-node") == 0);
    CHECK(found->line == 3 && found->column == 14);
    CHECK(found->end_line == 3 && found->end_column == 16);
    CHECK(found->is_error && strstr(found->message, "99"));
    CHECK(has_contacts(network, &(cgc_contact){0, 60, 1, 2, 1, "", 0}, 1));

    CHECK(cgc_load_file("absent.cg", NULL, &network) == CGC_IO_ERROR && errno == ENOENT);
    CHECK(!network);
    CHECK(cgc_load_buffer("text", "", 0, OPTIONS("no-such-option", ""), &network) ==
          CGC_BAD_ARGUMENT);
    CHECK(!network);
}

static int writes(cgc_network *network, const char *path, const char *const *options,
                  const char *expected) {
    CHECK(cgc_write(network, path, options) == CGC_OK);
    char text[4096] = {0};
    FILE *file = fopen(path, "rb");
    CHECK(file && fread(text, 1, sizeof text - 1, file) > 0);
    CHECK(fclose(file) == 0);
    return strstr(text, expected) != NULL;
}

static int has_diagnostic(const cgc_network *network, const char *code, int is_error) {
    const cgc_diagnostic *found = NULL;
    for (size_t i = 0; (found = cgc_diagnostic_at(network, i)) != NULL; i++)
        if (strcmp(found->code, code) == 0)
            return !found->is_error == !is_error;
    return 0;
}

static void check_writing(void) {
    cgc_network *network = load(scenario, NULL);
    CHECK(writes(network, "n.txt", NULL, "NODE_LIST 1 2 3 70\n1, 2, 1970-01-01T00:00:00Z, "));
    CHECK(has_diagnostic(network, "lossy-format", 0));
    CHECK(writes(network, "n.json", NULL, "[[0, 60, 1], [100, 160, 1]]"));
    CHECK(writes(network, "n.gexf", NULL, "<gexf"));
    CHECK(writes(network, "n", OPTIONS("format", "csv"), "node1,node2,tstart,tend"));
    CHECK(writes(network, "n.net", OPTIONS("static", ""), "\n1 2 120\n"));
    CHECK(writes(network, "n.net", OPTIONS("step", "100s"), "\n1 2 60 [1-2]\n"));
    CHECK(writes(network, "n.net", OPTIONS("relations", ""), " \"home\"\n"));
    CHECK(writes(network, "n.net", OPTIONS("utf8", ""), "\"Zoë\""));
    CHECK(cgc_write(network, "n", OPTIONS("format", "absent")) == CGC_BAD_ARGUMENT);
    CHECK(cgc_write(network, "absent/n.txt", NULL) == CGC_IO_ERROR && errno == ENOENT);
    CHECK(cgc_write(network, "n.txt", OPTIONS("max-contacts", "3")) == CGC_BAD_INPUT);
    CHECK(has_diagnostic(network, "too-many-contacts", 1));
    cgc_free(network);

    network = load("u,v,start,end\n1,2,0,9\n1,2,5,12\n", NULL);
    CHECK(writes(network, "n.csv", OPTIONS("merge", ""), "\n1,2,0,12"));
    cgc_free(network);
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    check_nodes_and_contacts();
    check_selections();
    check_reading_options();
    check_failed_loads();
    check_writing();

    cgc_network *network = NULL;
    CHECK(cgc_load_file(arguments[1], OPTIONS("seed", "3"), &network) == CGC_OK);
    CHECK(cgc_write(network, "-", NULL) == CGC_OK);
    cgc_free(network);
    CHECK(strchr(CGC_VERSION, '.') != NULL);
    printf("cgc %s\n", cgc_version());
    return 0;
}
