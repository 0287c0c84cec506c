#include "order_statistic.h"

#include "api/distribution.h"
#include "slopes.h"

/* A product is folded into its log before it can overflow. */
#define LARGE_PRODUCT 1e250
/* Up to this many draws, a binomial tail is quickest as a plain polynomial. */
#define FEW_DRAWS 32
/* An end is remote if it is this many times as far from the median as the point that leaves this tail. */
#define REMOTE 30
#define REMOTE_TAIL 1e-20

static double log_ways(double from_below, double from_above) {
    double draws = from_below + from_above - 1, ways = draws, folded = 0;
    for (int i = 1; i < from_below && i < from_above; i++) {
        if (ways > LARGE_PRODUCT) folded += log(ways), ways = 1;
        ways *= (draws - i) / i;
    }
    return folded + log(ways);
}

/* An integral measures its points from the ends of its range, so an end at 1e10, as the extreme-value law has at a
 * shape near 0, would leave the bulk six digits. Such an end gives way to the hull's; the kernel still knows it. */
static ws_range without_remote_ends(const ws_kernel *kernel, const vec *phi, ws_range own) {
    const double log_sf[] = {-REMOTE_TAIL, -WS_LOG_2, log(REMOTE_TAIL)};
    double coordinates[WS_FAMILY_PARAMETERS], x[3];
    scatter_rows(phi, kernel->size, 1, 0, coordinates);
    ws_quantiles(kernel, coordinates, 0, 3, log_sf, x);
    if (x[1] - own.low > REMOTE * (x[1] - x[0])) own.low = kernel->low;
    if (own.high - x[1] > REMOTE * (x[2] - x[1])) own.high = kernel->high;
    return own;
}

static ws_range own_support(const ws_side *side, const vec *phi, int any_lane) {
    if (!side->kernel) return (ws_range){0, 0};
    ws_range own = support_of(side->kernel);
    if (side->kernel->ends && !any_lane) {
        vec low[WS_JET_SIZE], high[WS_JET_SIZE];
        side->kernel->ends(phi, low, high);
        own = without_remote_ends(side->kernel, phi, (ws_range){low[0][0], high[0][0]});
    }
    return (ws_range){fmax(own.low, side->truncation), own.high};
}

void ws_order_statistic_init(ws_order_statistic *law, const ws_side *side, const vec *phi, double rank, double draws,
                             int order, int any_lane) {
    const ws_kernel *kernel = side->kernel;
    law->side = side, law->kernel = kernel, law->phi = phi;
    law->from_below = rank, law->from_above = draws - rank + 1;
    law->log_ways = draws == 1 ? 0 : log_ways(law->from_below, law->from_above);
    law->moved = side->shift != 0 || side->stretch != 1, law->log_stretch = law->moved ? log(side->stretch) : 0;
    law->own = own_support(side, phi, any_lane);
    law->support = (ws_range){side->shift + side->stretch * law->own.low, side->shift + side->stretch * law->own.high};
    law->truncated = kernel && side->truncation > kernel->low;
    if (!law->truncated) return;
    ws_point point = point_at(kernel, splat(side->truncation));
    jet_at(kernel, WS_LOG_SF, order, phi, &point, law->log_kept);
}

double ws_own_value(const ws_order_statistic *law, double x) {
    if (x == law->support.low || x == law->support.high) return x == law->support.low ? law->own.low : law->own.high;
    return (x - law->side->shift) / law->side->stretch;
}

static void truncated_jet(const ws_order_statistic *law, int kind, int order, const ws_point *point, vec *jet) {
    const ws_kernel *kernel = law->kernel;
    if (kind == WS_LOG_CDF) {
        vec above[WS_JET_SIZE];
        truncated_jet(law, WS_LOG_SF, order, point, above);
        ws_jet_log1mexp(above, kernel->size, order, jet);
        return;
    }
    jet_at(kernel, kind, order, law->phi, point, jet);
    for (int n = 0; n < packed_size(kernel->size, order); n++) jet[n] -= law->log_kept[n];
    if (kind == WS_LOG_SF) jet[0] = vmin(splat(0), jet[0]);
}

/* The packed jet of log f, log S or log F of a single draw. */
WS_INLINE void draw_jet(const ws_order_statistic *law, int kind, int order, const ws_point *point, vec *jet) {
    if (law->truncated) truncated_jet(law, kind, order, point, jet);
    else jet_at(law->kernel, kind, order, law->phi, point, jet);
}

void ws_log_tail(const ws_order_statistic *law, ws_range range, ws_point point, int kind, int order, vec *jet) {
    /* A point counts as outside only where the range reaches outside: x may have rounded to an end from within. */
    mask over = {0}, under = {0};
    if (!law->kernel || !(range.high <= law->support.high)) over = (mask)(point.x >= law->support.high);
    if (!law->kernel || !(range.low >= law->support.low)) under = (mask)(point.x <= law->support.low);
    jet[0] = splat(0);
    if (law->kernel) {
        ws_point own = order_point(law, range, point);
        draw_jet(law, kind, order, &own, jet);
    }
    under &= ~over;
    mask outside = over | under, certain = kind == WS_LOG_SF ? under : over;
    jet[0] = choose(outside, choose(certain, splat(0), splat(-INFINITY)), jet[0]);
    for (int n = 1; n < packed_size(side_size(law->side), order); n++)
        jet[n] = choose(~outside & is_finite(jet[0]) & is_finite(jet[n]), jet[n], splat(0));
}

WS_INLINE vec draw_value(const ws_order_statistic *law, int kind, const ws_point *point) {
    vec jet[WS_JET_SIZE];
    draw_jet(law, kind, 0, point, jet);
    return jet[0];
}

static ws_tails draw_tails(const ws_order_statistic *law, const ws_point *point) {
    vec above = draw_value(law, WS_LOG_SF, point), below = vlog1mexp(above);
    mask underflows = (mask)(above > -1e-290);
    if (!law->truncated && any(underflows)) below = choose(underflows, draw_value(law, WS_LOG_CDF, point), below);
    return (ws_tails){below, above};
}

/* n times a log, where no draws have probability 1 even at a log of -inf. */
WS_INLINE vec times(vec n, vec log_chance) { return choose((mask)(n == 0), n, n * log_chance); }

/* Sums the binomial tail that does not hold the mode, whose terms fall from the first. */
static ws_tails binomial_tails(const ws_order_statistic *law, ws_tails draw) {
    double a = law->from_below, b = law->from_above;
    if (a == 1 && b == 1) return draw;
    mask lower = (mask)(draw.below < log(a / (a + b)));
    vec count = choose(lower, splat(a), splat(b)), others = choose(lower, splat(b - 1), splat(a - 1));
    vec log_chance = choose(lower, draw.below, draw.above), log_rest = choose(lower, draw.above, draw.below);
    vec log_first = law->log_ways + count * log_chance + times(others, log_rest);
    vec odds = vexp(log_chance - log_rest), term = 1 / count, sum = term;
    while (any((mask)(term * others > 1e-18 * sum))) {
        count += 1, term *= odds * others / count, others -= 1;
        sum += term;
    }
    vec small = log_first + vlog(sum), large = vlog1mexp(small);
    return (ws_tails){choose(lower, small, large), choose(lower, large, small)};
}

ws_tails ws_order_tails(const ws_order_statistic *law, const ws_point *point) {
    return binomial_tails(law, draw_tails(law, point));
}

vec ws_order_chance(const ws_order_statistic *law, const ws_point *point, int upper) {
    double draws = law->from_below + law->from_above - 1;
    if (draws > FEW_DRAWS) {
        ws_tails tails = ws_order_tails(law, point);
        return vexp(upper ? tails.above : tails.below);
    }
    vec log_above = draw_value(law, WS_LOG_SF, point);
    if (draws == 1) return upper ? vexp(log_above) : -vexpm1(log_above);
    /* The binomial sum by Horner's rule: at least `needed` draws lie on the wanted side. */
    vec above = vexp(log_above), below = -vexpm1(log_above), in = upper ? above : below, out = upper ? below : above;
    vec sum = splat(1), term = sum;
    double needed = upper ? law->from_above : law->from_below;
    for (double others = 1; others <= draws - needed; others++)
        term *= out * ((draws - others + 1) / others), sum = sum * in + term;
    for (double i = 0; i < needed; i++) sum *= in;
    return sum;
}

vec ws_order_log_density(const ws_order_statistic *law, const ws_point *point) {
    vec log_density = draw_value(law, WS_LOG_PDF, point) - law->log_stretch;
    if (law->from_below == 1 && law->from_above == 1) return log_density;
    ws_tails draw = draw_tails(law, point);
    return log_density + law->log_ways + times(splat(law->from_below - 1), draw.below) +
           times(splat(law->from_above - 1), draw.above);
}

/* Turns the packed jet of a log into one of ratios. */
WS_INLINE void to_ratios(int p, int order, vec *jet) {
    for (int i = 1, n = 1 + p; i <= p && order > 1; i++)
        for (int j = i; j <= p; j++, n++) jet[n] += jet[i] * jet[j];
}

/* One draw's tail is the kernel's own, unless that has saturated. */
static int plain_tail_ratios(const ws_order_statistic *law, const ws_point *point, int upper, int order, vec *jet) {
    if (law->from_below > 1 || law->from_above > 1 || law->truncated) return 0;
    vec nan_if_not_finite = {0};
    draw_jet(law, upper ? WS_LOG_SF : WS_LOG_CDF, order, point, jet);
    to_ratios(law->kernel->size, order, jet);
    for (int n = 0; n < packed_size(law->kernel->size, order); n++) nan_if_not_finite += 0 * jet[n];
    return all((mask)(nan_if_not_finite == 0));
}

void ws_order_tail_ratios(const ws_order_statistic *law, const ws_point *point, int upper, int order, vec *jet) {
    if (plain_tail_ratios(law, point, upper, order, jet)) return;
    int p = law->kernel->size, size = packed_size(p, order);
    ws_tails draw = draw_tails(law, point), tails = binomial_tails(law, draw);
    /* Differentiate through the draw's smaller tail, whose log carries the digits. */
    mask lower = (mask)(draw.below < draw.above);
    vec inner[WS_JET_SIZE], other[WS_JET_SIZE];
    draw_jet(law, lower[0] ? WS_LOG_CDF : WS_LOG_SF, order, point, inner);
    mask differs = lower ^ lower[0];
    if (any(differs)) {
        draw_jet(law, lower[0] ? WS_LOG_SF : WS_LOG_CDF, order, point, other);
        for (int n = 0; n < size; n++) inner[n] = choose(differs, other[n], inner[n]);
    }
    vec a = splat(law->from_below), b = splat(law->from_above);
    vec count = choose(lower, a, b), others = choose(lower, b, a) - 1;
    vec log_chance = vmin(draw.below, draw.above), log_rest = vmax(draw.below, draw.above);
    jet[0] = upper ? tails.above : tails.below;
    /* The tail moves with the draw's at the density of the order statistic. */
    vec factor = vexp(law->log_ways + count * log_chance + others * log_rest - jet[0]);
    factor = choose(upper ? lower : ~lower, -factor, factor);
    vec bend = slopes_of_log_binomial_in_log(count, others, vexp(log_chance - log_rest)).d[1];
    for (int i = 1; i <= p; i++) jet[i] = factor * inner[i];
    for (int i = 1, n = 1 + p; i <= p && order > 1; i++)
        for (int j = i; j <= p; j++, n++) jet[n] = factor * inner[n] + jet[i] * inner[j] * bend;
    for (int n = 1; n < size; n++) jet[n] = choose((mask)(vabs(factor) > 1e-280), jet[n], splat(0));
}

void ws_order_density_ratios(const ws_order_statistic *law, const ws_point *point, int order, vec *jet) {
    int p = law->kernel->size, size = packed_size(p, order);
    const double powers[] = {[WS_LOG_SF] = law->from_above - 1, [WS_LOG_CDF] = law->from_below - 1};
    vec tail[WS_JET_SIZE];
    draw_jet(law, WS_LOG_PDF, order, point, jet);
    jet[0] += law->log_ways - law->log_stretch;
    for (int kind = WS_LOG_SF; kind <= WS_LOG_CDF; kind++) {
        if (powers[kind] == 0) continue;
        draw_jet(law, kind, order, point, tail);
        for (int n = 0; n < size; n++) jet[n] += powers[kind] * tail[n];
    }
    to_ratios(p, order, jet);
}
