#include "kinks.h"

#include "support.h"

/* The first ellipsoid's radius, in a log or in the sample's deviations. The next ones are about the best point. */
#define RADIUS 3.0
#define MOST_ELLIPSOIDS 6
/* An ellipsoid shrinks by a factor of e in 2 q (q + 1) cuts, and may do so this often. */
#define MOST_FOLDS 45
/* For each observation: the most that is left to gain within a last ellipsoid, and a gain that is none. */
#define SHRUNK 1e-14
#define NO_GAIN 1e-10
/* A point this deep within its first ellipsoid, in radii, was not held back by it. */
#define WELL_INSIDE 0.3
/* The log density is compared this share of the sample's range to either side of a break, and may differ by JUMP. */
#define BESIDE 1e-9
#define JUMP 1e-4

static int side_breaks_move(const ws_side *side) {
    for (int i = 0; i < side->kernel->size; i++)
        if (side->kernel->moves_breaks[i] && side->slot[i] >= 0) return 1;
    return 0;
}

int ws_breaks_move(const ws_group *group) {
    FOR_SIDES(s, group->sides)
        if (side_breaks_move(&group->model->side[s])) return 1;
    return 0;
}

/* Slopes say nothing of a jump in the density, so they cannot find a maximum where one moves. */
static mask density_jumps(const ws_side *side, const ws_sample *sample, const vec *phi) {
    vec own[WS_FAMILY_PARAMETERS], at[WS_MOST_BREAKS];
    vec beside = BESIDE * (sample->extreme[WS_HIGH] - sample->extreme[WS_LOW]);
    mask jumps = {0};
    if (!side_breaks_move(side)) return jumps;
    side_coordinates(side, phi, own);
    side->kernel->break_points(own, at);
    for (int b = 0; b < side->kernel->breaks; b++) {
        ws_point below = point_at(side->kernel, at[b] - beside), above = point_at(side->kernel, at[b] + beside);
        vec step = value_at(side->kernel, WS_LOG_PDF, own, &above) - value_at(side->kernel, WS_LOG_PDF, own, &below);
        jumps |= (mask)(vabs(step) > JUMP);
    }
    return jumps;
}

/* The value and the slope in the group's coordinates. Outside the support, the slope leads back in. */
static void find_cut(const ws_group *group, const vec *phi, vec *jet) {
    int q = group->size;
    clear(jet, 1 + q);
    ws_add_blocks(group->model, group->data, group->sides, phi, group->index, 1, q, jet);
    mask outside = ~is_finite(jet[0]);
    if (!any(outside)) return;
    FOR_SIDES(s, group->sides) {
        const ws_side *side = &group->model->side[s];
        vec own[WS_FAMILY_PARAMETERS], gap[WS_JET_SIZE];
        side_coordinates(side, phi, own);
        for (int end = WS_LOW; end <= WS_HIGH && side->kernel->ends; end++) {
            mask cuts = outside & ws_gap(side, end, own, group->data->side[s].possible[end], gap);
            cuts &= (mask)(gap[0] <= 0);
            for (int n = 1; n <= q; n++) jet[n] = choose(cuts, splat(0), jet[n]);
            for (int i = 0; i < side->kernel->size; i++)
                if (side->slot[i] >= 0) jet[1 + group->index[side->slot[i]]] += choose(cuts, gap[1 + i], splat(0));
        }
    }
}

/* Replaces the ellipsoid phi + axes u, |u| < 1, by the least that holds its uphill half. Returns the most that a
 * concave function with this slope could gain within it. */
static vec cut_ellipsoid(const ws_group *group, const vec *slope, mask active, vec *axes, vec *phi) {
    int q = group->size;
    double along = q / (q + 1.0), across = q > 1 ? q / sqrt(q * q - 1.0) : 0;
    vec way[q], gain = {0};
    clear(way, q);
    for (int j = 0; j < q; j++) {
        for (int i = 0; i < q; i++) way[j] += axes[i * q + j] * slope[i];
        gain += way[j] * way[j];
    }
    gain = vsqrt(gain), active &= (mask)(gain > 0) & is_finite(gain);
    for (int j = 0; j < q; j++) way[j] /= gain;
    for (int i = 0; i < q; i++) {
        vec reach = {0}, *row = axes + i * q;
        for (int j = 0; j < q; j++) reach += row[j] * way[j];
        phi[group->place[i]] += choose(active, reach / (q + 1.0), splat(0));
        for (int j = 0; j < q; j++) row[j] = across * row[j] + (along - across) * reach * way[j];
    }
    return gain;
}

static vec radius_of(const ws_group *group, int n) {
    const ws_sample *sample = &group->data->side[__builtin_ctzll(group->sides)];
    if (group->is_real[n]) return RADIUS * sample->deviation;
    return splat(RADIUS);
}

/* Shrinks one ellipsoid about `best`, a value and its point, and improves that. Says where it shrank to nothing. */
static mask shrink(const ws_group *group, const ws_amendment *amendment, mask active, vec *best) {
    int p = group->model->size, q = group->size;
    vec phi[p], axes[q * q], jet[1 + q], least = SHRUNK * ws_group_scale(group);
    mask shrunk = {0};
    for (int n = 0; n < p; n++) phi[n] = best[1 + n];
    for (int n = 0; n < q * q; n++) axes[n] = n % (q + 1) ? splat(0) : radius_of(group, n / q);
    for (int cut = 0; cut < 2 * q * (q + 1) * MOST_FOLDS && any(active); cut++) {
        find_cut(group, phi, jet);
        if (amendment) amendment->amend(amendment->context, phi, jet);
        /* Near the top, rounding hides what is gained, and the later point is the nearer. */
        mask better = active & (mask)(jet[0] > best[0] - least);
        best[0] = choose(better, vmax(jet[0], best[0]), best[0]);
        for (int n = 0; n < p; n++) best[1 + n] = choose(better, phi[n], best[1 + n]);
        vec gain = cut_ellipsoid(group, jet + 1, active, axes, phi);
        shrunk |= active & (mask)(gain < least);
        active &= ~shrunk & is_finite(gain);
    }
    return shrunk | active; /* rounding may keep that bound above its limit */
}

mask ws_shrink_ellipsoids(const ws_group *group, const ws_amendment *amendment, mask active, vec *best) {
    int p = group->model->size;
    vec before[1 + p];
    mask found = {0};
    for (int round = 0; round < MOST_ELLIPSOIDS && any(active); round++) {
        for (int n = 0; n <= p; n++) before[n] = best[n];
        mask shrunk = shrink(group, amendment, active, best), inside = ~(mask){0};
        for (int n = 0; n < group->size; n++) {
            vec move = best[1 + group->place[n]] - before[1 + group->place[n]];
            inside &= (mask)(vabs(move) < WELL_INSIDE * radius_of(group, n));
        }
        found |= shrunk & (inside | (mask)(best[0] - before[0] < NO_GAIN * ws_group_scale(group)));
        active &= ~found & is_finite(best[0]);
    }
    return found;
}

static void add_squared_scores(const ws_side *side, const ws_sample *sample, const vec *phi, int p, vec *jet) {
    int size = side->kernel->size;
    vec own[WS_FAMILY_PARAMETERS], score[WS_JET_SIZE];
    ws_link links[most_links(side)];
    for (const ws_term *term = sample->term; term < sample->term + sample->terms; term++)
        for (size_t k = 0; term->list < WS_INTERVAL_HIGH && k < term->points.count; k++) {
            int count = unit_coordinates(side, term, k, phi, links, own);
            vec weight = weight_of(term, k);
            ws_point_jet(side->kernel, term, k, own, 1, score);
            for (int i = 1, n = 1 + size; i <= size; i++)
                for (int j = i; j <= size; j++, n++)
                    score[n] = choose((mask)(weight > 0), weight * score[i] * score[j], splat(0));
            ws_add_linked(score, size, links, count, 2, p, jet);
        }
}

mask ws_climb_kinks(const ws_group *group, const vec *start, mask active, vec *maximum) {
    int p = group->model->size;
    vec squares[dense_size(p, 2)];
    maximum[0] = splat(-INFINITY);
    for (int n = 0; n < p; n++) maximum[1 + n] = start[n];
    mask found = ws_shrink_ellipsoids(group, NULL, active, maximum);
    clear(squares, dense_size(p, 2));
    FOR_SIDES(s, group->sides) {
        add_squared_scores(&group->model->side[s], &group->data->side[s], maximum + 1, p, squares);
        found &= ~density_jumps(&group->model->side[s], &group->data->side[s], maximum + 1);
    }
    total_over_lanes(group->data, squares, dense_size(p, 2));
    for (int n = 1 + p; n < dense_size(p, 2); n++) maximum[n] = squares[n];
    return found & is_finite(maximum[0]);
}
