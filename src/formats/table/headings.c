#include "formats/table/headings.h"

#include "formats/read/spelling.h"

enum { LONGEST_HEADING = 40 };

static const char *const role_names[] = {"u",        "v",     "start", "end",
                                         "duration", "value", "layer", "directed"};

/* The likeliest first, in lower case and without punctuation. */
static const char *const usual_headings[ROLE_COUNT] = {
    [COLUMN_U] =
        "node1 u i source src sender id1 nodea nodei fromnodeid fromnode fromid sourceid "
        "sourcenode person1 persona actor1 user1 vertex1 ind1 ego tail n1 v1 origin from a",
    [COLUMN_V] =
        "node2 v j target sink dst receiver recipient id2 nodeb nodej tonodeid tonode toid "
        "targetid targetnode person2 personb actor2 user2 vertex2 ind2 alter head n2 v2 "
        "destination dest to b",
    [COLUMN_START] =
        "tstart start onset begin starttime timestart starttimestamp startdate started t1 "
        "timestamp datetime time t ts unixts unixtime date from",
    [COLUMN_END] =
        "tend end terminus stop finish endtime timeend endtimestamp enddate ended t2 until to",
    [COLUMN_DURATION] = "duration dur durations durationsec durationseconds seconds",
    [COLUMN_VALUE] = "value weight w count",
    [COLUMN_LAYER] = "layer relation rel",
    [COLUMN_DIRECTED] = "directed",
};

/* An entry of --columns: `role`, `role=Heading`, or `_`, which gives ROLE_COUNT. */
static bool take_entry(Slice *list, Role *role, Slice *name, Slice *heading) {
    if (!split_off(list, ',', heading))
        return false;
    (void)split_off(heading, '=', name);
    *name = trim(*name);
    for (*role = 0; *role < ROLE_COUNT && !slice_is(*name, role_names[*role]);)
        ++*role;
    return true;
}

bool check_column_list(const char *list, Phrase *why) {
    Slice rest = slice_of(list);
    bool given[ROLE_COUNT + 1] = {false};
    Role role = 0;
    for (Slice name, heading; take_entry(&rest, &role, &name, &heading); given[role] = true) {
        if (role == ROLE_COUNT ? slice_is(name, "_") : !given[role])
            continue;
        *why = role < ROLE_COUNT
                   ? phrase("`%s` stands twice", role_names[role])
                   : phrase("`%s` is not u, v, start, end, duration, value, layer, directed or _",
                            excerpt(name).text);
        return false;
    }
    *why = phrase("it needs both u and v");
    return strchr(list, '=') || (given[COLUMN_U] && given[COLUMN_V]);
}

bool looks_like_time(Slice cell) {
    Phrase plain;
    LooseDate date;
    return plain_number(cell, true, &plain) != SPELT_OTHERWISE ||
           parse_loose_date(cell, DATES_DMY, &date) != SPELT_OTHERWISE;
}

bool is_heading(Slice cell, Slice heading) {
    size_t matched = 0;
    for (size_t i = 0; i < cell.length; i++) {
        char c = ascii_lower(cell.bytes[i]);
        if (!is_one_of(c, " _-.#%()") &&
            (matched == heading.length || c != heading.bytes[matched++]))
            return false;
    }
    return matched == heading.length;
}

bool is_taken(const Columns *columns, size_t column) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (columns->of[role] == column)
            return true;
    return false;
}

size_t find_heading(const TableRow *row, const Columns *columns, Slice heading, bool loosely) {
    for (size_t i = 0; i < row->cells.count; i++) {
        Slice cell = trim(row->cells.items[i].text);
        bool same =
            loosely ? cell.length <= LONGEST_HEADING && is_heading(cell, heading)
                    : cell.length == heading.length &&
                          slice_is(cell, phrase("%.*s", (int)heading.length, heading.bytes).text);
        if (same && !is_taken(columns, i))
            return i;
    }
    return NO_COLUMN;
}

Slice apply_list(const TableRow *row, const char *list, Columns *columns) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        columns->of[role] = NO_COLUMN;
    Slice rest = list ? slice_of(list) : (Slice){0};
    Role role = 0;
    size_t place = 0;
    for (Slice name, heading; take_entry(&rest, &role, &name, &heading); place++) {
        size_t column = heading.bytes ? find_heading(row, columns, trim(heading), false) : place;
        if (column == NO_COLUMN)
            return heading;
        if (role < ROLE_COUNT)
            columns->of[role] = column;
    }
    return (Slice){0};
}

bool has_no_times(const TableRow *row) {
    for (size_t i = 0; i < row->cells.count; i++)
        if (looks_like_time(row->cells.items[i].text))
            return false;
    return true;
}

bool match_header(const TableRow *row, const char *list, Columns *columns) {
    if (apply_list(row, list, columns).bytes || (!list && !has_no_times(row)))
        return false;
    for (Role role = 0; role < ROLE_COUNT; role++) {
        if (role == COLUMN_END && columns->of[COLUMN_DURATION] != NO_COLUMN)
            continue; /* the user named the duration */
        Slice headings = slice_of(usual_headings[role]);
        for (Slice heading; columns->of[role] == NO_COLUMN && split_off(&headings, ' ', &heading);)
            columns->of[role] = find_heading(row, columns, heading, true);
    }
    if (columns->of[COLUMN_U] == NO_COLUMN || columns->of[COLUMN_V] == NO_COLUMN)
        return false;
    /* `a,b` alone is more likely a row than a header. */
    return list || row->cells.count > 2 ||
           !slice_is(row->cells.items[columns->of[COLUMN_U]].text, "a");
}
