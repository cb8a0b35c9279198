#include "formats/table/headings.h"

#include "formats/read/spelling.h"

enum { LONGEST_HEADING = 40 };

static const char *const role_names[] = {"u",        "v",     "start", "end",
                                         "duration", "value", "layer", "directed"};

/* The likeliest first, in lower case and without punctuation. */
static const char *const usual_headings[ROLE_COUNT] = {
    [COLUMN_U] = "node1 u i source src sender id1 nodea nodei fromnodeid fromnode fromid sourceid "
                 "sourcenode person1 persona actor1 user1 vertex1 ind1 ego tail n1 v1 origin from "
                 "a srcid srcnode usera ida idi caller participant1",
    [COLUMN_V] =
        "node2 v j target sink dst receiver recipient id2 nodeb nodej tonodeid tonode toid "
        "targetid targetnode person2 personb actor2 user2 vertex2 ind2 alter head n2 v2 "
        "destination dest to b dstid dstnode userb idb idj callee participant2",
    [COLUMN_START] =
        ("tstart start onset begin starttime timestart starttimestamp startdate started t1 "
         "timestamp datetime time t ts unixts unixtime date from"),
    [COLUMN_END] =
        "tend end terminus stop finish endtime timeend endtimestamp enddate ended t2 until to",
    [COLUMN_DURATION] = "duration dur durations durationsec durationseconds seconds",
    [COLUMN_VALUE] = "value weight w count",
    [COLUMN_LAYER] = "layer relation rel",
    [COLUMN_DIRECTED] = "directed",
};

/* These come first in a table of visits. */
static const char *const visit_headings[ROLE_COUNT] = {
    [COLUMN_U] = "person personid patient patientid staff staffid employee resident visitor "
                 "participant individual subject user userid name id",
    [COLUMN_V] =
        "place placeid ward wardid room roomid location locationid bay unit careunit site venue",
    [COLUMN_START] = "admitted admission admissiondate admissiontime admittime admitdate checkin "
                     "intime timein arrived arrival entered entry in",
    [COLUMN_END] = "discharged discharge dischargedate dischargetime dischtime checkout outtime "
                   "timeout departed departure left exit out",
};

static const char *const visit_names[] = {"person", "place"};

/* An entry of --columns: `role`, `role=Heading`, or `_`, which gives ROLE_COUNT. */
static bool take_entry(Slice *list, Role *role, Slice *name, Slice *heading) {
    if (!split_off(list, ',', heading))
        return false;
    (void)split_off(heading, '=', name);
    *name = trim(*name);
    for (*role = 0; *role < ROLE_COUNT && !slice_is(*name, role_names[*role]);)
        ++*role;
    for (Role end = COLUMN_U; end <= COLUMN_V; end++)
        *role = slice_is(*name, visit_names[end]) ? end : *role;
    return true;
}

static bool list_has(const char *list, const char *names) {
    Slice rest = list ? slice_of(list) : (Slice){0};
    Role role = 0;
    for (Slice name, heading; take_entry(&rest, &role, &name, &heading);)
        if (is_among(name, names))
            return true;
    return false;
}

bool check_column_list(const char *list, Phrase *why) {
    Slice rest = slice_of(list);
    bool given[ROLE_COUNT + 1] = {false};
    bool are_visits = list_has(list, "person place");
    Role role = 0;
    *why = phrase("u, v, value and directed are for contacts, and person and place for visits");
    if (are_visits && list_has(list, "u v value directed"))
        return false;
    for (Slice name, heading; take_entry(&rest, &role, &name, &heading); given[role] = true) {
        if (role == ROLE_COUNT ? slice_is(name, "_") : !given[role])
            continue;
        *why = role < ROLE_COUNT ? phrase("`%s` stands twice", excerpt(name).text)
                                 : phrase("`%s` is not u, v, start, end, duration, value, layer, "
                                          "directed, person, place or _",
                                          excerpt(name).text);
        return false;
    }
    *why = phrase(are_visits ? "visits need person, place, start, and end or duration"
                             : "it needs both u and v");
    return strchr(list, '=') || (given[COLUMN_U] && given[COLUMN_V] &&
                                 (!are_visits || (given[COLUMN_START] &&
                                                  (given[COLUMN_END] || given[COLUMN_DURATION]))));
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
        if (same && !(columns && is_taken(columns, i)))
            return i;
    }
    return NO_COLUMN;
}

Slice apply_list(const TableRow *row, const char *list, Columns *columns) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        columns->of[role] = NO_COLUMN;
    columns->are_visits = list_has(list, "person place");
    Slice rest = list ? slice_of(list) : (Slice){0};
    Role role = 0;
    size_t place = 0;
    for (Slice name, heading; take_entry(&rest, &role, &name, &heading); place++) {
        bool may_share = columns->are_visits && (role == COLUMN_LAYER || role == COLUMN_V);
        size_t column = heading.bytes
                            ? find_heading(row, may_share ? NULL : columns, trim(heading), false)
                            : place;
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

static void match_role(const TableRow *row, Role role, const char *usual, Columns *columns) {
    if (role == COLUMN_END && columns->of[COLUMN_DURATION] != NO_COLUMN)
        return; /* the user named the duration */
    Slice headings = usual ? slice_of(usual) : (Slice){0};
    for (Slice heading; columns->of[role] == NO_COLUMN && split_off(&headings, ' ', &heading);)
        columns->of[role] = find_heading(row, columns, heading, true);
}

static bool has_both_ends(const Columns *columns) {
    return columns->of[COLUMN_U] != NO_COLUMN && columns->of[COLUMN_V] != NO_COLUMN;
}

static bool match_contacts(const TableRow *row, const char *list, Columns *columns) {
    if (row->cells.count > 2 && slice_is(row->cells.items[0].text, "v") &&
        slice_is(row->cells.items[1].text, "w")) {
        Columns usual = *columns;
        match_role(row, COLUMN_U, usual_headings[COLUMN_U], &usual);
        if (usual.of[COLUMN_U] == NO_COLUMN) { /* pathpy's v,w,t */
            match_role(row, COLUMN_U, "v", columns);
            match_role(row, COLUMN_V, "w", columns);
        }
    }
    for (Role role = 0; role < ROLE_COUNT; role++)
        match_role(row, role, usual_headings[role], columns);
    /* `a,b` alone is more likely a row than a header. */
    return has_both_ends(columns) && (list || row->cells.count > 2 ||
                                      !slice_is(row->cells.items[columns->of[COLUMN_U]].text, "a"));
}

static bool match_visits(const TableRow *row, Columns *columns) {
    size_t layer = columns->of[COLUMN_LAYER];
    columns->of[COLUMN_LAYER] = NO_COLUMN; /* the place may serve as the layer too */
    for (Role role = COLUMN_U; role <= COLUMN_DURATION; role++) {
        match_role(row, role, visit_headings[role], columns);
        match_role(row, role, role >= COLUMN_START ? usual_headings[role] : NULL, columns);
    }
    columns->of[COLUMN_LAYER] = layer;
    match_role(row, COLUMN_LAYER, usual_headings[COLUMN_LAYER], columns);
    columns->are_visits = true;
    return has_both_ends(columns) && columns->of[COLUMN_START] != NO_COLUMN &&
           (columns->of[COLUMN_END] != NO_COLUMN || columns->of[COLUMN_DURATION] != NO_COLUMN);
}

bool match_header(const TableRow *row, const char *list, Columns *columns) {
    if (apply_list(row, list, columns).bytes || (!list && !has_no_times(row)))
        return false;
    Columns visits = *columns;
    bool are_contacts = !columns->are_visits && match_contacts(row, list, columns);
    /* In person,room,from,to the last two are times. */
    if (list_has(list, "u v value directed") || !match_visits(row, &visits) ||
        (are_contacts && columns->of[COLUMN_U] != visits.of[COLUMN_START]))
        return are_contacts;
    *columns = visits;
    return true;
}
