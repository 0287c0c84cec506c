#include "support.h"

#include "kernel/ends.h"
#include "math/compose.h"
#include "slopes.h"

static vec reach_of(const ws_sample *sample) {
    vec range = sample->extreme[WS_HIGH] - sample->extreme[WS_LOW], size = vabs(sample->extreme[WS_LOW]);
    return choose((mask)(range > 0), range, choose((mask)(size > 0), size, splat(1)));
}

mask ws_gap(const ws_side *side, int end, const vec *own, vec x, vec *jet) {
    vec other[WS_JET_SIZE];
    mask moves = {0};
    side->kernel->ends(own, end ? other : jet, end ? jet : other);
    jet[0] -= x;
    for (int n = 0; n < packed_size(side->kernel->size, 3) && end == WS_LOW; n++) jet[n] = -jet[n];
    for (int i = 0; i < side->kernel->size; i++)
        if (side->slot[i] >= 0) moves |= (mask)(jet[1 + i] != 0);
    return moves & is_finite(jet[0]);
}

int ws_is_fenced(const ws_side *side, int end) {
    const ws_end_behaviour *behaviour = &side->kernel->at_end[end];
    for (int k = 0; k < side->slopes; k++)
        if (behaviour->parameter < 0 || behaviour->parameter == side->slope[k].parameter) return 0;
    return behaviour->kind == WS_POSITIVE_AT_END || behaviour->kind == WS_POWER_AT_END;
}

void ws_add_barrier(const ws_side *side, const ws_sample *sample, double weight, const vec *own, int order, vec *jet) {
    int p = side->kernel->size;
    for (int end = WS_LOW; end <= WS_HIGH; end++) {
        if (!ws_is_fenced(side, end)) continue;
        vec gap[WS_JET_SIZE];
        mask counts = ws_gap(side, end, own, sample->observed[end], gap);
        /* The barrier is half the log of the chance whose logit is 2 log(ratio). */
        vec logit[WS_JET_SIZE], part[WS_JET_SIZE], reach = reach_of(sample);
        for (int n = 0; n < packed_size(p, 2); n++) gap[n] /= reach;
        vec ratio = gap[0], square = ratio * ratio;
        vec log_chance = choose((mask)(ratio > 0), -vlog1p(1 / square), splat(-INFINITY));
        ws_slopes slopes = slopes_of_log_chance_in_logit(1 / (1 + 1 / square), 1 / (1 + square));
        log_jet(splat(0), ratio, gap, p, order, logit);
        for (int n = 0; n < packed_size(p, order); n++) logit[n] *= 2;
        compose_jet((vec[]){log_chance, slopes.d[1], slopes.d[2], splat(0)}, logit, p, order, part);
        for (int n = 0; n < packed_size(p, order); n++) jet[n] += choose(counts, 0.5 * weight * part[n], splat(0));
    }
}

mask ws_nears_pole(const ws_side *side, const ws_sample *sample, const vec *phi, double limit, double share) {
    vec own[WS_FAMILY_PARAMETERS], gap[WS_JET_SIZE], alpha;
    mask nears = {0};
    for (int end = WS_LOW; end <= WS_HIGH; end++) {
        if (side->kernel->at_end[end].kind != WS_POWER_AT_END) continue;
        side_coordinates(side, phi, own);
        side->kernel->at_end[end].alpha(own, &alpha);
        mask pole = (mask)(alpha < limit);
        if (!any(pole)) continue;
        pole &= ws_gap(side, end, own, sample->observed[end], gap);
        nears |= pole & (mask)(gap[0] < share * reach_of(sample));
    }
    return nears;
}

void ws_move_end(const ws_side *side, int end, vec x, vec gap, mask where, vec *phi) {
    int p = side->kernel->size;
    vec own[WS_FAMILY_PARAMETERS] = {{0}}, jet[WS_JET_SIZE];
    side_coordinates(side, phi, own);
    where &= ws_gap(side, end, own, x, jet);
    for (int n = 0; n < p; n++) { /* if the usual parameter is known, the next that moves the end */
        int i = (side->kernel->at_end[end].moved_by + n) % p, slot = side->slot[i];
        if (slot < 0) continue;
        vec move = (gap - jet[0]) / jet[1 + i];
        mask serves = where & is_finite(move);
        if (!side->kernel->is_real[i]) move = vmax(vmin(move, splat(WS_END_STEP)), splat(-WS_END_STEP));
        phi[slot] = choose(serves, phi[slot] + move, phi[slot]), where &= ~serves;
    }
}

mask ws_clear_sample(const ws_side *side, const ws_sample *sample, vec *phi) {
    vec own[WS_FAMILY_PARAMETERS], gap[WS_JET_SIZE];
    mask any_cut = {0};
    for (int end = WS_LOW; end <= WS_HIGH && side->kernel->ends; end++) {
        if (side->kernel->at_end[end].kind == WS_FIXED_END) continue;
        vec x = sample->extreme[end], room = vabs(x - (end ? side->kernel->high : side->kernel->low));
        side_coordinates(side, phi, own);
        mask cuts = ws_gap(side, end, own, x, gap);
        cuts &= (mask)(gap[0] <= 0), any_cut |= cuts;
        if (any(cuts)) ws_move_end(side, end, x, vmin(WS_END_MARGIN * reach_of(sample), 0.5 * room), cuts, phi);
    }
    return any_cut;
}
