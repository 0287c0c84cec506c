/* The two routes of api/umvue.h.
 *
 * Source: the series for one component is in Kotz, Lumelskii and Pensky (2003). Its extension to systems, by partial
 * fractions or by a contour integral, is our own. */
#include "api/umvue.h"
#include "math/lanes.h"

void ws_umvue_series(size_t terms, const double *multiple, const double *weight, size_t degrees, const double *below,
                     const double *above, size_t rows, const double *ratio, double *value, double *magnitude) {
    for (size_t row = 0; row < rows; row += LANES) {
        vec t = splat(1), sum = {0}, size = {0};
        FOR_LANES(lane) if (row + lane < rows) t[lane] = ratio[row + lane];
        for (size_t term = 0; term < terms; term++) {
            vec x = multiple[term] * t, rest = {0}, rest_size = {0};
            mask low = (mask)(x <= 1);
            x = choose(low, x, 1 / x);
            /* The constant, 1, stays out, so that 1 less the polynomial keeps its digits. */
            for (size_t m = degrees - 1; m > 0; m--) {
                vec coefficient = choose(low, splat(below[m]), splat(above[m]));
                rest = x * (coefficient - rest), rest_size = x * (coefficient + rest_size);
            }
            sum += weight[term] * choose(low, 1 - rest, rest);
            size += fabs(weight[term]) * choose(low, 1 + rest_size, rest_size);
        }
        FOR_LANES(lane) if (row + lane < rows) value[row + lane] = sum[lane], magnitude[row + lane] = size[lane];
    }
}

/* A complex sum of products, with the sum of their moduli. */
typedef struct {
    vec real, imaginary, size;
} amplitude;

WS_INLINE amplitude plus(amplitude a, amplitude b) {
    return (amplitude){a.real + b.real, a.imaginary + b.imaginary, a.size + b.size};
}

WS_INLINE amplitude times(amplitude a, amplitude b) {
    return (amplitude){a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real,
                       a.size * b.size};
}

WS_INLINE amplitude scaled(amplitude a, vec by) { return (amplitude){a.real * by, a.imaginary * by, a.size * by}; }

WS_INLINE amplitude complex_at(const double *parts, size_t stride) {
    vec real = *(const vec *)parts, imaginary = *(const vec *)(parts + stride);
    vec large = vmax(vmax(vabs(real), vabs(imaginary)), splat(1e-300)), x = real / large, y = imaginary / large;
    return (amplitude){real, imaginary, large * vsqrt(x * x + y * y)};
}

/* The lattice of power.c at a complex ratio of the second group's rate to the first's, entered with `start`. */
static void complex_lattice(const int *groups, amplitude ratio, amplitude start, amplitude *won, amplitude *lost) {
    const amplitude none = {{0}, {0}, {0}};
    amplitude arriving[groups[3]];
    for (int j = 0; j < groups[3]; j++) arriving[j] = j ? none : start;
    for (int i = 0; i < groups[1]; i++) {
        amplitude along = none;
        vec own = splat(groups[0] - i);
        for (int j = 0; j < groups[3]; j++) {
            amplitude here = plus(arriving[j], along), hazard = scaled(ratio, splat(groups[2] - j));
            vec real = own + hazard.real, inverse = 1 / (real * real + hazard.imaginary * hazard.imaginary);
            amplitude share = {real * inverse, -hazard.imaginary * inverse, vsqrt(inverse)};
            arriving[j] = times(here, scaled(share, own));
            along = times(here, times(share, hazard));
        }
        *lost = plus(*lost, along);
    }
    for (int j = 0; j < groups[3]; j++) *won = plus(*won, arriving[j]);
}

void ws_umvue_contour(const int *groups, size_t nodes, const double *rule, size_t rows, const double *ratio,
                      double *out) {
    for (size_t row = 0; row < rows; row++, out += 4) {
        amplitude won = {{0}, {0}, {0}}, lost = won;
        for (size_t n = 0; n < nodes; n += LANES) {
            amplitude node = scaled(complex_at(rule + n, nodes), splat(ratio[row]));
            complex_lattice(groups, node, complex_at(rule + 2 * nodes + n, nodes), &won, &lost);
        }
        out[0] = lane_sum(won.real), out[1] = lane_sum(lost.real);
        out[2] = lane_sum(won.size), out[3] = lane_sum(lost.size);
    }
}
