#include "irregular.h"

#include "kinks.h"
#include "math/matrix.h"
#include "support.h"

/* Enough steps for any end that can be moved clear of its sample at all. */
#define CLEARING_STEPS 60
/* The barrier's weights in turn. The last maximum is carried on to a weight of 0, with an error of about its square. */
static const double WEIGHTS[] = {1, 0.1, 3e-3, 2e-5};
enum { STAGES = sizeof WEIGHTS / sizeof *WEIGHTS };
/* An end rests on a value if that last move leaves less than this share of the gap. Two steps then close it. */
#define RESTING 0.1
#define CLOSING_STEPS 2
/* A power this near 1 leaves the density positive at the end. */
#define UNIT_POWER 1e-12

#define FOR_ENDS(s, end, group)    \
    FOR_SIDES(s, (group)->sides)   \
    for (int end = 0; end < 2; end++) \
        if (ws_is_fenced(&(group)->model->side[s], end))

void ws_make_feasible(const ws_group *group, vec *phi) {
    for (int step = 0, cut = group->irregular; step < CLEARING_STEPS && cut; step++) {
        cut = 0;
        FOR_SIDES(s, group->sides) cut |= any(ws_clear_sample(&group->model->side[s], &group->data->side[s], phi));
    }
}

static void group_jet(const ws_group *group, const vec *phi, int order, vec *jet) {
    clear(jet, dense_size(group->model->size, order));
    ws_add_blocks(group->model, group->data, group->sides, phi, NULL, order, group->model->size, jet);
}

/* Where the maximum goes, to first order, when the barrier loses this share of its weight. At a maximum the barrier's
 * slope is minus the likelihood's. Lanes in which that leaves the support stay where they are. */
static void predict(const ws_group *group, const vec *maximum, double share, vec *phi) {
    int p = group->model->size, q = group->size;
    vec jet[1 + p], factors[q * q + 1], step[q + 1];
    group_jet(group, maximum + 1, 1, jet);
    for (int i = 0; i < q; i++) {
        step[i] = share * jet[1 + group->place[i]];
        for (int j = 0; j < q; j++) factors[i * q + j] = maximum[1 + p + group->place[i] * p + group->place[j]];
    }
    mask usable = factorise(q, factors);
    solve_factorised(q, factors, step);
    for (int n = 0; n < p; n++) phi[n] = maximum[1 + n];
    for (int i = 0; i < q; i++) phi[group->place[i]] += step[i];
    if (share < 1) group_jet(group, phi, 0, jet), usable &= is_finite(jet[0]);
    for (int n = 0; n < p; n++) phi[n] = choose(usable, phi[n], maximum[1 + n]);
}

static mask end_gap(const ws_group *group, int s, int end, const vec *phi, vec *jet) {
    vec own[WS_FAMILY_PARAMETERS];
    side_coordinates(&group->model->side[s], phi, own);
    return ws_gap(&group->model->side[s], end, own, group->data->side[s].observed[end], jet);
}

static mask stays_positive(const ws_side *side, int end, const vec *phi) {
    vec own[WS_FAMILY_PARAMETERS], alpha = splat(1);
    side_coordinates(side, phi, own);
    if (side->kernel->at_end[end].kind == WS_POWER_AT_END) side->kernel->at_end[end].alpha(own, &alpha);
    return (mask)(vabs(alpha - 1) < UNIT_POWER);
}

/* The true end lies beyond the extreme value by an exponential error, whose rate is the Lagrange multiplier. So the
 * constraint adds the square of that to the information, beside its own curvature. The factor 1 + 1 / n makes up for
 * the scale's being estimated: an exponential's threshold then has the standard error scale / n. */
static void add_constraint(const ws_group *group, int s, const vec *gap, vec multiplier, mask rests, vec *jet) {
    const ws_side *side = &group->model->side[s];
    int p = side->kernel->size;
    vec packed[WS_JET_SIZE], square = multiplier * multiplier * (1 + 1 / group->data->side[s].units);
    clear(packed, 1 + p);
    for (int i = 1, n = 1 + p; i <= p; i++)
        for (int j = i; j <= p; j++, n++)
            packed[n] = choose(rests, multiplier * gap[n] - square * gap[i] * gap[j], splat(0));
    ws_add_packed(packed, p, side->slot, 1, 2, group->model->size, jet);
}

/* From the maximum under the last barrier to that without one. Says where that is a maximum of the likelihood. */
static mask remove_barrier(const ws_group *group, vec *maximum) {
    int p = group->model->size;
    vec phi[p + 1], jet[dense_size(p, 2)], before[WS_JET_SIZE], after[WS_JET_SIZE], value;
    mask rests[group->model->sides][2], sound = ~(mask){0};
    predict(group, maximum, 1, phi);
    group_jet(group, maximum + 1, 2, jet);
    FOR_ENDS(s, end, group) {
        mask moves = end_gap(group, s, end, maximum + 1, before) & end_gap(group, s, end, phi, after);
        rests[s][end] = moves & (mask)(after[0] < RESTING * before[0]);
        sound &= ~rests[s][end] | stays_positive(&group->model->side[s], end, phi);
        add_constraint(group, s, before, WEIGHTS[STAGES - 1] / before[0], rests[s][end], jet);
    }
    for (int step = 0; step < CLOSING_STEPS; step++)
        FOR_ENDS(s, end, group)
            ws_move_end(&group->model->side[s], end, group->data->side[s].observed[end], splat(0), rests[s][end], phi);
    group_jet(group, phi, 0, &value);
    mask inside = is_finite(value);
    maximum[0] = choose(inside, value, jet[0]);
    for (int n = 0; n < p; n++) maximum[1 + n] = choose(inside, phi[n], maximum[1 + n]);
    for (int n = 1 + p; n < dense_size(p, 2); n++) maximum[n] = -jet[n];
    return sound;
}

/* An interior-point method. It also comes to a shallow peak from the side that is away from the pole. */
static mask climb_behind_barrier(const ws_group *group, const vec *start, mask active, vec *maximum) {
    ws_data data = *group->data;
    ws_group fenced = *group;
    vec phi[group->model->size + 1];
    mask found = {0};
    fenced.data = &data;
    for (int stage = 0; stage < STAGES; stage++) {
        if (stage) predict(group, maximum, 1 - WEIGHTS[stage] / data.barrier, phi);
        /* A heavy barrier may drive an end off to infinity, from where there is no way back. */
        for (int n = 0; n < group->model->size && stage == 1; n++) phi[n] = choose(found, phi[n], start[n]);
        data.barrier = WEIGHTS[stage];
        found = ws_climb(&fenced, stage ? phi : start, active, maximum);
    }
    return found & remove_barrier(group, maximum);
}

typedef mask method(const ws_group *group, const vec *start, mask active, vec *maximum);

/* Tries another method in the lanes that have no maximum yet. */
static mask try_method(method *climb, const ws_group *group, const vec *start, mask lost, vec *maximum) {
    int size = dense_size(group->model->size, 2);
    vec other[size];
    if (!any(lost)) return lost;
    mask found = climb(group, start, lost, other);
    FOR_SIDES(s, group->sides) {
        mask pole = ~found & ws_nears_pole(&group->model->side[s], &group->data->side[s], other + 1, 1, INFINITY);
        other[0] = choose(pole, splat(-INFINITY), other[0]);
    }
    mask better = found | (lost & (mask)(other[0] > maximum[0]));
    for (int n = 0; n < size; n++) maximum[n] = choose(better, other[n], maximum[n]);
    return found;
}

mask ws_climb_any(const ws_group *group, const vec *start, mask active, vec *maximum) {
    if (!group->irregular) return ws_climb(group, start, active, maximum);
    int p = group->model->size;
    mask may_rest = {0}, fenced = {0}, has_corners = {0}, found = {0};
    vec phi[p + 1];
    for (int n = 0; n < p; n++) phi[n] = start[n];
    ws_make_feasible(group, phi);
    clear(maximum, dense_size(p, 2)), maximum[0] = splat(-INFINITY);
    for (int n = 0; n < p; n++) maximum[1 + n] = phi[n];
    if (ws_breaks_move(group)) return try_method(ws_climb_kinks, group, phi, active, maximum);
    FOR_ENDS(s, end, group) {
        const ws_sample *sample = &group->data->side[s];
        mask observed = is_finite(sample->observed[end]);
        fenced |= observed;
        if (group->model->side[s].kernel->at_end[end].kind != WS_POSITIVE_AT_END) continue;
        /* log S and log F have a kink where such an end passes a censored value. */
        may_rest |= observed, has_corners |= (mask)(sample->extreme[end] != sample->observed[end]);
    }
    found |= try_method(ws_climb, group, phi, active & ~may_rest, maximum);
    found |= try_method(climb_behind_barrier, group, phi, active & fenced & ~found, maximum);
    return found | try_method(ws_climb_kinks, group, phi, active & has_corners & ~found, maximum);
}
