#include "cgc.h"
#include "harness.h"

#include <pthread.h>

#define OPTIONS(...) ((const char *[]){__VA_ARGS__, NULL})

static const char scenario[] = "TIMEZONE Asia/Tokyo\nADDNODE 1..6 k=1\nADDNODE 2 \"Bea\" k=x\n"
                               "GROUP g [1..6] SPLIT 3\nADDARC [2] TO [1] 5 10 0 LAYER visit\n"
                               "ADDEDGE [1..6] 100 20 50 OCCURRENCES 3 PROBABILITY 0.5\n"
                               "CANCEL [3] 105 5 0\n";

static const struct {
    const char *name;
    const char *options[11];
} analyses[] = {
    {"outbreak",
     {"per-contact", "0.5", "runs", "2", "networks", "2", "seed", "1", "report", "tree"}},
    {"stats", {"merge", ""}},
    {"nodes", {NULL}},
    {"matrix", {"by", "g"}},
    {"foremost", {"root", "Bea"}},
    {"sources", {"target", "1"}},
    {"reach", {"max-wait", "60"}},
    {"distance", {"root", "Bea"}},
    {"centrality", {"measure", "betweenness"}},
    {"degree", {NULL}},
    {"groups", {"members", ""}},
    {"diff", {NULL}},
};

static cgc_status load(cgc_task *task, const char *text, cgc_network **network) {
    return cgc_load(task, "test", text, strlen(text), NULL, network);
}

static cgc_status analyse(cgc_task *task, cgc_network *network, size_t which, size_t *rows) {
    cgc_table *table = NULL;
    size_t count = strcmp(analyses[which].name, "diff") == 0 ? 2 : 1;
    cgc_status status = cgc_analyse(task, analyses[which].name, (cgc_network *[]){network, network},
                                    count, analyses[which].options, &table);
    *rows += table ? cgc_row_count(table) : 0;
    cgc_table_free(table);
    return status;
}

TEST(a_table_has_typed_columns_and_outlives_its_network) {
    cgc_task *task = cgc_task_new();
    cgc_network *network = NULL;
    cgc_table *table = NULL;
    REQUIRE(task && load(task, scenario, &network) == CGC_OK);
    CU_ASSERT_STRING_EQUAL(cgc_time_zone(network), "Asia/Tokyo");
    CU_ASSERT(strcmp(cgc_layer_at(network, 1), "visit") == 0 && !cgc_layer_at(network, 2));
    REQUIRE(cgc_analyse(task, "foremost", &network, 1, OPTIONS("root", "Bea", "to", "50"),
                        &table) == CGC_OK);
    cgc_free(network);
    REQUIRE(cgc_row_count(table) == 2 && !cgc_column_at(table, 3));
    const cgc_column *arrival = cgc_column_at(table, 1);
    const cgc_column *parent = cgc_column_at(table, 2);
    CU_ASSERT(arrival->type == CGC_TIME && arrival->integers[1] == 5 && !arrival->reals);
    size_t child = parent->is_missing[0];
    CU_ASSERT(parent->type == CGC_TEXT && parent->is_missing[1 - child]);
    CU_ASSERT_STRING_EQUAL(parent->texts[parent->integers[child]], "Bea");
    cgc_table_free(table);
    cgc_task_free(task);
}

TEST(a_task_tells_of_its_last_call) {
    cgc_task *task = cgc_task_new();
    cgc_network *network = NULL;
    REQUIRE(task && load(task, "ADDNODE 1\nADDEDGE [1,2] 0 1 0", &network) == CGC_BAD_INPUT &&
            !network);
    CU_ASSERT(strstr(cgc_task_diagnostic_at(task, 0)->text, "^") && !*cgc_task_message(task));
    CU_ASSERT_EQUAL(cgc_load(task, "absent", NULL, 0, OPTIONS("sed", "1"), &network),
                    CGC_BAD_ARGUMENT);
    CU_ASSERT(strstr(cgc_task_message(task), "`seed`") && !cgc_task_diagnostic_at(task, 0));
    CU_ASSERT_EQUAL(cgc_load(task, "absent", NULL, 0, NULL, &network), CGC_IO_ERROR);
    cgc_task_free(task);
}

TEST(networks_that_share_are_not_narrowed_in_place) {
    cgc_task *task = cgc_task_new();
    cgc_network *whole = NULL;
    cgc_network *part = NULL;
    REQUIRE(task && load(task, scenario, &whole) == CGC_OK &&
            cgc_select(task, whole, OPTIONS("nodes", "g.1"), &part) == CGC_OK);
    CU_ASSERT(cgc_node_count(whole) == 6 && cgc_node_count(part) == 3);
    CU_ASSERT_EQUAL(cgc_select_time(whole, 0, 150, CGC_WINDOW_START), CGC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(cgc_select_time(part, 0, 150, CGC_WINDOW_START), CGC_BAD_ARGUMENT);
    cgc_free(part);
    CU_ASSERT_EQUAL(cgc_select_time(whole, 0, 150, CGC_WINDOW_START), CGC_OK);
    CU_ASSERT_EQUAL(analyse(task, whole, 0, &(size_t){0}), CGC_BAD_ARGUMENT);
    CU_ASSERT(strstr(cgc_task_message(task), "narrowed in place") != NULL);
    cgc_free(whole);
    cgc_task_free(task);
}

TEST(a_second_window_in_place_narrows_the_first) {
    cgc_task *task = cgc_task_new();
    cgc_network *network = NULL;
    cgc_table *table = NULL;
    REQUIRE(task && load(task, "ADDNODE 1..2\nADDEDGE [1,2] 0 100 0", &network) == CGC_OK);
    REQUIRE(cgc_select_time(network, 50, 90, CGC_WINDOW_OVERLAP) == CGC_OK &&
            cgc_select_time(network, 0, 999, CGC_WINDOW_OVERLAP) == CGC_OK);
    REQUIRE(cgc_analyse(task, "foremost", &network, 1, OPTIONS("root", "1"), &table) == CGC_OK);
    CU_ASSERT_EQUAL(cgc_column_at(table, 1)->integers[1], 50);
    cgc_table_free(table);
    cgc_free(network);
    cgc_task_free(task);
}

typedef struct {
    cgc_task *task;
    cgc_network *network;
    size_t rows;
    cgc_status status;
} Errand;

static void *run_all(void *argument) {
    Errand *errand = argument;
    cgc_network *part = NULL;
    cgc_reader *reader = NULL;
    uint32_t layers[64];
    size_t count = 0;
    cgc_status status =
        cgc_select(errand->task, errand->network, OPTIONS("skip-nodes", "6", "to", "200"), &part);
    for (size_t i = 0; status == CGC_OK && i < COUNT_OF(analyses); i++)
        status = analyse(errand->task, part, i, &errand->rows);
    status = status ? status : cgc_save(errand->task, errand->network, "/dev/null", NULL);
    status = status ? status : cgc_reader_open(part, &reader);
    cgc_free(part);
    errand->status =
        status ? status
               : cgc_read_arrays(errand->task, reader, &(cgc_contact_arrays){.layer = layers},
                                 COUNT_OF(layers), &count);
    errand->rows += count;
    cgc_reader_close(reader);
    return NULL;
}

TEST(threads_share_a_network) {
    Errand errands[4] = {0};
    pthread_t threads[COUNT_OF(errands)];
    cgc_network *network = NULL;
    for (size_t i = 0; i < COUNT_OF(errands); i++)
        errands[i].task = cgc_task_new();
    REQUIRE(errands->task && load(errands->task, scenario, &network) == CGC_OK);
    for (size_t i = 0; i < COUNT_OF(errands); i++) {
        errands[i].network = network;
        REQUIRE(errands[i].task && pthread_create(&threads[i], NULL, run_all, &errands[i]) == 0);
    }
    for (size_t i = 0; i < COUNT_OF(errands); i++) {
        REQUIRE(pthread_join(threads[i], NULL) == 0);
        CU_ASSERT(errands[i].status == CGC_OK && errands[i].rows == errands->rows &&
                  errands->rows > 50);
        cgc_task_free(errands[i].task);
    }
    cgc_free(network);
    for (size_t i = 0; i < COUNT_OF(analyses); i++)
        CU_ASSERT_STRING_EQUAL(cgc_analysis_at(i), analyses[i].name);
    CU_ASSERT_PTR_NULL(cgc_analysis_at(COUNT_OF(analyses)));
}

static void *run_for_ever(void *argument) {
    Errand *errand = argument;
    cgc_table *table = NULL;
    errand->status = cgc_analyse(errand->task, "outbreak", &errand->network, 1,
                                 OPTIONS("per-contact", "0.5", "runs", "1000000000000"), &table);
    return table;
}

TEST(another_thread_cancels_a_task_for_good) {
    Errand errand = {.task = cgc_task_new()};
    pthread_t thread;
    void *table = NULL;
    REQUIRE(errand.task && load(errand.task, scenario, &errand.network) == CGC_OK &&
            pthread_create(&thread, NULL, run_for_ever, &errand) == 0);
    (void)nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    cgc_task_cancel(errand.task);
    REQUIRE(pthread_join(thread, &table) == 0);
    CU_ASSERT(errand.status == CGC_CANCELLED && !table);
    CU_ASSERT_EQUAL(cgc_save(errand.task, errand.network, "/dev/null", NULL), CGC_CANCELLED);
    cgc_free(errand.network);
    cgc_task_free(errand.task);
}

static bool load_and_run_all(const void *text) {
    Errand errand = {.task = cgc_task_new(), .status = CGC_NO_MEMORY};
    if (errand.task && (errand.status = load(errand.task, text, &errand.network)) == CGC_OK)
        (void)run_all(&errand);
    REQUIRE(errand.status == CGC_OK || errand.status == CGC_NO_MEMORY);
    cgc_free(errand.network);
    cgc_task_free(errand.task);
    return errand.status == CGC_OK;
}

TEST(every_failed_allocation_is_noticed_in_tasks) {
    fail_each_allocation(load_and_run_all, scenario);
}
