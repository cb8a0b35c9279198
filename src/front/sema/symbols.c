#include "front/sema/symbols.h"

void symbols_free(Symbols *symbols) {
    text_free(&symbols->title);
    text_free(&symbols->zone_name);
    zone_free(symbols->zone);
    node_set_free(&symbols->nodes);
    attributes_free(&symbols->attributes);
    VEC_FREE(&symbols->annotations);
    arena_free(&symbols->columns);
    groups_free(&symbols->groups);
    names_free(&symbols->layers);
    arena_free(&symbols->calendars);
}
