/* Adaptive quadrature that cannot overlook a narrow feature. The event's envelope is monotone and the variable's mass
 * in a panel is known from its cdf, so together they bound every panel, the two infinite ones too. A closed rule sees
 * any step of the chance; a spike of the density that falls between nodes shows in its mass.
 *
 * Sources: the panel with the largest error is split first, as in QUADPACK (Piessens et al. 1983), under the rule of
 * Clenshaw and Curtis (1960). The bounds are our own. */
#include "overlap.h"

/* On the sum of the panels' estimated errors. The estimates are cautious: the true error is about 100 times less. */
#define TOLERANCE 2e-11
/* Below this log the integrand is too steep to follow, and the probability is taken as 0. */
#define LOG_NOTHING -1e7
/* Logs of shares of the integral: the most that a panel in a tail holds; and the estimated error, and the bound on a
 * panel left out, that show in no derivative. */
#define LOG_TAIL -14
#define LOG_ROUGH -32
#define LOG_UNSEEN -37
/* The log of the share of a tail that is lost to rounding when another is subtracted from it. */
#define LOG_ROUNDING -30
/* On the line, the two edges round the end of a side's support lie this share of its place apart. */
#define HAIR 4e-15
#define TAIL_SPLITS 8
#define VECS (WS_NODES / LANES)
/* The first edges, in crossing widths from the centre; beyond them, panels grow by a factor. */
#define FIRST_EDGES 8
static const double first_edges[FIRST_EDGES] = {-64, -24, -9, -3, 3, 9, 24, 64};
#define GROWTH 4

static void write_edges(vec t, ws_envelope envelope, ws_tails tails, ws_edge *edges) {
    FOR_LANES(lane)
        edges[lane] =
            (ws_edge){t[lane], envelope.rising[lane], envelope.falling[lane], tails.below[lane], tails.above[lane]};
}

static void edges_at(const ws_overlap *overlap, vec t, ws_edge *edges) {
    const ws_event *event = overlap->event;
    vec log_jacobian;
    ws_point point = point_on_line(overlap->range, t, &log_jacobian);
    ws_point own = order_point(event->variable, overlap->range, point);
    write_edges(t, event->kind->envelope(event, overlap->range, point, overlap->holds),
                ws_order_tails(event->variable, &own), edges);
}

/* The variable's tails at an end of the range, beyond which it may go on. */
static ws_tails tails_at_end(const ws_order_statistic *law, double end) {
    if (end <= law->support.low) return (ws_tails){splat(-INFINITY), splat(0)};
    if (end >= law->support.high) return (ws_tails){splat(0), splat(-INFINITY)};
    ws_point point = point_at(law->kernel, splat(ws_own_value(law, end)));
    return ws_order_tails(law, &point);
}

/* The envelope there is that of a point on the whole line, so that a law which ends there is seen to. */
static ws_edge end_edge(const ws_overlap *overlap, double x, double t) {
    const ws_event *event = overlap->event;
    ws_edge edges[LANES];
    ws_point point = {.x = splat(x)};
    write_edges(splat(t), event->kind->envelope(event, WS_BEYOND_ALL, point, overlap->holds),
                tails_at_end(event->variable, x), edges);
    return edges[0];
}

/* The log of the variable's mass in a panel. `log_noise` is that of the tail from which it was found by subtraction. */
static double log_mass(const ws_panel *panel, double *log_noise) {
    int from_below = panel->right.below < panel->left.above;
    double outer = from_below ? panel->right.below : panel->left.above;
    double inner = from_below ? panel->left.below : panel->right.above;
    *log_noise = outer;
    return inner < outer ? outer + log(-expm1(inner - outer)) : -INFINITY;
}

static ws_panel bounded_panel(const ws_overlap *overlap, ws_edge left, ws_edge right) {
    ws_panel panel = {left, right, 0, -INFINITY, 0};
    double log_noise, log_bound = log_mass(&panel, &log_noise);
    double mass = fmax(log_bound, log_noise + LOG_ROUNDING), larger = fmax(right.rising, left.falling);
    if (overlap->event->kind->is_least[overlap->holds]) panel.log_error = fmin(mass, fmin(right.rising, left.falling));
    else panel.log_error = mass + larger + (fmin(right.rising, left.falling) > -INFINITY) * WS_LOG_2;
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

/* The size of the last Chebyshev coefficients. */
static double roughness(const vec *values) {
    const ws_rule *rule = ws_closed_rule();
    return (fabs(dot(rule->last[0], values)) + fabs(dot(rule->last[1], values)) + fabs(dot(rule->last[2], values))) / 3;
}

static void integrate_panel(const ws_overlap *overlap, ws_panel *panel) {
    const ws_rule *rule = ws_closed_rule();
    const ws_event *event = overlap->event;
    double length = panel->right.t - panel->left.t, log_length = log(length), log_noise;
    vec density[VECS], product[VECS];
    if (event->model->budget) *event->model->budget -= event->model->sides;
    for (int v = 0; v < VECS; v++) {
        vec t = panel->left.t + length * ((const vec *)rule->node)[v];
        ws_point point = point_on_line(overlap->range, t, &density[v]);
        ws_point own = order_point(event->variable, overlap->range, point);
        density[v] += ws_order_log_density(event->variable, &own);
        event->kind->chance(event, overlap->range, point, overlap->holds, 0, &product[v]);
        product[v] += density[v];
    }
    double log_scale = relative_to_peak(product) + log_length, value = dot(rule->weight, product);
    double log_mass_scale = relative_to_peak(density) + log_length, mass = dot(rule->weight, density);
    double log_bound = panel->log_error, log_expected = log_mass(panel, &log_noise), error = roughness(product);
    panel->integrated = 1, panel->log_value = log_scale + log(value), panel->log_error = log_scale + log(error);
    /* Far out, a steep density and a steep tail have a smooth product, and the density's own sum means nothing. */
    if (error < 1e-6 * value && roughness(density) > 1e-9 * mass && log_expected < -100) return;
    double expected = exp(log_expected - log_noise), missing = fabs(expected - exp(log_mass_scale - log_noise) * mass);
    if (missing > 1e-7 * expected + 1e-13 * (1 - log_noise))
        panel->log_error = fmax(panel->log_error, log_bound + fmin(0, log(missing / expected)));
}

static void split_at(ws_overlap *overlap, ws_panel *panel, double t) {
    ws_edge edges[LANES];
    edges_at(overlap, splat(t), edges);
    overlap->panel[overlap->panels++] = bounded_panel(overlap, edges[0], panel->right);
    *panel = bounded_panel(overlap, panel->left, edges[0]);
}

static void split_panel(ws_overlap *overlap, ws_panel *panel) {
    double left = panel->left.t, right = panel->right.t, t = 0.5 * (left + right);
    if (isinf(t)) t = overlap->centre + GROWTH * ((isinf(left) ? right : left) - overlap->centre);
    split_at(overlap, panel, t);
}

/* Where a side's support ends within the range, the chance has a kink or a step. Edges a hair to either side of it keep
 * that out of every panel that matters. */
static void split_round(ws_overlap *overlap, double x) {
    ws_range range = overlap->range;
    if (!(x > range.low && x < range.high && fabs(x) < 1e300)) return;
    double hair = HAIR * fabs(x) + 1e-300;
    for (int side = -1; side <= 1; side += 2) {
        double at = x + side * hair, t = isinf(range.low) && isinf(range.high) ? at : 0;
        if (isfinite(range.low)) t += log(at - range.low);
        if (isfinite(range.high)) t -= log(range.high - at);
        t += side * HAIR * fabs(t);
        for (int i = 0, count = overlap->panels; i < count; i++)
            if (overlap->panel[i].left.t < t && t < overlap->panel[i].right.t) split_at(overlap, &overlap->panel[i], t);
    }
}

static void split_at_breaks(ws_overlap *overlap, const ws_order_statistic *law) {
    vec x[WS_MOST_BREAKS];
    law->kernel->break_points(law->phi, x);
    for (int i = 0; i < law->kernel->breaks && overlap->panels < WS_MAX_PANELS / 2; i++)
        split_round(overlap, law->side->shift + law->side->stretch * x[i][0]);
}

static void first_panels(ws_overlap *overlap) {
    const ws_event *event = overlap->event;
    ws_edge edges[FIRST_EDGES + 2] = {end_edge(overlap, overlap->range.low, -INFINITY)};
    edges[FIRST_EDGES + 1] = end_edge(overlap, overlap->range.high, INFINITY);
    for (int i = 0; i < FIRST_EDGES; i += LANES)
        edges_at(overlap, overlap->centre + overlap->width * *(const vec *)(first_edges + i), edges + 1 + i);
    overlap->log_outside = overlap->holds ? edges[0].below : edges[FIRST_EDGES + 1].above;
    overlap->panels = FIRST_EDGES + 1;
    for (int i = 0; i < overlap->panels; i++) overlap->panel[i] = bounded_panel(overlap, edges[i], edges[i + 1]);
    for (const ws_order_statistic *law = event->law; law < event->law + event->model->sides; law++) {
        split_round(overlap, law->support.low);
        if (law->kernel) split_round(overlap, law->support.high);
        if (law->kernel && law->kernel->breaks) split_at_breaks(overlap, law);
    }
}

static void add_up(ws_overlap *overlap, double largest) {
    double total = exp(overlap->log_outside - largest), error = 0;
    for (const ws_panel *panel = overlap->panel; panel < overlap->panel + overlap->panels; panel++)
        total += exp(panel->log_value - largest), error += exp(panel->log_error - largest);
    overlap->log_total = largest + log(total);
    /* Below the range of a double only the logit is reported, so its relative error is what counts. */
    overlap->error = largest < -745 ? log1p(error / total) / -largest : error / total;
}

static void improve(ws_overlap *overlap, ws_panel *panel) {
    if (isfinite(panel->left.t) && isfinite(panel->right.t) && !panel->integrated)
        integrate_panel(overlap, panel);
    else
        split_panel(overlap, panel);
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
        if (fmax(largest, worst->log_error) < LOG_NOTHING) {
            overlap->log_total = -INFINITY, overlap->error = 0;
            return;
        }
        /* Deep in a tail the logs themselves are only so precise. */
        double tolerance = TOLERANCE * fmax(1, -fmax(largest, LOG_NOTHING) / 1e3);
        if (!(worst->log_error > largest + log(tolerance / 2)) || overlap->panels == WS_MAX_PANELS) {
            add_up(overlap, largest);
            return;
        }
        improve(overlap, worst);
    }
}

void ws_overlap_extend(ws_overlap *overlap) {
    /* Splits are rationed, because next to a truncation an error can be rounding noise that no split removes. */
    int splits = TAIL_SPLITS;
    for (ws_panel *panel = overlap->panel; panel < overlap->panel + overlap->panels; panel++)
        while (overlap->panels < WS_MAX_PANELS && panel->log_value < overlap->log_total + LOG_TAIL) {
            double log_share = panel->log_error - overlap->log_total;
            if (!(panel->integrated ? log_share > LOG_ROUGH && splits-- > 0 : log_share > LOG_UNSEEN)) break;
            improve(overlap, panel);
            /* So can the bound on the infinite panel there, which would use up the room for panels. */
            if (isinf(panel->left.t) && !(panel->log_error - overlap->log_total < log_share)) break;
        }
}
