/* What the pair-ordered formats share: a survey for their headers, ticks, and a walk over links. */
#ifndef CGC_FORMATS_WRITE_LINK_WRITER_H
#define CGC_FORMATS_WRITE_LINK_WRITER_H

#include "formats/write/job.h"
#include "network/layer_views.h"
#include "stream/quantity.h"

typedef struct {
    uint64_t arcs, edges;
} LinkCounts;

typedef struct {
    WriteJob *job;
    const Network *network;
    Sink *sink;
    bool temporal;
    LinkCounts total;
    LinkCounts *by_layer; /* all in layer 0 unless layers are kept */
    bool simple;          /* no pair has two links, other than opposite arcs */
    Interval extent;      /* in ticks if there are any; empty without contacts */
    Interval span; /* likewise, and wide enough for the lifetimes of nodes unless there are ticks */
    LayerViews layers; /* made for the first section that needs them */
    LinkStream stream;
    Quantity quantity;
    bool walking;
} LinkWriter;

/* Surveys the network. Whatever it returns, end with link_writer_end. */
bool link_writer_begin(LinkWriter *writer, WriteJob *job);
void link_writer_end(LinkWriter *writer);

/* Starts a walk over all links, or over the arcs or the edges of one layer. */
void walk_links(LinkWriter *writer);
void walk_section(LinkWriter *writer, bool arcs, uint32_t layer);
/* False at the end, or once the output has failed. */
bool next_link(LinkWriter *writer, Link *link);

static inline bool has_extent(const LinkWriter *writer) {
    return writer->temporal && writer->extent.start < writer->extent.end;
}

static inline bool has_span(const LinkWriter *writer) {
    return writer->temporal && writer->span.start < writer->span.end;
}

/* Takes the next spell off a node's lifetime, in ticks if there are any, and within the span. */
bool next_node_spell(const LinkWriter *writer, Lifetime *lifetime, Interval *spell);

/* Ticks have names of their own. */
static inline size_t count_time_names(const LinkWriter *writer) {
    return writer->temporal && !writer->job->options.step ? writer->network->time_names.count : 0;
}

/* These stop early when the output has failed, since one link can be endless. */
static inline bool next_piece(LinkWriter *writer, Interval *piece) {
    return !writer->sink->error && quantity_next(&writer->quantity, piece);
}

static inline bool next_spell(LinkWriter *writer, Interval *spell) {
    return !writer->sink->error && quantity_next_spell(&writer->quantity, spell);
}

#endif
