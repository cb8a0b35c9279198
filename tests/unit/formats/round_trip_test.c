/* What cgc writes, it reads back and writes again to the byte. */
#include "formats/gexf/gexf.h"
#include "formats/netjson/netjson.h"
#include "formats/pajek/pajek.h"
#include "formats/replay/replay.h"
#include "formats/table/table.h"
#include "random_scenario.h"

static void label_awkwardly(Text *scenario, Dice *dice) {
    static const char *const pieces[] = {"\\\"", ",",   "[", "]",    "\\\\", "\\n", "=",
                                         "'",    " ",   "#", "&#1;", "é",    "名",  "😀",
                                         ";",    "\\t", "-", "7",    "%",    "|",   "*"};
    for (unsigned node = 1; node <= 9; node++) {
        if (roll(dice, 0, 3) == 0)
            continue;
        text_printf(scenario, "ADDNODE %u \"", node);
        for (uint64_t left = roll(dice, 0, 3); left; left--)
            text_add(scenario, PICK(dice, pieces));
        text_printf(scenario, "%c%s\"%s\n", (char)('z' - node),
                    roll(dice, 0, 1) ? PICK(dice, pieces) : "",
                    roll(dice, 0, 3)   ? ""
                    : roll(dice, 0, 1) ? " x=0.25 y=3 id=a"
                                       : " age=4");
    }
}

/* Whole labels that look like something else, at the start of a line or filling it. */
static void label_deceptively(Text *scenario, Dice *dice) {
    static const char *const labels[] = {
        "// lobby",    "//",          "# room",      "% sym",   "%Ianus",      "Addams W",
        "ADDNODE 1",   "addedge [1]", "GROUP a [1]", "SEED 7",  "TITLE \\\"x", "NODE_LIST 1",
        "*Vertices 2", "*Edges",      "*network",    "{",       "[{",          "<?xml",
        "PK",          "node1",       "node2",       "source",  "target",      "u",
        "v",           "start",       "sep=;",       "\uFEFFa", "NA",          "true",
        "2025-09-01"};
    size_t first = roll(dice, 0, COUNT_OF(labels) - 1);
    size_t step = roll(dice, 1, 3);
    for (unsigned node = 1; node <= 9; node++)
        text_printf(scenario, "ADDNODE %u \"%s\"\n", node,
                    labels[(first + step * node) % COUNT_OF(labels)]);
}

TEST(write_read_write_is_a_fixed_point) {
    static const Format *const formats[] = {&replay_format, &csv_format, &netjson_format,
                                            &pajek_format, &gexf_format};
    Dice dice = {9};
    for (int round = 0; round < 800; round++) {
        Text text = random_scenario(&dice);
        text_add(&text, round % 3 ? "" : "TITLE \"a \\\"b\\\"\"\nADDNODE 9007199254740993\n");
        /* A random rule that draws nothing still gives the CSV its columns, which no reader can
         * know. */
        if (strstr(text_string(&text), "PROBABILITY"))
            text_add(&text, "ADDARC [2] TO [1] 0 0 0 LAYER a\n");
        if (round % 2)
            label_awkwardly(&text, &dice);
        else if (round % 4)
            label_deceptively(&text, &dice);
        Fixture original;
        fixture_load(&original, text_string(&text));
        original.options = (WriteOptions){
            .relations = round % 5 == 0, .utf8 = round % 7 == 0, .is_static = round % 11 == 0};
        for (size_t i = 0; i < COUNT_OF(formats); i++) {
            Fixture again;
            REQUIRE(fixture_try_data(&again, fixture_write(&original, formats[i])));
            again.options = original.options;
            REQUIRE(again.load.diagnostics.counts[SEVERITY_ERROR] == 0);
            REQUIRE(is_same_text(fixture_write(&again, formats[i]), text_string(&original.result)));
            fixture_free(&again);
        }
        fixture_free(&original);
        text_free(&text);
    }
}

TEST(ids_survive_pajek_and_netjson) {
    static const char *const scenarios[] = {"ADDNODE 0\nADDNODE 70\nADDEDGE [0,70] 5 9 0",
                                            "ADDNODE 70 \"Ann\"\nADDNODE 0"};
    for (size_t i = 0; i < COUNT_OF(scenarios); i++) {
        Fixture original;
        Fixture again;
        fixture_load(&original, scenarios[i]);
        REQUIRE(fixture_try_data(&again,
                                 fixture_write(&original, i ? &netjson_format : &pajek_format)));
        EXPECT_TEXT(fixture_write(&again, &replay_format),
                    fixture_write(&original, &replay_format));
        fixture_free(&original);
        fixture_free(&again);
    }
}
