#include "fixture.h"

static void expect_rendering(const Renderer *renderer, const char *scenario, const char *expected) {
    Fixture fixture;
    fixture_load(&fixture, scenario);
    EXPECT_TEXT(fixture_render(&fixture, renderer), expected);
    fixture_free(&fixture);
}

TEST(carets_line_up_under_tabs_and_wide_characters) {
    expect_rendering(&pretty_renderer, "ADDNODE 1\n\tADDEDGE\t[１,\u3000３１] 0 60 0\n",
                     "test.cg:2:14: error: node 31 is not declared [undefined-node]\n"
                     "    2 |     ADDEDGE [１,\u3000３１] 0 60 0\n"
                     "      |                   ^~~~\n"
                     "      = help: add `ADDNODE 31` above this line\n");
}

TEST(control_characters_never_reach_the_terminal) {
    Fixture fixture;
    fixture_load(&fixture, "ADDNODE \033[2J\n");
    const char *shown = fixture_render(&fixture, &pretty_renderer);
    CU_ASSERT_PTR_NULL(strchr(shown, '\033'));
    CU_ASSERT_PTR_NOT_NULL(strstr(shown, "U+001B"));
    fixture_free(&fixture);
}

TEST(a_long_line_is_cut_around_the_mistake) {
    Text text = {0};
    text_add(&text, "ADDNODE 1\nADDEDGE [");
    for (int i = 0; i < 1000; i++)
        text_add(&text, i == 500 ? "7," : "1,");
    text_add(&text, "1] 0 1 0\n");
    Fixture fixture;
    fixture_load(&fixture, text_string(&text));
    const char *shown = fixture_render(&fixture, &pretty_renderer);
    const char *source_line = strchr(shown, '\n') + 1;
    const char *caret_line = strchr(source_line, '\n') + 1;
    CU_ASSERT(strlen(shown) < 500);
    CU_ASSERT_EQUAL(source_line[strchr(caret_line, '^') - caret_line], '7');
    fixture_free(&fixture);
    text_free(&text);
}

TEST(the_gcc_form_is_the_first_line_alone) {
    expect_rendering(&gcc_renderer, "\r\n\rADDEGDE\n",
                     "test.cg:3:1: error: unknown command `ADDEGDE` [unknown-command]\n");
}
