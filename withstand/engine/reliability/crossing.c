/* Where an integral starts from: the point at which the event's onset meets the variable's survival function, or
 * failing an onset the variable's median. If their common value is m, the failure probability lies between m^2 and 2m,
 * so that also tells which side is small.
 *
 * The method is our own. */
#include "math/chain_rule.h"
#include "overlap.h"

/* Closer to a truncation than this, in the log of a share, x rounds to it, and a truncated tail is only noise. */
#define LOG_ROUNDED -38
/* The crossing is bracketed until the two logits change by less than this across it, plus a share of their size. */
#define CROSSING_GAP 3
#define CROSSING_SHARE 0.2
/* The first probes span the variable's quantiles out to this log S, or without a closed inverse this much of a line of
 * logs. Where they bracket the crossing, so many rounds divide it evenly before the search turns to magnitudes. */
#define SEED_LOG_SF -14.0
#define SEED_SPAN 6.0
#define EVEN_ROUNDS 3

/* A point on the line, with the logits of the onset and of the variable's cdf. Their sum rises through 0. */
typedef struct {
    double t, onset, own;
} probe;

/* Whether the chance may have a step, where no crossing would show the integrand's width. */
static int has_constant(const ws_event *event) {
    for (int s = 0; s < event->model->sides; s++)
        if (!event->law[s].kernel) return 1;
    return 0;
}

static int is_truncated(const ws_event *event) {
    for (int s = 0; s < event->model->sides; s++)
        if (event->law[s].truncated || (event->law[s].kernel && event->law[s].kernel->ends)) return 1;
    return 0;
}

/* Moves the two ends in to the rising points `t`. Returns how many lie below the crossing, or -1 when the laws do not
 * overlap. */
static int narrow(ws_overlap *overlap, int guided, vec t, probe *ends) {
    const ws_event *event = overlap->event;
    vec log_jacobian;
    ws_point point = point_on_line(overlap->range, t, &log_jacobian);
    ws_point own = order_point(event->variable, overlap->range, point);
    vec onset = guided ? event->kind->onset(event, overlap->range, point) : splat(0);
    if (event->kind != &ws_s_out_of_k) onset = vmin(splat(WS_LAST_LOGIT), vmax(splat(-WS_LAST_LOGIT), onset));
    ws_tails tails = ws_order_tails(event->variable, &own);
    FOR_LANES(lane) {
        probe at = {t[lane], onset[lane], tails.below[lane] - tails.above[lane]};
        if (isinf(at.onset) && at.onset == -at.own) {
            overlap->holds = at.onset > 0;
            return -1;
        }
        int end = isnan(at.onset + at.own) ? at.t > 0 : at.onset + at.own > 0;
        ends[end] = at;
        if (end) return lane;
    }
    return LANES;
}

static double rise(const probe *ends) { return (ends[1].onset + ends[1].own) - (ends[0].onset + ends[0].own); }

static int is_narrow(const probe *ends) {
    return rise(ends) < CROSSING_GAP + CROSSING_SHARE * fmin(fabs(ends[0].onset), fabs(ends[1].own));
}

/* Points that often bracket the crossing, or NaN. */
static vec seeds(const ws_overlap *overlap, vec steps) {
    const ws_order_statistic *law = overlap->event->variable;
    ws_range range = overlap->range;
    int of_logs = isfinite(range.low) || isfinite(range.high);
    if (!law->kernel->quantile) return (of_logs ? SEED_SPAN : NAN) * (steps - 0.5);
    vec log_sf = SEED_LOG_SF * steps * steps, x;
    law->kernel->quantile(law->phi, 1, &log_sf, &x);
    x = law->side->shift + law->side->stretch * x;
    if (!of_logs) return x;
    vec odds = splat(1);
    if (isfinite(range.low)) odds *= x - range.low;
    if (isfinite(range.high)) odds /= range.high - x;
    return vlog(odds);
}

/* The integrand's peak if both laws were normal, with the logits that they have at the two ends. */
static void guess_peak(ws_overlap *overlap, const probe *ends) {
    double length = ends[1].t - ends[0].t, along = -(ends[0].onset + ends[0].own) / rise(ends);
    double onset_rise = ends[1].onset - ends[0].onset, own_rise = ends[1].own - ends[0].own;
    /* A normal deviate z has a logit of about z sqrt(c + z^2 / 4), with a slope of about sqrt(c + z^2). */
    double logit = ends[0].own + along * own_rise, c = 2.55;
    double square = 2 * (sqrt(c * c + logit * logit) - c), slope = sqrt(c + square);
    double width = slope / sqrt(onset_rise * onset_rise + own_rise * own_rise);
    double shift = copysign(sqrt(square), logit) * (onset_rise - own_rise) / slope * width * width;
    overlap->peak = ends[0].t + length * (along + shift), overlap->peak_width = length * width;
}

/* Narrows the ends by magnitudes, from the whole range on a side that has no probe yet. */
static int search(ws_overlap *overlap, int guided, vec steps, probe *ends) {
    ws_range range = overlap->range;
    ws_warp warp = warp_of(range);
    double first = -warp.reach, length = range.high - range.low;
    if (is_truncated(overlap->event) && range.low != 0 && isfinite(range.low))
        first = to_warp(warp, splat(log(fabs(range.low)) - (isinf(length) ? 0 : log(length)) + LOG_ROUNDED))[0];
    double u[2] = {first, warp.reach};
    for (int end = 0; end < 2; end++)
        if (isinf(ends[end].t)) ends[end].t = unwarp(warp, splat(u[end]))[0];
        else u[end] = to_warp(warp, splat(ends[end].t))[0];
    do {
        vec tried = u[0] + (u[1] - u[0]) * steps;
        int below = narrow(overlap, guided, unwarp(warp, tried), ends);
        if (below < 0) return 0;
        if (below > 0) u[0] = tried[below - 1];
        if (below < LANES) u[1] = tried[below];
    } while (!is_narrow(ends) && u[1] - u[0] > 1e-15 * (1 + fabs(u[0])));
    return 1;
}

int ws_overlap_cross(ws_overlap *overlap) {
    const ws_event *event = overlap->event;
    int guided = event->kind->onset && !has_constant(event);
    probe ends[2] = {{-INFINITY, 0, -INFINITY}, {INFINITY, INFINITY, 0}};
    vec steps = {0};
    FOR_LANES(lane) steps[lane] = (lane + 1.0) / (LANES + 1);
    vec t = is_truncated(event) ? splat(NAN) : seeds(overlap, steps);
    for (int round = 0; round <= EVEN_ROUNDS && all(is_finite(t)) && !is_narrow(ends); round++) {
        if (narrow(overlap, guided, t, ends) < 0) return 0;
        t = ends[0].t + (ends[1].t - ends[0].t) * steps;
    }
    if (!is_narrow(ends) && !search(overlap, guided, steps, ends)) return 0;
    overlap->holds = guided && ends[0].onset - ends[1].own > 0;
    overlap->centre = 0.5 * (ends[0].t + ends[1].t), overlap->width = ends[1].t - ends[0].t;
    if (isfinite(rise(ends))) overlap->width *= fmax(1, fmin(CROSSING_GAP / rise(ends), 1e3));
    overlap->width = fmax(overlap->width, 1e-14 * fabs(overlap->centre) + 1e-300);
    guess_peak(overlap, ends);
    return 1;
}
