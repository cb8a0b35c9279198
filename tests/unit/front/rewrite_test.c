/* Neither formatting nor fixing may change what a scenario gives. */
#include "diagnostics/fix.h"
#include "formats/table/table.h"
#include "front/syntax/format.h"
#include "random_scenario.h"

/* Changes case and spacing, and adds comments, blank lines and repeated lines. */
static Text roughen(Slice text, Dice *dice) {
    static const char *const endings[] = {"\n", "\n", " # note\n", "\n\n", "\t\n# aside\n"};
    Text rough = {0};
    for (Slice line; split_off(&text, '\n', &line);) {
        bool is_rule = slice_starts_with(line, "ADD");
        for (uint64_t copies = is_rule ? roll(dice, 1, 2) : 1; copies; copies--) {
            for (size_t i = 0; i < line.length; i++) {
                char c = line.bytes[i];
                text_repeat(&rough, ' ', is_one_of(c, "[],") ? roll(dice, 0, 2) : 0);
                text_repeat(&rough, (char)(is_rule && roll(dice, 0, 1) ? ascii_lower(c) : c), 1);
            }
            text_add(&rough, PICK(dice, endings));
        }
    }
    return rough;
}

static Text formatted(Fixture *fixture) {
    Text text = {0};
    REQUIRE(
        format_scenario(fixture->load.sources.files.items[0], &fixture->load.diagnostics, &text));
    return text;
}

static Text fixed(Fixture *fixture) {
    Text text = {0};
    apply_safe_fixes(&fixture->load.diagnostics, fixture->load.sources.files.items[0], &text);
    return text;
}

static size_t count_of(Slice text, char byte) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += text.bytes[i] == byte;
    return count;
}

/* Returns how many scenarios the rewrite changed. */
static int check_rewrite(Text (*rewrite)(Fixture *), bool keeps_lines) {
    Dice dice = {8};
    int changed = 0;
    for (int round = 0; round < 400; round++) {
        Text clean = random_scenario(&dice);
        Text rough = roughen(text_slice(&clean), &dice);
        Fixture before;
        Fixture after;
        REQUIRE(fixture_try(&before, text_slice(&rough)));
        Text once = rewrite(&before);
        REQUIRE(fixture_try(&after, text_slice(&once)));
        Text twice = rewrite(&after);
        REQUIRE(!before.load.diagnostics.counts[SEVERITY_ERROR] &&
                !after.load.diagnostics.counts[SEVERITY_ERROR]);
        REQUIRE(
            is_same_text(fixture_write(&after, &csv_format), fixture_write(&before, &csv_format)));
        REQUIRE(is_same_text(text_string(&twice), text_string(&once)));
        REQUIRE(count_of(text_slice(&once), '#') == count_of(text_slice(&rough), '#'));
        REQUIRE(!keeps_lines ||
                count_of(text_slice(&once), '\n') == count_of(text_slice(&rough), '\n'));
        changed += !slice_equals(text_slice(&once), text_slice(&rough));
        Text *texts[] = {&clean, &rough, &once, &twice};
        for (size_t i = 0; i < COUNT_OF(texts); i++)
            text_free(texts[i]);
        fixture_free(&before);
        fixture_free(&after);
    }
    return changed;
}

TEST(formatting_keeps_output_comments_and_lines_and_is_idempotent) {
    CU_ASSERT(check_rewrite(formatted, true) > 300);
}

TEST(fixing_keeps_output_and_comments_and_is_idempotent) {
    CU_ASSERT(check_rewrite(fixed, false) > 300);
}
