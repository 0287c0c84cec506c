/* logit R of any event, with its derivatives: the smaller of R and 1 - R is integrated, and its derivatives are
 * integrals of the integrand's generated ones over the same nodes.
 *
 * The arrangement is our own; trapezoid.h and adaptive.c give the sources of the two rules. */
#include "math/chain_rule.h"
#include "reliability.h"
#include "trapezoid.h"

/* Panels and nodes with a smaller share of the integral do not show in its derivatives. */
#define LOG_NEGLIGIBLE -40
#define NEGLIGIBLE_WEIGHT 1e-30
/* The complement of a chance above this has lost two digits, and is integrated itself. */
#define NEARLY_SURE 0.99

/* Weighted sums of the ratios of a product: of the chance's, which are dense; of those of a factor of the variable's,
 * which are packed; and of the products of their first derivatives. */
typedef struct {
    int order;
    vec *chance, *both, own[WS_JET_SIZE];
} ratios;

static void add_ratios(const ws_event *event, vec weight, vec *chance, vec *own, ratios *sums) {
    int p = event->model->size, q = event->variable->kernel->size;
    int size = dense_size(p, sums->order), own_size = packed_size(q, sums->order);
    mask counts = (mask)(weight > NEGLIGIBLE_WEIGHT);
    if (!all(counts)) {
        weight = choose(counts, weight, splat(0));
        for (int n = 1; n < size; n++) chance[n] = choose(counts, chance[n], splat(0));
        for (int n = 1; n < own_size; n++) own[n] = choose(counts, own[n], splat(0));
    }
    for (int n = 1; n < size; n++) sums->chance[n] += weight * chance[n];
    for (int n = 1; n < own_size; n++) sums->own[n] += weight * own[n];
    for (int k = 0; k < q && sums->order > 1; k++)
        for (int i = 0; i < p; i++) sums->both[k * p + i] += weight * own[1 + k] * chance[1 + i];
}

/* Leaves the ratios of the product in `chance`. */
static void finish_ratios(const ws_event *event, ratios *sums) {
    const ws_side *side = event->variable->side;
    int p = event->model->size;
    vec *second = sums->chance + 1 + p;
    ws_add_packed(sums->own, side->kernel->size, side->slot, 1, sums->order, p, sums->chance);
    for (int k = 0; k < side->kernel->size && sums->order > 1; k++)
        for (int i = 0, j = side->slot[k]; i < p && j >= 0; i++)
            second[i * p + j] += sums->both[k * p + i], second[j * p + i] += sums->both[k * p + i];
}

/* Writes the two jets of ratios at nodes, and returns the log of the chance times the density. */
static vec ratios_at(const ws_overlap *overlap, ws_point point, int order, vec *chance, vec *density) {
    const ws_event *event = overlap->event;
    ws_point own = order_point(event->variable, overlap->range, point);
    event->kind->chance(event, overlap->range, point, overlap->holds, order, chance);
    ws_order_density_ratios(event->variable, &own, order, density);
    return chance[0] + density[0];
}

static void trapezoid_ratios(const ws_overlap *overlap, const ws_trapezoid *nodes, ratios *sums) {
    vec chance[dense_size(overlap->event->model->size, sums->order)], density[WS_JET_SIZE];
    for (int v = 0; v < nodes->vecs; v++) {
        vec share = nodes->term[v] * nodes->unit;
        if (!any((mask)(share > nodes->slight))) continue;
        ratios_at(overlap, nodes->point[v], sums->order, chance, density);
        add_ratios(overlap->event, share, chance, density, sums);
    }
}

WS_INLINE vec share_of(vec share, vec ratio) {
    return choose((mask)(share > NEGLIGIBLE_WEIGHT), share * ratio, splat(0));
}

/* The same for like parts, whose chance depends on one kernel alone, so that its ratios can stay packed to the end. */
static void like_part_ratios(const ws_overlap *overlap, const ws_trapezoid *nodes, ratios *sums) {
    const ws_order_statistic *part = &overlap->event->law[WS_STRENGTH], *variable = overlap->event->variable;
    int order = sums->order, p = overlap->event->model->size, m = part->kernel->size, q = variable->kernel->size;
    int size = packed_size(m, order), own_size = packed_size(q, order);
    vec chance[WS_JET_SIZE], density[WS_JET_SIZE], total[size], both[q * m];
    clear(total, size), clear(both, q * m);
    for (int v = 0; v < nodes->vecs; v++) {
        vec share = nodes->term[v] * nodes->unit;
        if (!any((mask)(share > nodes->slight))) continue;
        ws_point at = order_point(part, overlap->range, nodes->point[v]);
        ws_point own = order_point(variable, overlap->range, nodes->point[v]);
        ws_order_tail_ratios(part, &at, overlap->holds, order, chance);
        ws_order_density_ratios(variable, &own, order, density);
        for (int n = 1; n < size; n++) total[n] += share_of(share, chance[n]);
        for (int n = 1; n < own_size; n++) sums->own[n] += share_of(share, density[n]);
        for (int k = 0; k < q && order > 1; k++)
            for (int i = 0; i < m; i++) both[k * m + i] += share_of(share, density[1 + k] * chance[1 + i]);
    }
    ws_add_packed(total, m, part->side->slot, 1, order, p, sums->chance);
    for (int k = 0; k < q; k++)
        for (int i = 0; i < m; i++)
            if (part->side->slot[i] >= 0) sums->both[k * p + part->side->slot[i]] += both[k * m + i];
}

static void panel_ratios(const ws_overlap *overlap, ratios *sums) {
    const ws_rule *rule = ws_closed_rule();
    const ws_event *event = overlap->event;
    int order = sums->order, size = dense_size(event->model->size, order);
    vec chance[size], density[WS_JET_SIZE];
    for (const ws_panel *panel = overlap->panel; panel < overlap->panel + overlap->panels; panel++) {
        if (panel->log_value < overlap->log_total + LOG_NEGLIGIBLE) continue;
        double length = panel->right.t - panel->left.t;
        for (int i = 0; i < WS_NODES; i += LANES) {
            vec t = panel->left.t + length * *(const vec *)(rule->node + i), log_jacobian;
            ws_point point = point_on_line(overlap->range, t, &log_jacobian);
            vec share = vexp(log_jacobian + ratios_at(overlap, point, order, chance, density) - overlap->log_total);
            add_ratios(event, share * length * *(const vec *)(rule->weight + i), chance, density, sums);
        }
    }
    if (overlap->log_outside < overlap->log_total + LOG_NEGLIGIBLE) return;
    double end = ws_own_value(event->variable, overlap->holds ? overlap->range.low : overlap->range.high);
    ws_point own = point_at(event->variable->kernel, splat(end));
    ws_order_tail_ratios(event->variable, &own, !overlap->holds, order, density);
    clear(chance, size);
    add_ratios(event, splat(exp(overlap->log_outside - overlap->log_total) / LANES), chance, density, sums);
}

/* Like parts fail for certain above their support and hold below it, so only what both sides reach is integrated.
 * Returns whether the trapezoid rule did it. */
static int integrate(ws_overlap *overlap, ws_trapezoid *nodes) {
    const ws_event *event = overlap->event;
    ws_range range = event->variable->support, strength = event->law[WS_STRENGTH].support;
    overlap->holds = strength.high < range.high, overlap->log_total = -INFINITY, overlap->error = 0;
    if (event->kind == &ws_s_out_of_k)
        range = (ws_range){fmax(range.low, strength.low), fmin(range.high, strength.high)};
    overlap->range = range;
    if (!(range.low < range.high) || !ws_overlap_cross(overlap)) return 0;
    if (ws_overlap_trapezoid(overlap, nodes) && overlap->log_total < log(NEARLY_SURE)) return 1;
    ws_overlap_refine(overlap);
    if (overlap->log_total > log(NEARLY_SURE)) overlap->holds = !overlap->holds, ws_overlap_refine(overlap);
    return 0;
}

double ws_integrate(const ws_event *event, int order, double *jet) {
    int p = event->model->size, size = dense_size(p, order);
    ws_overlap overlap;
    overlap.event = event;
    ws_trapezoid nodes;
    int by_trapezoid = integrate(&overlap, &nodes);
    double sign = overlap.holds ? 1 : -1, small = exp(overlap.log_total), large = 1 - small;
    jet[0] = sign * (overlap.log_total - log1p(-small));
    for (int n = 1; n < size; n++) jet[n] = 0;
    if (order > 0 && isfinite(jet[0])) {
        int q = event->variable->kernel->size;
        vec means[size], both[p * q + 1];
        ratios sums;
        sums.order = order, sums.chance = means, sums.both = both;
        clear(means, size), clear(both, p * q), clear(sums.own, packed_size(q, order));
        if (!by_trapezoid) ws_overlap_extend(&overlap), panel_ratios(&overlap, &sums);
        else if (event->kind == &ws_s_out_of_k) like_part_ratios(&overlap, &nodes, &sums);
        else trapezoid_ratios(&overlap, &nodes, &sums);
        finish_ratios(event, &sums);
        for (int n = 1; n < size; n++) means[n] = splat(lane_sum(means[n]));
        ratios_to_logit(splat(small / large), splat(sign), p, order, means);
        for (int n = 1; n < size; n++) jet[n] = means[n][0];
    }
    return isnan(jet[0] + overlap.error) ? INFINITY : overlap.error;
}
