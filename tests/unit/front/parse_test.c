#include "fixture.h"
#include "front/syntax/parse.h"

#include <inttypes.h>

static void describe_field(Text *text, Span span, int64_t value) {
    text_printf(text, "%" PRIu32 "-%" PRIu32 "=%" PRId64 " ", span.begin, span.end, value);
}

static bool describe_statement(void *text, const Statement *statement) {
    const RuleStatement *rule = &statement->rule;
    describe_field(text, statement->span, statement->kind);
    describe_field(text, statement->fault.span, statement->fault.wanted);
    describe_field(text, statement->line, 0);
    describe_field(text, statement->keyword, 0);
    describe_field(text, statement->members.span, (int64_t)statement->clause_count);
    for (size_t i = 0; i < statement->members.count; i++)
        describe_field(text, statement->members.items[i].span,
                       statement->members.items[i].ids.last.value);
    describe_field(text, rule->start.span, rule->start.value.clock);
    describe_field(text, statement->comment, rule->start.value.has_offset + rule->start.is_number);
    describe_field(text, rule->duration.span, rule->duration.seconds);
    describe_field(text, rule->delta.span, rule->delta.seconds);
    return true;
}

static Text describe_parse(Slice scenario) {
    Sources sources = {0};
    Source *source = NULL;
    Text description = {0};
    REQUIRE(sources_add(&sources, "test.cg", scenario, &source) == 0);
    REQUIRE(parse_source(source, describe_statement, &description));
    sources_free(&sources);
    return description;
}

static void add_nearly_plain_rule(Text *text, Dice *dice) {
    static const char *const commas[] = {",", ",", ",", ", ", ", ", ",  ", ",,", ".."};
    static const char *const endings[] = {"\n",   "\n",  "\n",         "\n",        "\r\n", "\r",
                                          "\n\n", " \n", " UNTIL 7\n", " # note\n", " 5\n", "x\n",
                                          ",\n",  ""};
    text_add(text, roll(dice, 0, 9) ? "ADDEDGE [" : "addedge [");
    for (uint64_t left = roll(dice, 0, 4); left; left--)
        text_printf(text, "%" PRIu64 "%s", roll(dice, 0, 2000), left > 1 ? PICK(dice, commas) : "");
    text_add(text, "]");
    for (int field = !roll(dice, 0, 9); field < 3; field++)
        text_printf(text, " %" PRIu64, roll(dice, 0, UINT64_MAX >> roll(dice, 0, 63)));
    text_add(text, PICK(dice, endings));
}

/* A tab has the width of a space, but is no part of a plain rule. */
static void expect_the_grammars_tree(Text *text) {
    Text fast = describe_parse(text_slice(text));
    for (size_t i = 1; i < text->bytes.count; i++)
        if (text->bytes.items[i] == '[')
            text->bytes.items[i - 1] = '\t';
    Text slow = describe_parse(text_slice(text));
    REQUIRE(is_same_text(text_string(&fast), text_string(&slow)));
    text_free(text);
    text_free(&fast);
    text_free(&slow);
}

TEST(plain_rules_give_the_trees_that_the_grammar_gives) {
    Dice dice = {4};
    for (int round = 0; round < 1000; round++) {
        Text text = {0};
        for (uint64_t left = roll(&dice, 1, 6); left; left--)
            add_nearly_plain_rule(&text, &dice);
        expect_the_grammars_tree(&text);
    }
}

TEST(more_plain_lines_than_are_read_at_once_give_the_same_trees) {
    Text text = {0};
    for (int line = 0; text.bytes.count < 1100000 && !text.failed; line++)
        text_printf(&text, "ADDEDGE [1, 2] %018d %018d %018d\r\n", line, 20, 0);
    expect_the_grammars_tree(&text);
}

TEST(nul_bytes_are_harmless_in_a_comment_and_an_error_outside) {
    static const char scenario[] = "ADDNODE 1 # a\0b\0\nADDNODE 2\0\nADDNODE 3 # the end";
    Fixture fixture;
    REQUIRE(fixture_try(&fixture, (Slice){scenario, sizeof scenario - 1}));
    EXPECT_TEXT(fixture_codes(&fixture), "2:10 syntax");
    CU_ASSERT_EQUAL(fixture.load.network.node_count, 2);
    fixture_free(&fixture);
}
