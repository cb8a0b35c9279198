/* Prints the hours of contact in a scenario or a data file, through libcgc.
 *
 *     cc contact-hours.c $(pkg-config --cflags --libs cgc) -o contact-hours
 *     ./contact-hours school.cg
 */
#include <cgc.h>
#include <stdio.h>
#include <stdlib.h>

enum { BATCH = 1024 };

static cgc_status add_up(cgc_network *network, double *seconds) {
    cgc_reader *reader = NULL;
    cgc_contact contacts[BATCH];
    size_t count = 1;
    cgc_status status = cgc_reader_open(network, &reader);
    while (status == CGC_OK && count > 0) {
        status = cgc_read(reader, contacts, BATCH, &count);
        for (size_t i = 0; i < count; i++)
            *seconds += (double)(contacts[i].end - contacts[i].start);
    }
    cgc_reader_close(reader);
    return status;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        (void)fputs("usage: contact-hours FILE\n", stderr);
        return EXIT_FAILURE;
    }
    cgc_network *network = NULL;
    cgc_status status = cgc_load_file(argv[1], NULL, &network);
    if (!network)
        perror(argv[1]);
    for (size_t i = 0; network && cgc_diagnostic_at(network, i); i++) {
        const cgc_diagnostic *found = cgc_diagnostic_at(network, i);
        (void)fprintf(stderr, "%s:%zu:%zu: %s\n", found->file, found->line, found->column,
                      found->message);
    }
    double seconds = 0;
    if (status == CGC_OK)
        status = add_up(network, &seconds);
    if (status == CGC_OK)
        printf("%zu nodes, %.1f hours of contact\n", cgc_node_count(network), seconds / 3600);
    cgc_free(network);
    return status == CGC_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
