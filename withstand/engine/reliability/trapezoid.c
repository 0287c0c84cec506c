/* The spacing is halved until two sums agree. But both could have missed a narrow spike of the variable's density. Such
 * a spike is a step in its cdf G, and no grid misses a step. So a control integral, of the chance times G (1 - G), must
 * settle too. The same values of G bound what lies beyond the last nodes. */
#include "trapezoid.h"

typedef struct {
    double spacing;    /* of the first grid at the centre, in widths of the peak */
    double settled;    /* the relative gap between two grids. As a rule the error is its square. */
    double negligible; /* the share that may be left out at an end */
    double control;    /* a step's effect on the control integral shrinks with the spacing, so is scaled to this one */
} accuracy;

/* Derivatives are thousands of times the integrand in the tails, so the full rule goes on to the last digit. */
static const accuracy accuracies[] = {
    [WS_FULL] = {0.5, 1e-8, 1e-16, 0.04},
    [WS_FAIR] = {0.5, 1e-4, 1e-11, 0.25},
    [WS_ROUGH] = {0.7, 1e-4, 1e-7, 0.25},
    [WS_CRUDE] = {0.7, INFINITY, 1e-5, 0},
};
/* In widths of the peak: within this the nodes are about evenly spaced. */
#define REACH 3
/* The sums are not in logs, so they need room below them. */
#define SMALLEST 1e-200
/* A node with less than this much of a negligible share does not show in the derivatives. */
#define SLIGHT 0.1
/* The first grid grows by blocks of nodes, up to so many on either side. */
#define BLOCK (LANES > 4 ? LANES : 4)
#define MOST_ON_A_SIDE 64
/* Vecs that go through each stage together, so that the processor can overlap their work. */
#define STAGE 8

/* The integral, its first moment, and two control integrals: two grids may agree by chance in one, but hardly in all.
 * G (1 - G) is flat where G is 1/2, and would hide a spike at the median. The second control has one more factor of G
 * or 1 - G, and shows it. */
enum { TOTAL, MOMENT, CONTROL, SKEWED, SUMS };

typedef struct {
    const ws_overlap *overlap;
    ws_trapezoid *nodes;
    double centre, reach;
    vec sum[SUMS];
    vec chance[STAGE], tail[STAGE]; /* at the last nodes. The tail is that toward which the chance rises. */
} grid;

static int applies(const ws_overlap *overlap) {
    const ws_event *event = overlap->event;
    if (event->kind->envelope != ws_monotone_envelope) return 0;
    for (const ws_order_statistic *law = event->law; law < event->law + event->model->sides; law++)
        if (!law->kernel || law->truncated || law->kernel->ends || law->kernel->breaks ||
            !is_within(overlap->range, law->support))
            return 0;
    ws_range support = event->variable->support;
    return overlap->holds ? overlap->range.low == support.low : overlap->range.high == support.high;
}

static vec chance_at(const ws_overlap *overlap, const ws_point *point) {
    const ws_event *event = overlap->event;
    if (event->kind == &ws_s_out_of_k) {
        ws_point own = order_point(&event->law[WS_STRENGTH], overlap->range, *point);
        return ws_order_chance(&event->law[WS_STRENGTH], &own, overlap->holds);
    }
    vec log_chance;
    event->kind->chance(event, overlap->range, *point, overlap->holds, 0, &log_chance);
    return vexp(log_chance);
}

/* Adds up to STAGE vecs of nodes, `apart` from one another in u. */
static void add_stage(grid *sums, double first, double apart, int vecs) {
    const ws_overlap *overlap = sums->overlap;
    const ws_order_statistic *variable = overlap->event->variable;
    ws_point *point = sums->nodes->point + sums->nodes->vecs, own[STAGE];
    vec *term = sums->nodes->term + sums->nodes->vecs;
    vec u[STAGE], t[STAGE], slope[STAGE], density[STAGE], lanes = {0};
    FOR_LANES(lane) lanes[lane] = lane;
    for (int v = 0; v < vecs; v++) {
        u[v] = first + apart * (lanes + (double)(v * LANES));
        vec rising = 0.5 * vexp(u[v]), falling = 0.25 / rising;
        t[v] = sums->centre + sums->reach * (rising - falling), slope[v] = rising + falling;
    }
    for (int v = 0; v < vecs; v++) point[v] = point_on_line(overlap->range, t[v], &density[v]);
    for (int v = 0; v < vecs; v++) sums->chance[v] = chance_at(overlap, &point[v]);
    for (int v = 0; v < vecs; v++) own[v] = order_point(variable, overlap->range, point[v]);
    for (int v = 0; v < vecs; v++) density[v] += ws_order_log_density(variable, &own[v]);
    for (int v = 0; v < vecs; v++) sums->tail[v] = ws_order_chance(variable, &own[v], !overlap->holds);
    for (int v = 0; v < vecs; v++) {
        vec weight = slope[v] * sums->chance[v];
        term[v] = weight * (sums->reach * vexp(density[v]));
        sums->sum[TOTAL] += term[v], sums->sum[MOMENT] += term[v] * u[v];
        vec control = weight * sums->tail[v] * (1 - sums->tail[v]);
        sums->sum[CONTROL] += control, sums->sum[SKEWED] += control * sums->tail[v];
    }
    sums->nodes->vecs += vecs;
}

/* Goes out from the centre, up or down, until the rest is negligible. Returns the number of spacings, or 0. */
static int march(grid *sums, int up, double spacing, double negligible) {
    int rises = up != sums->overlap->holds;
    double step = up ? spacing : -spacing;
    for (int done = 0, count = 2 * BLOCK; done < MOST_ON_A_SIDE; done += count, count = BLOCK) {
        add_stage(sums, (done + 0.5) * step, step, count / LANES);
        double allowed = negligible * spacing * lane_sum(sums->sum[TOTAL]);
        for (int i = 0; i < count; i++) {
            double tail = sums->tail[i / LANES][i % LANES];
            if ((rises ? tail : sums->chance[i / LANES][i % LANES] * (1 - tail)) < allowed) return done + i + 1;
        }
    }
    return 0;
}

/* Adds `count` nodes or a few more, and returns the relative gap between their sums and those before. */
static double interleave(grid *sums, double first, double apart, int count, double control) {
    double before[SUMS], gap[SUMS];
    for (int n = 0; n < SUMS; n++) before[n] = lane_sum(sums->sum[n]);
    for (int done = 0, vecs = (count + LANES - 1) / LANES; done < vecs; done += STAGE)
        add_stage(sums, first + done * LANES * apart, apart, vecs - done < STAGE ? vecs - done : STAGE);
    for (int n = 0; n < SUMS; n++) gap[n] = fabs(lane_sum(sums->sum[n]) - 2 * before[n]);
    return (gap[TOTAL] + gap[MOMENT]) / lane_sum(sums->sum[TOTAL]) +
           (gap[CONTROL] + gap[SKEWED]) / lane_sum(sums->sum[CONTROL]) * (control / apart);
}

int ws_overlap_trapezoid(ws_overlap *overlap, ws_trapezoid *nodes) {
    if (!applies(overlap) || !(overlap->peak_width > 0)) return 0;
    const accuracy *wanted = &accuracies[overlap->event->model->accuracy];
    grid sums;
    sums.overlap = overlap, sums.nodes = nodes;
    sums.centre = overlap->peak, sums.reach = REACH * overlap->peak_width;
    clear(sums.sum, SUMS), nodes->vecs = 0;
    double spacing = wanted->spacing / REACH;
    int above = march(&sums, 1, spacing, wanted->negligible);
    int below = above ? march(&sums, 0, spacing, wanted->negligible) : 0;
    double low = (0.5 - below) * spacing, gap = isinf(wanted->settled) ? 0 : INFINITY;
    if (!below) return 0;
    for (int count = above + below - 1; !(gap < wanted->settled); count *= 2, spacing /= 2) {
        if (isnan(gap) || (nodes->vecs + 1) * LANES + count > WS_MOST_NODES) return 0;
        gap = interleave(&sums, low + spacing / 2, spacing, count, wanted->control);
    }
    double total = lane_sum(sums.sum[TOTAL]) * spacing;
    if (!(total > SMALLEST)) return 0;
    nodes->unit = spacing / total, nodes->slight = SLIGHT * wanted->negligible;
    overlap->log_total = log(total), overlap->error = gap * gap;
    return 1;
}
