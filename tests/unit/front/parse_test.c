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
    describe_field(text, statement->keyword, 0);
    describe_field(text, statement->members.span, (int64_t)statement->clause_count);
    for (size_t i = 0; i < statement->members.count; i++)
        describe_field(text, statement->members.items[i].span,
                       statement->members.items[i].ids.last.value);
    describe_field(text, rule->start.span, rule->start.value.clock);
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

TEST(a_plain_rule_token_gives_the_tree_that_the_grammar_gives) {
    static const char *const endings[] = {"", "\r", " ", " UNTIL 7", " # note", " 5", "x", ","};
    Dice dice = {4};
    for (int round = 0; round < 500; round++) {
        Text line = {0};
        text_add(&line, "ADDEDGE [");
        for (uint64_t left = roll(&dice, 1, 4); left; left--)
            text_printf(&line, "%" PRIu64 "%s", roll(&dice, 0, 2000),
                        left == 1           ? "]"
                        : roll(&dice, 0, 1) ? ","
                                            : ", ");
        for (int field = 0; field < 3; field++)
            text_printf(&line, " %" PRIu64, roll(&dice, 0, UINT64_MAX >> roll(&dice, 0, 63)));
        text_printf(&line, "%s\n", PICK(&dice, endings));
        Text fast = describe_parse(text_slice(&line));
        /* A tab has the width of a space, but is no part of a plain rule. */
        line.bytes.items[strlen("ADDEDGE")] = '\t';
        Text slow = describe_parse(text_slice(&line));
        REQUIRE(is_same_text(text_string(&fast), text_string(&slow)));
        text_free(&line);
        text_free(&fast);
        text_free(&slow);
    }
}

TEST(nul_bytes_are_harmless_in_a_comment_and_an_error_outside) {
    static const char scenario[] = "ADDNODE 1 # a\0b\0\nADDNODE 2\0\nADDNODE 3 # the end";
    Fixture fixture;
    REQUIRE(fixture_try(&fixture, (Slice){scenario, sizeof scenario - 1}));
    EXPECT_TEXT(fixture_codes(&fixture), "2:10 syntax");
    CU_ASSERT_EQUAL(fixture.load.network.node_count, 2);
    fixture_free(&fixture);
}
