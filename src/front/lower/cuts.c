/* CANCEL and PRESENT. */
#include "front/lower/lower.h"
#include "front/sema/identity.h"

static IdList keep_ids(Arena *arena, const Keys *ids) {
    return (IdList){arena_copy(arena, ids->items, ids->count, sizeof *ids->items), ids->count};
}

bool lower_cancel(Builder *builder, const CheckedCancel *cancel) {
    Meeting meeting = cancel->meeting;
    Arena *arena = &builder->network.arena;
    if (cancels_nothing(&meeting))
        return true;
    /* Only the first list is indexed, so it is the shorter. */
    bool swaps = meeting.others->count && meeting.others->count < meeting.members->count;
    Cancellation made = {.schedule = meeting.schedule,
                         .duration = meeting.duration,
                         .members = keep_ids(arena, swaps ? meeting.others : meeting.members),
                         .others = keep_ids(arena, swaps ? meeting.members : meeting.others),
                         .layer_names =
                             arena_copy(arena, cancel->layers, cancel->layer_count, sizeof(Slice)),
                         .layers = ARENA_NEW(arena, uint32_t, cancel->layer_count),
                         .layer_count = cancel->layer_count,
                         .probability = meeting.probability,
                         .origin = meeting.statement->span};
    meeting.probability = 1; /* so that a greater one only adds pairs */
    made.seed = hash_text(pairs_identity(&meeting), slice_of("CANCEL"));
    if (!made.schedule.calendar && made.duration >= made.schedule.delta) {
        made.duration += made.schedule.last - made.schedule.first.start;
        made.schedule = even_schedule(made.schedule.first.start, 1, 1);
    }
    return made.members.items && made.others.items && made.layer_names && made.layers &&
           VEC_PUSH(&builder->network.cuts.cancellations, made);
}

bool lower_presence(Builder *builder, const CheckedPresence *presence) {
    bool ok = true;
    for (size_t i = 0; ok && i < presence->ids->count; i++)
        ok = VEC_PUSH(&builder->network.cuts.presence,
                      (Spell){presence->times[i].start, presence->times[i].end,
                              node_set_find(builder->nodes, presence->ids->items[i])});
    return ok;
}
