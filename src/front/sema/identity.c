#include "front/sema/identity.h"

#include "base/hash.h"

static uint64_t hash_ids(uint64_t hash, const Keys *ids) {
    hash = hash_number(hash, ids->count);
    for (size_t i = 0; i < ids->count; i++)
        hash = hash_number(hash, ids->items[i]);
    return hash;
}

static uint64_t hash_members(uint64_t hash, const Meeting *meeting) {
    Shape shape = meeting->shape;
    if (!has_parts(shape))
        return hash_ids(hash_ids(hash_number(hash, shape), meeting->members), meeting->others);
    const Group *group = meeting->group;
    if (shape == SHAPE_EACH && group->ends.count == 1) /* the same as [group] */
        return hash_ids(hash_ids(hash_number(hash, SHAPE_ALL_PAIRS), &group->ids), meeting->others);
    return hash_number(hash_number(hash, shape), meeting->group_identity);
}

static uint64_t hash_days(uint64_t hash, const Calendar *calendar) {
    hash = hash_number(hash, calendar ? calendar->weekdays : EVERY_WEEKDAY);
    for (size_t i = 0; calendar && i < calendar->excepted_count; i++) {
        hash = hash_number(hash, (uint64_t)calendar->excepted[i].first);
        hash = hash_number(hash, (uint64_t)calendar->excepted[i].last);
    }
    return hash;
}

/* The part of each member, or for one in several parts a hash of them. */
bool find_group_identity(const Group *group, uint64_t *identity) {
    uint64_t *parts = NEW_ARRAY(uint64_t, group->ids.count);
    if (!parts)
        return false;
    for (size_t part = 0, at = 0; part < group->ends.count; part++) {
        for (; at < group->ends.items[part]; at++) {
            uint64_t *own = &parts[group->by_part.items[at]];
            *own = 1 + (*own ? hash_number(*own, part) : part);
        }
    }
    *identity = hash_ids(0, &group->ids);
    for (size_t i = 0; i < group->ids.count; i++)
        *identity = hash_number(*identity, parts[i] - 1);
    free(parts);
    return true;
}

static uint64_t hash_meeting(const Meeting *meeting) {
    uint64_t hash = hash_members(scramble(meeting->seed), meeting);
    hash = hash_number(hash, (uint64_t)meeting->start);
    hash = hash_number(hash, (uint64_t)meeting->duration);
    hash = hash_number(hash, (uint64_t)meeting->delta);
    hash = hash_days(hash, meeting->schedule.calendar);
    hash = hash_number(hash, (uint64_t)(meeting->probability * 0x1p63));
    return hash_text(hash, meeting->layer_name);
}

uint64_t length_identity(Length length) {
    return length.distribution ? length.distribution->identity
                               : hash_number(0, (uint64_t)length.seconds);
}

uint64_t pairs_identity(const Meeting *meeting) {
    const Mixing *mixing = meeting->mixing;
    uint64_t hash = hash_meeting(meeting);
    if (!mixing)
        return hash;
    return hash_number(hash_number(hash, mixing->identity),
                       mixing->is_fixed ? 0 : length_identity(mixing->length));
}

uint64_t meeting_identity(const Meeting *meeting) {
    const Mixing *mixing = meeting->mixing;
    uint64_t hash = pairs_identity(meeting);
    return mixing ? hash_real(hash_number(hash, length_identity(mixing->length)), mixing->thinning)
                  : hash;
}
