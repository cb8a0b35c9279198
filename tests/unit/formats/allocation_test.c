#include "../../fuzz/archives.h"
#include "fixture.h"

#include <unistd.h>

static bool compile_and_write(const void *scenario) {
    Fixture fixture;
    bool ok = fixture_try_data(&fixture, scenario);
    ok = ok && fixture_render(&fixture, renderer_at(0));
    for (size_t i = 0; ok && output_format_at(i); i++)
        ok = fixture_write(&fixture, output_format_at(i)) != NULL;
    fixture_free(&fixture);
    return ok;
}

static bool render_in_every_way(const void *scenario) {
    Fixture fixture;
    bool ok = fixture_try_data(&fixture, scenario);
    for (size_t i = 0; ok && renderer_at(i); i++)
        ok = fixture_render(&fixture, renderer_at(i)) != NULL;
    fixture_free(&fixture);
    return ok;
}

TEST(every_failed_allocation_is_noticed_in_the_renderers) {
    fail_each_allocation(render_in_every_way, "ADDNODE 1\nADDNODE 1\nADDNOD 4\n");
}

TEST(every_failed_allocation_is_noticed) {
    fail_each_allocation(compile_and_write, "ADDNODE 1 # caf\xE9\nADDNODE 2\nADDNODE 3000000000\n"
                                            "ADDNOD 4\nADDEDGE [1,5] 0 1 0\nADDNODE 5\n"
                                            "ADDEDGE [1,6] 0 1 0\n"
                                            "ADDEDGE [1,2,5] 0 1 5 UNTIL 1970-01-01T00:01:00Z\n"
                                            "ADDEDGE [1,2] 0 2 5 OCCURRENCES 3\n"
                                            "ADDEDGE [1,2] 9 1 0\nADDEDGE [1,2] 7 1 0\n");
}

TEST(every_failed_allocation_is_noticed_in_the_full_language) {
    fail_each_allocation(
        compile_and_write,
        "TITLE \"t\"\nTIMEZONE Asia/Tokyo\nADDNODE 1..9 role=a x=1 y=2\nADDNODE 3 \"C\"\n"
        "GROUP g [1..9] WITHOUT [2] SPLIT 2..4 SHUFFLE\nGROUP h [nobody]\n"
        "ADDEDGE EACH g 2025-01-01 2d 1d OCCURRENCES 4 ON MON,TUE LAYER b\n"
        "ADDEDGE [1..4] WITH [g.1] 0 1 1d UNTIL 999999 EXCEPT 1970-01-03 LAYER a\n"
        "ADDARC [1..4] TO [3..9] 0 1 5 OCCURRENCES 3 PROBABILITY 0.5\n");
}

TEST(every_failed_allocation_is_noticed_in_the_readers) {
    static const char *const files[] = {
        "u,v,t,layer,other\n\"A \"\"n\nn\",Bob,13/1/2020,a\n1,2,x\n\"open\n",
        "% bip\n1 1 2 5\n",
        "NODE_LIST 1 2\n2, 1, 0, 5;\n1, 3, 0, 5;\n",
        "*Network t\n*Vertices 3 1\n1 \"a\" 0.5 0.5 box [1-*]\n*Arcs :1 \"r\"\n1 2 1 [1-*]\n2: 1 "
        "3\n*Arcslist\n1 2\n",
        "{\"links\": [{\"n1\": 1, \"n2\": 2, \"rel\": 1, \"tq\": [[1, 2, 3]], \"c\": 1}], "
        "\"info\": {\"title\": \"t\"},"
        "\"nodes\": [{\"id\": 1, \"lab\": \"a\", \"k\": [1]}, {\"id\": 2}]}",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        fail_each_allocation(compile_and_write, files[i]);
}

static bool load_and_write(const void *bytes) {
    Fixture fixture;
    bool ok = fixture_try_bytes(&fixture, *(const Slice *)bytes);
    REQUIRE(!ok || fixture.load.network.contacts.count > 0);
    for (size_t i = 0; ok && output_format_at(i); i++)
        ok = fixture_write(&fixture, output_format_at(i)) != NULL;
    fixture_free(&fixture);
    return ok;
}

TEST(every_failed_allocation_is_noticed_in_xml_visits_and_lifetimes) {
    static const char gexf[] =
        "<gexf><meta><creator>me</creator><description>t</description></meta><?cgc time 1"
        " a?><graph mode='dynamic' start='0'><attributes class='node'><attribute id='0' t"
        "itle='a' type='long'><default>1</default></attribute></attributes><attributes cl"
        "ass='edge'><attribute id='w' title='weight'/></attributes><node id='a' label='b'"
        " end='7'><position x='1' y='2'/><attvalue for='0' value='2'/></node><node id='2'"
        " intervals='[1,2];(4,9)'/><edge source='a' target='2' type='mutual' kind='k'><sp"
        "ell start='1' endopen='5'/><attvalue for='w' value='3' start='2' end='3'/></edge"
        "><edge source='2' target='a'/></graph></gexf>";
    static const char sheet[] =
        "<a><b><row><c t='s'><v>0</v></c><c t='str'><v>v</v></c><c t='inlineStr'><is><t>t"
        "</t></is></c></row><row r='3'><c><v>1</v></c><c t='b'><f>A</f><v>1</v></c><c r='"
        "C3' s='1'><v>45356.25</v></c></row></b></a>|<a><si><t>_x0075_</t><rPh><t>x</t></"
        "rPh></si></a>|<a><n><numFmt numFmtId='200' formatCode='[Red]d\"x\" h'/></n><cellXf"
        "s><xf numFmtId='46'/><xf numFmtId='200'/></cellXfs></a>|<a><workbookPr date1904="
        "'1'/><sheet name='a' id='sheet'/></a>";
    Text workbook = pack_workbook(slice_of(sheet));
    Slice files[] = {
        slice_of(gexf),
        text_slice(&workbook),
        slice_of(
            "patient,ward,admitted,discharged,layer\na,W,0,9,x\nb,W,4,,x\na,X,5,5,y\na,W,-Inf,2,x"
            "\n"),
        slice_of("note\n% cgc time 1 \"a\"\n*Partition p\n*Vertices 1\n1\n*Network n\n*Vertices "
                 "2\n1 \"a \"b\""
                 " c\" [1-3]\n2 b [2,5-*]\n*Edgeslist\n1 -2\n*Network m\n*Vertices 1\n"),
        slice_of("Source,Target,timeset\nZoë,1e+05,\"<[1, 3]; (5, Infinity]>\"\n"),
        slice_of("u,v,x\n\xD2\xE0\xED\xFF,\xCE\xEB\xE5\xE3,1\n")};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        fail_each_allocation(load_and_write, &files[i]);
    text_free(&workbook);
}

TEST(every_failed_allocation_is_noticed_in_populations) {
    int table = file_holding("name,k,label\nD,é,x\n12,7,\nZ,a,y\n12,8,\n");
    Text text = {0};
    text_add(&text, "LET n = 2..4\n"
                    "LET d = CHOICE(a=1, $n=2)\n"
                    "CALENDAR c ON MON..FRI OCCURRENCES 3\n"
                    "ADDNODE 1..9 k=$d age=GAMMA(30, 9)\n"
                    "ADDNODE 9 \"D\"\n"
                    "GROUP g [1..8] WHERE k=a,2..4 BY k DEAL [\"D\"]\n"
                    "GROUP b EACH g WITHOUT [1] SAMPLE 90% BY age AT 20,40\n"
                    "GROUP s EACH [g.\"a\", b, $n] SPLIT POISSON(2) DEAL [1] SHUFFLE\n"
                    "ADDEDGE EACH [s, g] 0 1h 1d DURING c PROBABILITY 0.5\n");
    text_printf(&text, "ADDNODE FROM \"/proc/self/fd/%d\" AS r\nGROUP x [r] WHERE k=b\n", table);
    fail_each_allocation(compile_and_write, text_string(&text));
    text_free(&text);
    REQUIRE(close(table) == 0);
}

TEST(every_failed_allocation_is_noticed_in_meetings_cuts_and_recordings) {
    int matrix = file_holding(",b,a\nb,1,2\na,2,1\n");
    int recording = file_holding("u,v,start,end,layer\nA,2,0,9,x\nZoë,A,3,4,y\n");
    Text text = {0};
    text_add(&text, "ADDNODE 1..5 w=GAMMA(1, 1) k=a from=3\nADDNODE 6..7 w=9 k=b\n"
                    "GROUP g [1..7] BY k\n"
                    "ADDEDGE EACH g 0 9 5 OCCURRENCES 3 CONTACTS 2 WEIGHT w LASTING CHOICE(1..5)\n"
                    "ADDEDGE ACROSS g 0 9 5 OCCURRENCES 3 CONTACTS 2 FIXED WEIGHT w LAYER x\n"
                    "ADDARC [1..4] TO [3..7] 0 9 5 OCCURRENCES 3 WEIGHT w\n"
                    "CANCEL [1, 2] WITH [g] 2 1 4 OCCURRENCES 3 LAYER x,y\nCANCEL [3] 900 1 0\n"
                    "PRESENT [4..6] from 12\n");
    text_printf(&text, "ADDEDGE MIX g \"/proc/self/fd/%d\" 0 9 0 WEIGHT w\n", matrix);
    text_printf(&text, "IMPORT \"/proc/self/fd/%d\" AS r REPEAT 0 5 5 OCCURRENCES 2\n", recording);
    text_printf(&text, "IMPORT \"/proc/self/fd/%d\" LAYER z\n", recording);
    fail_each_allocation(compile_and_write, text_string(&text));
    text_free(&text);
    REQUIRE(close(matrix) == 0 && close(recording) == 0);
}

static bool load_feed(const void *bytes) {
    LoadOptions options = {.read = {.days = {true, 20177, 20177}, .joining_metres = {true, 100}}};
    Load load;
    load_begin(&load);
    bool ok = load_memory(&load, "feed", *(const Slice *)bytes, &options, &(Refusal){0}) &&
              !load.diagnostics.out_of_memory;
    REQUIRE(!ok || (load.network.contacts.count == 4 && load.file.skipped_rows == 2));
    load_free(&load);
    return ok;
}

TEST(every_failed_allocation_is_noticed_in_a_feed) {
    Text feed = pack_feed(slice_of("trip_id,arrival_time,stop_id,stop_sequence\nt,1:00:00,a,1\n"
                                   "u,2:00:00,a,1\nt,2:00:00,c,3\nt,,b,2\nu,1:00:00,b,2\nx,,a,1"
                                   "|stop_id,stop_name,stop_lat,stop_lon,parent_station\n"
                                   "a,É,1,1,p\nb,É,2,2\nc,C,2,2"
                                   "|trip_id,start_time,end_time,headway_secs\nt,6:00,6:20,600"));
    Slice bytes = text_slice(&feed);
    fail_each_allocation(load_feed, &bytes);
    text_free(&feed);
}
