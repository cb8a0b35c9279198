#include "harness.h"
#include "time/zone.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static int load_from(const char *database, const char *name) {
    Zone *zone = NULL;
    int error = zone_load_from(database, slice_of(name), &zone);
    zone_free(zone);
    return error;
}

TEST(a_missing_or_damaged_database_is_no_unknown_zone) {
    char database[] = "/tmp/cgc-zones-XXXXXX";
    REQUIRE(mkdtemp(database));
    CU_ASSERT_PTR_NOT_NULL(
        strstr(zone_fault(load_from(database, "Europe/London")).text, "no time-zone database"));
    CU_ASSERT_EQUAL(load_from(database, "UTC"), 0);
    Phrase folder = phrase("%s/Europe", database);
    Phrase path = phrase("%s/London", folder.text);
    REQUIRE(mkdir(folder.text, 0700) == 0);
    FILE *file = fopen(path.text, "w");
    REQUIRE(file && fputs("TZif2 and then cut off", file) >= 0 && fclose(file) == 0);
    CU_ASSERT_PTR_NOT_NULL(
        strstr(zone_fault(load_from(database, "Europe/London")).text, "is damaged"));
    CU_ASSERT_EQUAL(load_from(database, "Europe/Paris"), ENOENT);
    CU_ASSERT_EQUAL(load_from(database, "Europe"), ENOENT);
    CU_ASSERT(unlink(path.text) == 0 && rmdir(folder.text) == 0 && rmdir(database) == 0);
}
