/* The nodes and links of netJSON, and what its `info` says about them. */
#ifndef CGC_FORMATS_NETJSON_ITEMS_H
#define CGC_FORMATS_NETJSON_ITEMS_H

#include "base/json.h"
#include "formats/read/reader.h"

typedef struct {
    Reader *reader;
    bool two_modes, arcs_by_default;
    bool has_node_link_arcs; /* networkx says so beside the links, which have a `source` */
    bool modes_by_type;      /* as igraph has them */
    json_int_t first_mode, first_code;
    json_t *legends; /* by key: the names that codes stand for */
    Text text;
} NetJson;

/* `place` is the item's text. False after an error. */
typedef bool ItemReader(NetJson *json, Slice place, json_t *item);
ItemReader read_netjson_node, read_netjson_link;

void read_netjson_info(NetJson *json, json_t *info);

#endif
