#include "random/pool.h"

#include "base/sort.h"
#include "random/chance.h"
#include "random/exact_math.h"

/* For a chance q up to HEAVY, 1 - exp(-SURPLUS * q) is at least q. */
static const double HEAVY = 0.125;
static const double SURPLUS = 1.07;

Odds odds_of(double chance) {
    double hazard = chance >= 1        ? 1
                    : chance < 0x1p-13 ? chance * (1 + chance * (0.5 + chance / 3))
                                       : -exact_log(1 - chance);
    return (Odds){chance, hazard, 1 / MAX(hazard, 1e-300)};
}

/* Rounded so that it can be sorted beside its position. */
static float weight_at(const Pool *pool, uint32_t position) {
    return (float)(pool->sums[position + 1] - pool->sums[position]);
}

static bool order_by_weight(Pool *pool, uint32_t *heaviest) {
    Keys order = {0};
    Keys scratch = {0};
    bool ok = true;
    for (uint32_t lane = 0; ok && lane < pool->lane_count; lane++) {
        order.count = 0;
        for (uint32_t at = pool->lane_starts[lane]; ok && at < pool->lane_starts[lane + 1]; at++) {
            float weight = weight_at(pool, at);
            uint32_t bits = 0;
            memcpy(&bits, &weight, sizeof bits);
            ok = VEC_PUSH(&order, (uint64_t)~bits << 32 | at);
        }
        ok = ok && sort_keys(&order, 32, &scratch);
        for (size_t i = 0; ok && i < order.count; i++)
            *heaviest++ = (uint32_t)order.items[i];
    }
    VEC_FREE(&order);
    VEC_FREE(&scratch);
    return ok;
}

static size_t step_of(const Pool *pool, double sum) {
    return (size_t)(sum * pool->steps_per_weight);
}

bool weigh_pool(Pool *pool, const double *weights, Arena *arena) {
    uint32_t count = pool->lane_starts[pool->lane_count];
    double *sums = ARENA_NEW(arena, double, count + 1ULL);
    uint32_t *heaviest = ARENA_NEW(arena, uint32_t, count + 1ULL);
    uint32_t *guide = ARENA_NEW(arena, uint32_t, count + 2ULL);
    if (!sums || !heaviest || !guide)
        return false;
    for (uint32_t i = 0; i < count; i++)
        sums[i + 1] = sums[i] + weights[i];
    pool->sums = sums;
    pool->heaviest = heaviest;
    pool->guide = guide;
    pool->steps_per_weight = count / MAX(sums[count], 1e-200);
    for (uint32_t step = 0, position = 0; step <= count + 1; step++) {
        while (position + 1 < count && step_of(pool, sums[position + 1]) < step)
            position++;
        guide[step] = position;
    }
    return order_by_weight(pool, heaviest);
}

static double draw_wait(uint64_t *state) {
    return -exact_log(draw_unit(state));
}

Walk begin_walk(uint64_t key, Keys *hits) {
    Walk walk = {.state = key, .hits = hits};
    walk.key = next_random(&walk.state);
    walk.wait = draw_wait(&walk.state);
    hits->count = 0;
    return walk;
}

bool walk_evenly(Walk *walk, Stretch stretch, const Odds *odds) {
    for (uint32_t at = stretch.from; at < stretch.end; at++) {
        if (odds->chance < 1) {
            double misses = walk->wait * odds->gap;
            if (misses >= stretch.end - at) {
                walk->wait = MAX(walk->wait - (stretch.end - at) * odds->hazard, 0);
                break;
            }
            at += (uint32_t)misses;
            walk->wait = draw_wait(&walk->state);
        }
        if (!VEC_PUSH(walk->hits, at))
            return false;
    }
    return true;
}

/* The one whose width holds that point. */
static uint32_t position_at(const Pool *pool, double point) {
    const uint32_t *bounds = pool->guide + step_of(pool, point);
    uint32_t low = bounds[0];
    for (uint32_t high = bounds[1]; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (pool->sums[middle + 1] <= point)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static double draw_for(const Walk *walk, uint32_t position) {
    uint64_t state = hash_number(walk->key, position);
    return draw_unit(&state);
}

/* True with chance q / (1 - exp(-SURPLUS * q)). Most need no series. */
static bool stays_hit(double chance, double unit) {
    double drawn = unit * SURPLUS;
    double series = 1;
    for (int term = 11; drawn >= 1 && term >= 2; term--)
        series = 1 - series * (SURPLUS * chance) / term;
    return drawn * series < 1;
}

static bool draw_heavy(Walk *walk, Stretch stretch, const Pool *pool, double scale) {
    for (uint32_t i = pool->lane_starts[stretch.lane]; i < pool->lane_starts[stretch.lane + 1];
         i++) {
        uint32_t at = pool->heaviest[i];
        double chance = scale * weight_at(pool, at);
        if (chance <= HEAVY)
            break;
        if (stretch.from <= at && at < stretch.end && draw_for(walk, at) < chance &&
            !VEC_PUSH(walk->hits, at))
            return false;
    }
    return true;
}

enum { POINTS_AT_ONCE = 16 };

/* Each point costs two misses of the cache, so several are fetched together. */
static size_t draw_points(Walk *walk, const Pool *pool, double *from, double limit, double rate,
                          double *points) {
    double gap = 1 / rate;
    size_t count = 0;
    while (count < POINTS_AT_ONCE && (*from += walk->wait * gap) < limit) {
        prefetch(pool->guide + step_of(pool, *from));
        points[count++] = *from;
        walk->wait = draw_wait(&walk->state);
    }
    if (*from >= limit)
        walk->wait = (*from - limit) * rate;
    for (size_t i = 0; i < count; i++)
        prefetch(pool->sums + pool->guide[step_of(pool, points[i])] + 1);
    return count;
}

bool walk_by_weight(Walk *walk, Stretch stretch, const Pool *pool, double scale) {
    double points[POINTS_AT_ONCE];
    double limit = pool->sums[stretch.end];
    uint32_t last = UINT32_MAX;
    for (double from = pool->sums[stretch.from]; scale > 1e-200 && from < limit;) {
        size_t count = draw_points(walk, pool, &from, limit, SURPLUS * scale, points);
        for (size_t i = 0; i < count; i++) {
            uint32_t at = position_at(pool, points[i]);
            double chance = scale * weight_at(pool, at);
            if (chance > HEAVY) { /* it may hold any number of points, so the walk begins anew */
                from = pool->sums[at + 1];
                walk->state = hash_number(~walk->key, at);
                walk->wait = draw_wait(&walk->state);
                break;
            }
            if (at != last && stays_hit(chance, draw_for(walk, at)) && !VEC_PUSH(walk->hits, at))
                return false;
            last = at;
        }
    }
    return draw_heavy(walk, stretch, pool, scale);
}
