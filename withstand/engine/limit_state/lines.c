/* A scan brackets each change of sign. It looks more closely between two of its points where comparisons change in
 * opposite ways, and by a golden-section search where the margin turns back just short of 0. Each root is found by
 * Chandrupatla's (1997) method, which also closes in on a jump. */
#include "lines.h"

#include "math/jet.h"
#include "math/special.h"

#define ROOT_WIDTH 1e-7
#define LAST_INTERPOLATION 5e-5 /* after so short a step of the inverse parabola, the error is far smaller */
#define THINNEST 1e-4           /* of a slice between two crossings that is looked for */
#define SIGN_WORDS 4            /* of 64 comparisons each */
#define GOLDEN 0.381966

typedef struct {
    vec t, margin;
} probe;

/* A probe of the scan, with a bit for each comparison that holds there. */
typedef struct {
    probe probe;
    double t;
    mask holding[SIGN_WORDS];
} station;

typedef struct {
    ws_space *space;
    const ws_lines *lines;
    /* The chance is whole + tails. Kept apart, a small one is never the difference of two that are near 1. */
    vec whole, tails, crossings;
    /* Brackets wait until a lane has a second, so that the lanes find their roots together. */
    mask waiting;
    probe low, high;
} tally;

static probe probe_at(const tally *tally, vec t) {
    int m = tally->space->size;
    vec z[m];
    for (int i = 0; i < m; i++) z[i] = tally->lines->base[i] + t * tally->lines->along[i];
    return (probe){t, ws_margin(tally->space, WS_EVERY_WAY, z)};
}

WS_INLINE mask fails(probe at) { return (mask)(at.margin <= 0); }

WS_INLINE probe either(mask where, probe yes, probe no) {
    return (probe){choose(where, yes.t, no.t), choose(where, yes.margin, no.margin)};
}

/* `a` is the newest probe, `b` has the other sign, and `c` is the one that was dropped last. */
static vec root_between(const tally *tally, probe a, probe b, mask going) {
    vec share = a.margin / (a.margin - b.margin);
    vec root = a.t + choose((mask)(share > 0.02) & (mask)(share < 0.98), share, splat(0.5)) * (b.t - a.t);
    while (any(going)) {
        probe next = probe_at(tally, root);
        mask kept_b = ~(fails(next) ^ fails(a));
        probe c = either(kept_b, a, b);
        b = either(kept_b, b, a), a = next;
        vec xi = (a.t - b.t) / (c.t - b.t), phi = (a.margin - b.margin) / (c.margin - b.margin);
        mask is_smooth = (mask)(phi * phi < xi) & (mask)((1 - phi) * (1 - phi) < 1 - xi);
        share = a.margin / (b.margin - a.margin) * c.margin / (b.margin - c.margin) +
                (c.t - a.t) / (b.t - a.t) * a.margin / (c.margin - a.margin) * b.margin / (c.margin - b.margin);
        is_smooth &= (mask)(share >= 0) & (mask)(share < 1);
        vec step = choose(is_smooth, share, splat(0.5)) * (b.t - a.t);
        root = choose(going, a.t + step, root);
        going &= (mask)(vabs(step) > choose(is_smooth, splat(LAST_INTERPOLATION), splat(ROOT_WIDTH)));
    }
    return root;
}

/* Adds `sign` times the chance above t. */
static void add_beyond(tally *tally, vec t, vec sign) {
    t = vmax(t, tally->lines->from);
    vec tail = vexp(vlog_normal_cdf(-vmin(vabs(t), splat(40))));
    tally->whole += choose((mask)(t < 0), sign, splat(0));
    tally->tails += sign * choose((mask)(t < 0), -tail, tail);
}

static void settle(tally *tally) {
    if (!any(tally->waiting)) return;
    vec root = root_between(tally, tally->low, tally->high, tally->waiting);
    vec sign = choose(fails(tally->high), splat(1), splat(-1));
    add_beyond(tally, choose(tally->waiting, root, splat(0)), choose(tally->waiting, sign, splat(0)));
    tally->waiting = (mask){0};
}

static void add_bracket(tally *tally, mask where, probe low, probe high) {
    if (any(where & tally->waiting)) settle(tally);
    tally->low = either(where, low, tally->low), tally->high = either(where, high, tally->high);
    tally->waiting |= where, tally->crossings += choose(where, splat(1), splat(0));
}

/* Whether a convex margin that is nearest 0 at the middle probe could reach it between the other two. */
static mask may_dip(probe a, probe b, probe c) {
    vec fall = vabs(a.margin) - vabs(b.margin), rise = vabs(c.margin) - vabs(b.margin),
        ratio = (c.t - b.t) / (b.t - a.t);
    mask has_one_sign = ~(fails(a) ^ fails(b)) & ~(fails(c) ^ fails(b));
    return has_one_sign & (mask)(fall > 0) & (mask)(rise >= 0) &
           (mask)(vabs(b.margin) < vmax(fall * ratio, rise / ratio));
}

static void look_into_dip(tally *tally, mask going, probe a, probe b, probe c) {
    for (going &= may_dip(a, b, c); any(going); going &= may_dip(a, b, c) & (mask)(c.t - a.t > THINNEST)) {
        mask is_above = (mask)(c.t - b.t > b.t - a.t);
        probe next = probe_at(tally, b.t + GOLDEN * (choose(is_above, c.t, a.t) - b.t));
        mask crossed = going & (fails(next) ^ fails(b));
        if (any(crossed)) add_bracket(tally, crossed, a, next), add_bracket(tally, crossed, next, c);
        going &= ~crossed;
        probe lower = either(is_above, b, next), upper = either(is_above, next, b);
        mask is_lower = (mask)(vabs(lower.margin) <= vabs(upper.margin));
        a = either(is_lower, a, lower), b = either(is_lower, lower, upper), c = either(is_lower, upper, c);
    }
}

static station station_at(const tally *tally, double t) {
    const ws_limit_state *state = tally->space->model->limit_state;
    station at = {probe_at(tally, splat(t)), t, {{0}}};
    for (int k = 0; k < state->comparisons && k < 64 * SIGN_WORDS && state->comparisons > 1; k++)
        at.holding[k / 64] |= (mask)(tally->space->value[state->comparison[k]] > 0) & (int64_t)((uint64_t)1 << k % 64);
    return at;
}

/* If one comparison begins to hold between two stations and another ceases to, there may be a slice between them. */
static void add_stretch(tally *tally, const station *low, const station *high) {
    mask begun = {0}, ceased = {0};
    for (int n = 0; n < SIGN_WORDS; n++)
        begun |= high->holding[n] & ~low->holding[n], ceased |= low->holding[n] & ~high->holding[n];
    if (high->t - low->t > THINNEST &&
        any((mask)(begun != 0) & (mask)(ceased != 0) & (mask)(tally->lines->from < high->t))) {
        station middle = station_at(tally, (low->t + high->t) / 2);
        add_stretch(tally, low, &middle), add_stretch(tally, &middle, high);
        return;
    }
    mask crossed = fails(low->probe) ^ fails(high->probe);
    if (any(crossed)) add_bracket(tally, crossed, low->probe, high->probe);
}

vec ws_line_chances(ws_space *space, const ws_lines *lines, ws_scan scan, vec *crossings) {
    double lowest = scan.reach;
    FOR_LANES(lane) lowest = fmin(lowest, fmax(lines->from[lane] - scan.spacing, -scan.reach));
    double t = scan.anchor + scan.spacing * floor((lowest - scan.anchor) / scan.spacing);
    tally tally = {.space = space, .lines = lines};
    station last = station_at(&tally, fmax(t, -scan.reach));
    probe before = tally.low = tally.high = last.probe;
    vec earlier = tally.crossings;
    add_beyond(&tally, splat(-INFINITY), choose(fails(last.probe), splat(1), splat(0)));
    while (t < scan.reach) {
        t += scan.spacing;
        station next = station_at(&tally, fmin(t, scan.reach));
        vec so_far = tally.crossings;
        add_stretch(&tally, &last, &next);
        look_into_dip(&tally, (mask)(tally.crossings == earlier), before, last.probe, next.probe);
        before = last.probe, last = next, earlier = so_far;
    }
    settle(&tally);
    *crossings = tally.crossings;
    return vmax(splat(0), tally.whole + tally.tails);
}
