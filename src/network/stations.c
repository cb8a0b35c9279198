#include "network/stations.h"

static uint32_t id_attribute(const Network *network) {
    return names_find(&network->attributes.names, slice_of(STOP_ID));
}

bool has_stations(const Network *network) {
    return has_attribute(&network->attributes, id_attribute(network));
}

void qualify_station_name(Text *name, Slice stop_id) {
    text_add(name, " (");
    text_append(name, stop_id);
    text_add(name, ")");
}

Slice shared_name_of(const Network *network, Node node) {
    Slice label = label_of(network, node);
    Slice id = attribute_of(&network->attributes, id_attribute(network), node).text;
    if (id.length == 0 || label.length <= id.length + strlen(" ()"))
        return slice_of("");
    Slice name = {label.bytes, label.length - id.length - strlen(" ()")};
    Slice rest = slice_from(label, name.length);
    return slice_starts_with(rest, " (") && slice_ends_with(rest, ")") &&
                   slice_equals((Slice){rest.bytes + strlen(" ("), id.length}, id)
               ? name
               : slice_of("");
}

void add_other_name(Text *names, Slice name) {
    text_add(names, names->bytes.count ? " | " : "");
    text_append(names, name);
}

bool station_answers_to(const Network *network, Node node, Slice name) {
    const Attributes *attributes = &network->attributes;
    Slice others =
        attribute_of(attributes, names_find(&attributes->names, slice_of(OTHER_NAMES)), node).text;
    for (Slice other; split_off(&others, '|', &other);)
        if (slice_equals(trim(other), name))
            return true;
    return slice_equals(shared_name_of(network, node), name);
}
