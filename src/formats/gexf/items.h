/* The nodes and edges of GEXF, and their attributes. */
#ifndef CGC_FORMATS_GEXF_ITEMS_H
#define CGC_FORMATS_GEXF_ITEMS_H

#include "formats/gexf/times.h"

typedef struct {
    uint32_t attribute; /* the network's, for nodes; its title's number, for edges */
    ValueKind kind;
    bool is_weight;
} Declared;

typedef struct {
    Names ids;
    VEC(Declared) items; /* that of ID number n is at n - 1 */
} Declarations;

/* An open node or edge. Nodes may be nested. */
typedef struct {
    size_t depth;
    bool is_edge, is_faulty;
    bool has_spells; /* which outrank the times in its own tag */
    bool is_mutual;
    Contact link; /* a node is its `u` */
    TimePieces times, weights;
} Item;

typedef struct {
    Reader *reader;
    bool is_own; /* cgc wrote it, so a timed edge's weight is its total of seconds */
    Direction direction;
    bool is_mutual;
    double usual_weight;
    TimePieces slice; /* the time of all edges, in a file that is one slice of a series */
    Declarations of_nodes, of_edges;
    Names edge_titles;
    VEC(Fact) defaults; /* for every node */
    TimePieces pieces;
    uint64_t overlapping_edges;
} GexfItems;

/* Returns the declaration, or NULL after an error. It lasts until the next. */
const Declared *declare_gexf_attribute(GexfItems *gexf, bool of_edges, Slice id, Slice title,
                                       Slice type);
void set_gexf_default(GexfItems *gexf, bool of_edges, Declared declared, Slice text);
/* False after an error. Absent text leaves both as they are. */
bool read_gexf_edge_type(Reader *reader, Slice text, Direction *direction, bool *is_mutual);

void begin_gexf_node(GexfItems *gexf, const XmlTag *tag, Item *item);
void begin_gexf_edge(GexfItems *gexf, const XmlTag *tag, Item *item);
void read_gexf_value(GexfItems *gexf, const XmlTag *tag, Item *item);
void read_gexf_position(GexfItems *gexf, const XmlTag *tag, const Item *item);
void end_gexf_item(GexfItems *gexf, Item *item);
void gexf_items_free(GexfItems *gexf);

#endif
