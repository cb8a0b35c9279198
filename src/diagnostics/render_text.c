/* The gcc form is one line. The pretty form adds the source line, a caret and the notes. */
#include "diagnostics/render.h"

#include <uniwidth.h>

enum { TAB_STOP = 4, BYTES_BEFORE = 100, BYTES_SHOWN = 180, NARROWEST_GUTTER = 5 };

static const char *const BOLD = "1";
static const char *const BLUE = "1;34";

static const char *severity_colour(const Diagnostic *diagnostic) {
    return code_severity(diagnostic->code) == SEVERITY_ERROR ? "1;31" : "1;35";
}

/* NULL goes back to plain text. */
static void paint(Rendering *rendering, const char *colour) {
    if (rendering->colour)
        text_printf(&rendering->text, "\033[0%s%sm", colour ? ";" : "", colour ? colour : "");
}

static bool has_place(const Diagnostic *diagnostic, const Position *begin) {
    return is_present(diagnostic->span) && !begin->source->is_stand_in;
}

static void add_heading(Rendering *rendering, const Diagnostic *diagnostic, const Position *begin) {
    Text *text = &rendering->text;
    paint(rendering, BOLD);
    text_add_visibly(text, begin->source->name);
    if (has_place(diagnostic, begin) || rendering->renderer == &gcc_renderer)
        text_printf(text, ":%zu:%zu", begin->line, begin->column);
    text_add(text, ": ");
    paint(rendering, severity_colour(diagnostic));
    text_printf(text, "%s: ", severity_name(code_severity(diagnostic->code)));
    paint(rendering, BOLD);
    text_add_visibly(text, diagnostic->message);
    paint(rendering, NULL);
    text_printf(text, " [%s]\n", code_name(diagnostic->code));
}

static void add_gutter(Rendering *rendering, int width, const char *label, char rule) {
    paint(rendering, BLUE);
    text_printf(&rendering->text, "%*s %c", width, label, rule);
    paint(rendering, NULL);
    text_add(&rendering->text, " ");
}

/* Returns the terminal column after it. Tabs become spaces, so that carets cannot drift. */
static size_t show_character(Text *text, uint32_t character, size_t column) {
    if (character == '\t') {
        size_t width = TAB_STOP - column % TAB_STOP;
        text_repeat(text, ' ', width);
        return column + width;
    }
    character = visible_character(character);
    text_add_character(text, character);
    int width = uc_width(character, "UTF-8");
    return column + (size_t)MAX(width, 0);
}

typedef struct {
    size_t from, to;
} Columns;

/* Shows the line, or a part if it is long, and returns where the bytes [from, to) came to lie. */
static Columns show_line(Text *text, Slice line, size_t from, size_t to) {
    size_t at = line.length > BYTES_SHOWN && from > BYTES_BEFORE ? from - BYTES_BEFORE / 2 : 0;
    while (at > 0 && (line.bytes[at] & 0xC0) == 0x80)
        at--;
    const char *cut = at > 0 ? "..." : "";
    text_add(text, cut);
    size_t column = strlen(cut);
    Columns marked = {column, column};
    for (size_t stop = MIN(line.length, at + BYTES_SHOWN); at < stop;) {
        column = show_character(text, next_character(line, &at), column);
        if (at <= from)
            marked.from = column;
        if (at <= to)
            marked.to = column;
    }
    text_add(text, at < line.length ? "...\n" : "\n");
    return marked;
}

static void add_gcc(Rendering *rendering, const Diagnostic *diagnostic) {
    Position begin;
    Position end;
    if (locate_span(rendering, diagnostic->list, diagnostic->span, &begin, &end))
        add_heading(rendering, diagnostic, &begin);
}

static int gutter_width(const Position *place) {
    return MAX((int)strlen(phrase("%zu", place->line).text), NARROWEST_GUTTER);
}

static void add_snippet(Rendering *rendering, const Position *begin, const Position *end,
                        const char *colour) {
    Text *text = &rendering->text;
    add_gutter(rendering, gutter_width(begin), phrase("%zu", begin->line).text, '|');
    size_t to = end->line == begin->line ? end->byte_in_line : begin->line_text.length;
    Columns marked = show_line(text, begin->line_text, begin->byte_in_line, to);
    add_gutter(rendering, gutter_width(begin), "", '|');
    text_repeat(text, ' ', marked.from);
    paint(rendering, colour);
    text_add(text, "^");
    text_repeat(text, '~', MAX(marked.to - marked.from, 1) - 1);
    paint(rendering, NULL);
    text_add(text, "\n");
}

static void add_pretty(Rendering *rendering, const Diagnostic *diagnostic) {
    Text *text = &rendering->text;
    Position begin;
    Position end;
    if (!locate_span(rendering, diagnostic->list, diagnostic->span, &begin, &end))
        return;
    add_heading(rendering, diagnostic, &begin);
    int gutter = gutter_width(&begin);
    if (has_place(diagnostic, &begin))
        add_snippet(rendering, &begin, &end, severity_colour(diagnostic));
    for (const Note *note = diagnostic->notes; note; note = note->next) {
        add_gutter(rendering, gutter, "", '=');
        text_printf(text, "%s: ", note->kind);
        text_add_visibly(text, note->text);
        text_add(text, "\n");
        if (is_present(note->span) &&
            locate_span(rendering, diagnostic->list, note->span, &begin, &end))
            add_snippet(rendering, &begin, &end, BLUE);
    }
}

const Renderer pretty_renderer = {.name = "pretty", .add = add_pretty, .is_for_people = true};
const Renderer gcc_renderer = {.name = "gcc", .add = add_gcc};
