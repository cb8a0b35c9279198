/* IMPORT: the contacts of a data file. Its nodes are declared as those of a roster are. */
#include "base/sort.h"
#include "formats/detect.h"
#include "front/sema/files.h"
#include "front/syntax/probe.h"
#include "network/node_name.h"

static int read_recording(InputFile *file, const char *path, Inflow *inflow, void *network) {
    size_t reported = file->diagnostics->kept.count;
    int error = read_input(file, path, inflow, probe_scenario, network);
    if (!error && file->is_doubtful)
        name_failed_guess(file->diagnostics, reported, file->format);
    return error;
}

static bool resolve_timing(Scope *scope, const Statement *statement, CheckedImport *import) {
    Meeting *timing = &import->timing;
    begin_meeting(scope, statement, timing);
    timing->members = timing->others = &scope->others;
    scope->others.count = 0;
    import->repeats = is_present(statement->rule.start.span);
    for (size_t i = 0; !import->repeats && i < statement->clause_count; i++)
        if (statement->clauses[i].kind != CLAUSE_LAYER)
            return refuse_at(scope, CODE_INVALID_IMPORT, statement->clauses[i].span,
                             "this goes only with REPEAT",
                             "write `REPEAT START DURATION DELTA` before it");
    return check_clauses(scope, statement) &&
           (!import->repeats || resolve_schedule(scope, timing)) && resolve_layer(scope, timing);
}

static uint32_t copy_value(Scope *scope, Value value) {
    if (value.kind == VALUE_TEXT && !is_ascii(value.text))
        value.text = canonical_name(value.text, &scope->text);
    return scope->text.failed ? NO_NAME : attributes_add_value(&scope->symbols.attributes, value);
}

static bool add_column(Scope *scope, const Network *network, uint32_t attribute, Roster *roster) {
    RosterColumn column = {names_add(&scope->symbols.attributes.names,
                                     names_at(&network->attributes.names, attribute)),
                           {0}};
    bool ok = column.attribute != NO_NAME;
    for (Node node = 0; ok && node < network->node_count; node++) {
        uint32_t value = copy_value(scope, attribute_of(&network->attributes, attribute, node));
        ok = value != NO_NAME && VEC_PUSH(&column.values, value);
    }
    if (ok && VEC_PUSH(&roster->columns, column))
        return true;
    VEC_FREE(&column.values);
    return false;
}

static bool make_roster(Scope *scope, const Network *network, Span path, Roster *roster) {
    bool ok = true;
    for (Node node = 0; ok && node < network->node_count; node++) {
        Phrase buffer;
        Slice name = name_of(network, node, &buffer);
        uint64_t id = network->ids[node];
        uint32_t label = network->ids_are_made_up && !read_id(name, &id)
                             ? copy_value(scope, (Value){VALUE_TEXT, name})
                             : 0;
        roster->label_count += label != 0;
        ok = label != NO_NAME && VEC_PUSH(&roster->ids, id) && VEC_PUSH(&roster->labels, label) &&
             VEC_PUSH(&roster->keys, path);
    }
    for (uint32_t attribute = network->ids_are_made_up;
         ok && attribute < network->attributes.columns.count; attribute++)
        ok = !has_attribute(&network->attributes, attribute) ||
             add_column(scope, network, attribute, roster);
    if (need(scope, ok) && names_count(&scope->symbols.attributes.names) > MAX_ATTRIBUTES + 1)
        return refuse_attribute_count(scope, path);
    return ok;
}

/* At 0, or at the local midnight before the first contact. */
static int64_t find_beginning(const Network *network) {
    if (network->time_kind != TIME_DATED || network->contacts.count == 0)
        return 0;
    int64_t first = network->contacts.items[0].start;
    int64_t day = floor_divide(first + period_at(network->zone, first)->offset, DAY);
    return MIN(instant_of_clock(network->zone, day * DAY, NULL), first);
}

static bool refuse_empty_stretch(Scope *scope, const Statement *statement, const Network *network,
                                 int64_t first) {
    bool dates = network->time_kind == TIME_DATED;
    Diagnostic *diagnostic =
        report(scope->diagnostics, CODE_INVALID_IMPORT, statement->rule.duration.span,
               "no contact starts in the recording's first %s",
               duration_text(statement->rule.duration.seconds).text);
    if (first != NEVER)
        add_note(diagnostic, "its first contact is at %s", time_text(first, dates).text);
    add_help(diagnostic, dates || first == NEVER || !is_time_for_length(first, first)
                             ? "play a longer stretch"
                             : "plain numbers count from 0; for Unix times, add `time-unit=s`");
    return false;
}

/* A link without a time lasts the whole stretch. */
static bool keep_stretch(Scope *scope, const Meeting *timing, Network *network) {
    Contacts *contacts = &network->contacts;
    int64_t first = contacts->count ? contacts->items[0].start : NEVER;
    int64_t beginning = find_beginning(network);
    int64_t longest = 0;
    size_t kept = 0;
    for (size_t i = 0; i < contacts->count; i++) {
        Contact contact = contacts->items[i];
        contact.start -= beginning;
        contact.end = network->time_kind == TIME_NONE ? timing->duration : contact.end - beginning;
        if (contact.start >= 0 && contact.start < timing->duration) {
            contacts->items[kept++] = contact;
            longest = MAX(longest, contact.end);
        }
    }
    contacts->count = kept;
    if (kept == 0)
        return refuse_empty_stretch(scope, timing->statement, network, first);
    return !timing->schedule.count || longest <= LAST_TIME - timing->schedule.last ||
           refuse_at(scope, CODE_INVALID_IMPORT, timing->statement->path,
                     "some contacts would end after the year 9999",
                     "say what the file's numbers count, as in `time-unit=ms`");
}

static bool check_times(Scope *scope, const Statement *statement, const Network *network) {
    int64_t start = 0;
    int64_t end = 0;
    if (!network_time_bounds(network, &start, &end))
        return true;
    if (network->time_kind == TIME_NONE)
        return refuse_at(scope, CODE_INVALID_IMPORT, statement->path, "this file has no times",
                         "add `REPEAT START DURATION DELTA`, and each link lasts that duration");
    return (start >= 0 && end <= LAST_TIME) ||
           refuse_at(scope, CODE_INVALID_IMPORT, statement->path,
                     "some contacts lie before 1970 or after the year 9999",
                     start < 0 ? "move them with REPEAT, or plain numbers with `origin=DATE`"
                               : "say what the file's numbers count, as in `time-unit=ms`");
}

/* Rows that differed only in their layer add up. */
static bool take_contacts(Scope *scope, const Roster *roster, Network *network,
                          CheckedImport *import) {
    const CheckedTable *table = &import->table;
    bool has_layer = find_clause(import->timing.statement, CLAUSE_LAYER);
    Node *places = NEW_ARRAY(Node, network->node_count);
    uint32_t *layers = NEW_ARRAY(uint32_t, names_count(&network->layers));
    bool ok = places && layers;
    for (uint32_t i = 0; ok && i < names_count(&network->layers); i++) {
        layers[i] = has_layer ? import->timing.layer
                              : names_add(&scope->symbols.layers, names_at(&network->layers, i));
        ok = layers[i] != NO_NAME;
    }
    for (size_t node = 0, at = 0; ok && node < roster->ids.count; node++)
        places[node] = (Node)(at = seek_key(table->ids, table->count, at, roster->ids.items[node]));
    for (size_t i = 0; ok && i < network->contacts.count; i++) {
        Contact *contact = &network->contacts.items[i];
        contact->layer = layers[contact->layer];
        place_ends(contact, places[contact_source(contact)], places[contact_target(contact)]);
    }
    free(places);
    free(layers);
    VEC_FREE(&scope->recording);
    scope->recording = network->contacts;
    network->contacts = (Contacts){0};
    import->contacts = &scope->recording;
    return need(scope, ok && sort_contacts(&scope->recording, ADD_VALUES));
}

static void warn_of_leftovers(Scope *scope, const Statement *statement, const Network *network) {
    const char *left[3];
    size_t count = 0;
    if (network->traits & HAS_LIFETIMES)
        left[count++] = "the times of its nodes";
    if (network->traits & HAS_TIME_NAMES)
        left[count++] = "its names of times";
    if (network->traits & HAS_TWO_MODES)
        left[count++] = "its two modes";
    if (count)
        add_help(report(scope->diagnostics, CODE_UNREAD_DATA, statement->path,
                        "IMPORT leaves out %s", listed(left, count, "and").text),
                 "its contacts are all there; PRESENT gives nodes times in a scenario");
}

/* Its dates are in the scenario's zone unless an option says otherwise. */
static bool read_network(Scope *scope, const Statement *statement, Network *network) {
    static const FileKind kind = {"a data file", &read_options, read_recording};
    InputFile file = {0};
    if (!use_setting(scope, &scope->zone, statement->span))
        return false;
    file.options.zone = scope->symbols.zone ? text_string(&scope->symbols.zone_name) : NULL;
    if (!read_named_file(scope, statement, &kind, &file, network))
        return false;
    scope->lost_a_file |= file.skipped_rows > 0;
    return !(file.format->flags & IS_SCENARIO) ||
           refuse_at(scope, CODE_INVALID_IMPORT, statement->path,
                     "this is a scenario, and not a data file", "write INCLUDE in place of IMPORT");
}

bool check_import(Scope *scope, const Statement *statement, Checked *checked) {
    CheckedImport *import = &checked->import;
    Network network = {0};
    Roster roster = {0};
    bool ok = check_alias(scope, statement) && resolve_timing(scope, statement, import) &&
              read_network(scope, statement, &network) &&
              (import->repeats ? keep_stretch(scope, &import->timing, &network)
                               : check_times(scope, statement, &network)) &&
              make_roster(scope, &network, statement->path, &roster) &&
              declare_roster(scope, statement, &roster, &import->table) &&
              take_contacts(scope, &roster, &network, import);
    if (ok)
        warn_of_leftovers(scope, statement, &network);
    import->has_plain_times = network.time_kind == TIME_PLAIN;
    scope->rule_count += ok;
    checked->kind = CHECKED_IMPORT;
    roster_free(&roster);
    network_free(&network);
    return ok;
}
