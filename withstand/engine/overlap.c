/* Adaptive quadrature that cannot overlook a narrow feature. The strength's tail is monotone and the stress's mass in
 * a panel is known from its cdf, so their product bounds every panel, the two infinite ones too. A closed rule sees
 * any step of the tail; a spike of the density that falls between nodes shows as missing mass. */
#include "overlap.h"

/* On the sum of the panels' estimated errors. The estimates are cautious: the true error is about 100 times less. */
#define TOLERANCE 2e-11
#define VECS (WS_NODES / LANES)
/* The first edges, in crossing widths from the centre; beyond them, panels grow by a factor. */
#define FIRST_EDGES 8
static const double first_edges[FIRST_EDGES] = {-64, -24, -9, -3, 3, 9, 24, 64};
#define GROWTH 4

static void edges_at(const ws_overlap *overlap, vec t, ws_edge *edges) {
    ws_point strength, stress;
    overlap_points(overlap, t, &strength, &stress);
    ws_tails own = ws_order_tails(&overlap->strength, &strength), other = ws_order_tails(&overlap->stress, &stress);
    FOR_LANES(lane)
    edges[lane] = (ws_edge){t[lane], overlap->upper ? own.above[lane] : own.below[lane], other.below[lane], other.above[lane]};
}

/* An end of the range. Taking the stress's tails as 0 and 1 there would spoil the bound when the stress goes on. */
static ws_edge end_edge(const ws_overlap *overlap, int right) {
    double x = right ? overlap->range.high : overlap->range.low;
    const ws_kernel *kernel = overlap->stress.kernel;
    ws_edge edge = {right ? INFINITY : -INFINITY, right == overlap->upper ? -INFINITY : 0, 0, 0};
    *(right ? &edge.stress_above : &edge.stress_below) = -INFINITY;
    if (x > kernel->low && x < kernel->high) {
        ws_point point = point_at(kernel, splat(x));
        ws_tails tails = ws_order_tails(&overlap->stress, &point);
        edge.stress_below = tails.below[0], edge.stress_above = tails.above[0];
    }
    return edge;
}

/* The log of the stress's mass in a panel. `log_noise` is that of the tail from which it was found by subtraction. */
static double log_mass(const ws_panel *panel, double *log_noise) {
    int from_below = panel->right.stress_below < panel->left.stress_above;
    double outer = from_below ? panel->right.stress_below : panel->left.stress_above;
    double inner = from_below ? panel->left.stress_below : panel->right.stress_above;
    *log_noise = outer;
    return inner < outer ? outer + log(-expm1(inner - outer)) : -INFINITY;
}

static ws_panel bounded_panel(ws_edge left, ws_edge right) {
    ws_panel panel = {left, right, 0, -INFINITY, 0};
    double log_noise, log_bound = log_mass(&panel, &log_noise);
    panel.log_error = fmax(left.tail, right.tail) + fmax(log_bound, log_noise - 30);
    return panel;
}

/* exp(logs - peak) in place. Returns the peak. */
static double relative_to_peak(vec *logs) {
    vec largest = splat(-INFINITY);
    for (int v = 0; v < VECS; v++) largest = vmax(logs[v], largest);
    double peak = -1e300;
    FOR_LANES(lane) peak = fmax(peak, largest[lane]);
    for (int v = 0; v < VECS; v++) logs[v] = choose((mask)(logs[v] == logs[v]), vexp(logs[v] - peak), splat(0));
    return peak;
}

static double dot(const double *weights, const vec *values) {
    vec sum = {0};
    for (int v = 0; v < VECS; v++) sum += ((const vec *)weights)[v] * values[v];
    return lane_sum(sum);
}

static void integrate_panel(const ws_overlap *overlap, ws_panel *panel) {
    const ws_rule *rule = ws_closed_rule();
    double length = panel->right.t - panel->left.t, log_length = log(length), roughness = 0, log_noise;
    vec density[VECS], product[VECS];
    for (int v = 0; v < VECS; v++) {
        ws_point strength, stress;
        density[v] = overlap_points(overlap, panel->left.t + length * ((const vec *)rule->node)[v], &strength, &stress);
        density[v] += ws_order_log_density(&overlap->stress, &stress);
        ws_tails tails = ws_order_tails(&overlap->strength, &strength);
        product[v] = density[v] + (overlap->upper ? tails.above : tails.below);
    }
    double log_scale = relative_to_peak(product) + log_length, log_density_scale = relative_to_peak(density) + log_length;
    for (int j = 0; j < 3; j++) roughness += fabs(dot(rule->last[j], product));
    double log_bound = panel->log_error, log_expected = log_mass(panel, &log_noise);
    panel->integrated = 1;
    panel->log_value = log_scale + log(dot(rule->weight, product));
    panel->log_error = log_scale + log(roughness / 3);
    double missing = exp(log_expected - log_noise) - exp(log_density_scale - log_noise) * dot(rule->weight, density);
    if (missing > 1e-7) panel->log_error = fmax(panel->log_error, log_bound - log_expected + log_noise + log(missing));
}

static void split_panel(ws_overlap *overlap, ws_panel *panel) {
    double left = panel->left.t, right = panel->right.t, t = 0.5 * (left + right);
    if (isinf(t)) t = overlap->centre + GROWTH * ((isinf(left) ? right : left) - overlap->centre);
    ws_edge edges[LANES];
    edges_at(overlap, splat(t), edges);
    ws_edge middle = edges[0];
    overlap->panel[overlap->panels++] = bounded_panel(middle, panel->right);
    *panel = bounded_panel(panel->left, middle);
}

static void first_panels(ws_overlap *overlap) {
    ws_edge edges[FIRST_EDGES + 2] = {end_edge(overlap, 0), [FIRST_EDGES + 1] = end_edge(overlap, 1)};
    for (int i = 0; i < FIRST_EDGES; i += LANES)
        edges_at(overlap, overlap->centre + overlap->width * *(const vec *)(first_edges + i), edges + 1 + i);
    overlap->log_outside = overlap->upper ? edges[0].stress_below : edges[FIRST_EDGES + 1].stress_above;
    overlap->panels = FIRST_EDGES + 1;
    for (int i = 0; i < overlap->panels; i++) overlap->panel[i] = bounded_panel(edges[i], edges[i + 1]);
}

void ws_overlap_refine(ws_overlap *overlap) {
    first_panels(overlap);
    for (;;) {
        ws_panel *worst = overlap->panel, *end = worst + overlap->panels;
        double largest = overlap->log_outside;
        for (ws_panel *panel = overlap->panel; panel < end; panel++) {
            if (panel->log_error > worst->log_error) worst = panel;
            if (panel->log_value > largest) largest = panel->log_value;
        }
        /* Deep in a tail the logs themselves are only so precise. */
        double tolerance = TOLERANCE * fmin(fmax(1, -largest / 1e3), 1e9);
        if (!(worst->log_error > largest + log(tolerance / 2)) || worst->log_error == -INFINITY ||
            overlap->panels == WS_MAX_PANELS) {
            double total = exp(overlap->log_outside - largest), error = 0;
            for (ws_panel *panel = overlap->panel; panel < end; panel++)
                total += exp(panel->log_value - largest), error += exp(panel->log_error - largest);
            overlap->log_total = largest > -INFINITY ? largest + log(total) : largest;
            /* Below the range of a double, only the logit is reported, so its error is what counts. */
            overlap->error = worst->log_error == -INFINITY ? 0 : error / total / (largest < -745 ? -largest : 1);
            return;
        }
        int finite = isfinite(worst->left.t) && isfinite(worst->right.t);
        if (finite && !worst->integrated)
            integrate_panel(overlap, worst);
        else
            split_panel(overlap, worst);
    }
}
