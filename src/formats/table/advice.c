#include "formats/table/advice.h"

#include "base/real.h"
#include "base/suggest.h"
#include "formats/read/spelling.h"
#include "formats/table/header.h"

enum { COLUMNS_SURVEYED = 64, MOST_OFFERS = 3 };

/* What the first rows have in each column, a bit for each. */
typedef struct {
    uint64_t filled, numbers, whole_numbers, dates;
    uint64_t not_below_left; /* its number is never less than that to its left */
    size_t row_count, widest;
} Survey;

static Survey survey_rows(Reader *reader, TableRow *row, bool after_header) {
    Survey survey = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX, 0, 0};
    LinePlace ahead = reader->lines.place;
    Slice line;
    if (after_header)
        (void)peek_row(reader, row, &ahead, &line);
    for (; survey.row_count < SAMPLE_ROWS && peek_row(reader, row, &ahead, &line);
         survey.row_count++) {
        double left = 0;
        survey.widest = MAX(survey.widest, row->cells.count);
        for (size_t i = 0; i < COLUMNS_SURVEYED; i++) {
            Slice cell = i < row->cells.count ? trim(row->cells.items[i].text) : slice_of("");
            uint64_t others = ~(UINT64_C(1) << i);
            double number = 0;
            LooseDate date;
            bool is_number = cell.length && parse_real(cell, &number);
            survey.filled &= cell.length ? UINT64_MAX : others;
            survey.numbers &= is_number ? UINT64_MAX : others;
            survey.whole_numbers &= is_number && is_whole(number) ? UINT64_MAX : others;
            survey.not_below_left &= number >= left ? UINT64_MAX : others;
            if (survey.dates & ~others &&
                (is_number || !cell.length ||
                 parse_loose_date(cell, DATES_DMY, &date) == SPELT_OTHERWISE))
                survey.dates &= others;
            left = number;
        }
    }
    return survey;
}

static bool holds(uint64_t bits, size_t column) {
    return column < COLUMNS_SURVEYED && bits >> column & 1;
}

static bool holds_times(const Survey *survey, size_t column) {
    return holds(survey->whole_numbers | survey->dates, column);
}

static Phrase quote_list(Phrase list) {
    for (const char *c = list.text; *c; c++)
        if (!is_letter(*c) && !is_digit(*c) && !is_one_of(*c, "=,_-.") && (unsigned char)*c < 0x80)
            return phrase("--columns '%.170s'", list.text);
    return phrase("--columns %.170s", list.text);
}

static Phrase with_entry(const char *list, const char *role, Slice heading) {
    return phrase("%s%s%s=%s", list ? list : "", list ? "," : "", role,
                  excerpt(trim(heading)).text);
}

Phrase columns_option(const char *list, const char *role, Slice heading) {
    return quote_list(with_entry(list, role, heading));
}

static bool can_be_named(Slice heading) {
    return heading.length && slice_equals(slice_of(excerpt(heading).text), heading) &&
           !memchr(heading.bytes, ',', heading.length) &&
           !memchr(heading.bytes, '\'', heading.length) &&
           !memchr(heading.bytes, '"', heading.length) && !is_comment(heading);
}

static bool is_time(const Survey *survey, Slice heading, size_t column) {
    return holds(survey->dates, column) ||
           (holds_times(survey, column) &&
            (slice_ends_with(heading, "time") || slice_starts_with(heading, "time") ||
             is_among(heading, "year month week day hour minute second when step tick period wave "
                               "round frame epoch")));
}

/* The role that a column could take, or NULL. A time comes before a value, and that before a layer.
 */
static const char *possible_role(const Survey *survey, const Columns *columns, Slice heading,
                                 size_t column, int rank) {
    if (rank == 0)
        return columns->of[COLUMN_START] == NO_COLUMN && is_time(survey, heading, column) ? "start"
                                                                                          : NULL;
    if (rank == 1)
        return columns->of[COLUMN_VALUE] == NO_COLUMN && !columns->are_visits &&
                       holds(survey->numbers, column)
                   ? "value"
                   : NULL;
    return columns->of[COLUMN_LAYER] == NO_COLUMN && !holds(survey->dates, column) ? "layer" : NULL;
}

void note_unread_columns(Reader *reader, const TableRow *header, TableRow *row, const char *list,
                         const Columns *columns) {
    bool any = false;
    for (size_t i = 0; i < header->cells.count; i++) {
        if (is_taken(columns, i) || header->cells.items[i].text.length == 0)
            continue;
        note_unread(reader,
                    phrase("the column `%s`", excerpt(header->cells.items[i].text).text).text);
        any = true;
    }
    Survey survey = any ? survey_rows(reader, row, false) : (Survey){0};
    for (int rank = 0; survey.row_count && rank < 3; rank++) {
        for (size_t i = 0; i < header->cells.count; i++) {
            Slice heading = header->cells.items[i].text;
            const char *role = is_taken(columns, i) || !can_be_named(heading)
                                   ? NULL
                                   : possible_role(&survey, columns, heading, i, rank);
            if (role) {
                text_printf(&reader->unread_help, "to read `%s` as the %s, give `%s`",
                            excerpt(heading).text, role, columns_option(list, role, heading).text);
                return;
            }
        }
    }
}

/* A letter for each column: n a node, t a time, e a time that ends the one before, w a number. */
static bool fits(const Survey *survey, const char *shape) {
    for (size_t i = 0; shape[i]; i++)
        if (!holds(survey->filled, i) || (shape[i] == 'w' && !holds(survey->numbers, i)) ||
            (is_one_of(shape[i], "te") && !holds_times(survey, i)) ||
            (shape[i] == 'e' && (!holds(survey->not_below_left, i) ||
                                 holds(survey->dates, i) != holds(survey->dates, i - 1))))
            return false;
    return true;
}

static bool offer_orders(Diagnostic *diagnostic, const Survey *survey, size_t width) {
    static const struct {
        size_t least, most;
        const char *shape, *meaning, *options;
    } orders[] = {
        {5, 5, "tnn", "`t i j` with two groups, as SocioPatterns has them",
         "`--input-format sociopatterns`"},
        {4, 5, "nnwt", "`u v weight t`", "`--columns u,v,value,start`"},
        {4, SIZE_MAX, "nnte", "`u v start end`", "`--columns u,v,start,end`"},
        {3, 3, "nnt", "`u v t`",
         "`--columns u,v,start`, or `--input-format snap` if it is directed"},
        {3, 3, "tnn", "`t u v`", "`--columns start,u,v`, or `--input-format sociopatterns`"},
        {4, SIZE_MAX, "nnt", "`u v t` and more", "`--columns u,v,start`"},
        {4, SIZE_MAX, "tnn", "`t u v` and more", "`--columns start,u,v`"},
        {3, 3, "nnw", "`u v weight`", "`--columns u,v,value`"},
    };
    size_t offered = 0;
    for (size_t i = 0; i < COUNT_OF(orders) && offered < MOST_OFFERS; i++) {
        if (width < orders[i].least || width > orders[i].most || !fits(survey, orders[i].shape))
            continue;
        add_help(diagnostic, "for %s, give %s", orders[i].meaning, orders[i].options);
        offered += orders[i].least == 5 ? MOST_OFFERS : 1; /* that preset needs no rival */
    }
    return offered > 0;
}

/* The first two columns that hold no times as the nodes, and the first that does as the start. */
static bool offer_headings(Diagnostic *diagnostic, const TableRow *header, const Survey *survey) {
    static const char *const roles[] = {"u", "v", "start"};
    size_t of[] = {NO_COLUMN, NO_COLUMN, NO_COLUMN};
    for (size_t i = 0; i < header->cells.count; i++) {
        Slice heading = header->cells.items[i].text;
        size_t role = is_time(survey, heading, i) ? 2 : of[0] != NO_COLUMN;
        if (of[role] == NO_COLUMN && can_be_named(heading))
            of[role] = i;
    }
    if (survey->widest > header->cells.count || !holds(survey->filled, of[0]) ||
        !holds(survey->filled, of[1]))
        return false;
    Phrase list = {{0}};
    for (size_t role = 0; role < COUNT_OF(roles) && of[role] != NO_COLUMN; role++)
        list = with_entry(role ? list.text : NULL, roles[role], header->cells.items[of[role]].text);
    add_help(diagnostic, "name them by heading, as in `%s`", quote_list(list).text);
    return true;
}

void refuse_bare_columns(Reader *reader, TableRow *row) {
    bool is_header = has_no_times(row);
    size_t width = row->cells.count;
    Text line = {0};
    TableRow header = {.separator = row->separator};
    text_append(&line, reader->line);
    split_row(&header, text_slice(&line));
    Diagnostic *diagnostic =
        FILE_ERROR(reader, CODE_AMBIGUOUS_COLUMNS, reader->line,
                   "cannot tell which columns hold the two nodes and the times");
    Survey survey = survey_rows(reader, row, is_header);
    if (!survey.row_count || !(is_header ? offer_headings(diagnostic, &header, &survey)
                                         : offer_orders(diagnostic, &survey, width)))
        add_help(diagnostic, "give `--columns` their roles in order, with `_` for one to skip, or "
                             "each as role=Heading");
    require(reader, !line.failed && !header.failed);
    row_free(&header);
    text_free(&line);
}

void refuse_missing_heading(Reader *reader, const TableRow *row, Slice heading) {
    Diagnostic *diagnostic = FILE_ERROR(reader, CODE_AMBIGUOUS_COLUMNS, reader->line,
                                        "there is no column `%s`", excerpt(heading).text);
    Suggestion suggestion = {.typed = heading};
    Phrase nearest = {{0}};
    for (size_t i = 0; i < row->cells.count; i++) {
        Phrase name = excerpt(row->cells.items[i].text);
        size_t before = suggestion.best ? suggestion.distance : SIZE_MAX;
        suggest(&suggestion, name.text);
        if (suggestion.best && suggestion.distance < before)
            nearest = name;
    }
    if (*nearest.text)
        add_help(diagnostic, "did you mean `%s`?", nearest.text);
    else
        add_help(diagnostic, "give `--columns` a heading from this line");
}
