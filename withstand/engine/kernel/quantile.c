/* Quantiles: the kernel's closed inverse, or else Newton's method inside a shrinking bracket.
 *
 * The search is for the t on the line at which log(-log S) has a given level: that is nearly straight for most laws.
 * Many points of one law first get a table of it. Where that is not found exact, the search finishes its guess.
 *
 * Sources: Newton's method safeguarded by bisection is textbook. The table is inversion by Hermite interpolation,
 * after Hoermann and Leydold (2003), on a scale of our own. */
#include "api/distribution.h"

#include "math/jet.h"
#include "point.h"

#define MAX_STEPS 200
/* Newton's step from a miss this small leaves about its square. */
#define CLOSE 1e-8
/* Below this log S, log f - log S is all rounding, and a step that it made vanish would pass for convergence. */
#define LOG_REMOTE -1e12
/* Vecs a call of the kernel, and the fewest points for which a table of first guesses pays. */
#define BLOCK 32
#define TABLE_WORTH 512
/* The table covers the levels from TABLE_LOW in steps of TABLE_STEP: F from 4e-6 to S of 1e-11. */
#define TABLE_SIZE 128
#define TABLE_LOW -12.5
#define TABLE_STEP 0.125
/* A step of the table is exact if it misses the level by less than this at its middle, where it errs most. */
#define EXACT 1e-12
/* The nodes that a guess is interpolated from, each by its value and its slope. */
#define STENCIL 4

/* The laws in the lanes, with their own ends. */
typedef struct {
    const ws_kernel *kernel;
    vec phi[WS_FAMILY_PARAMETERS], low, high;
} laws;

/* For each step of the table, t as a polynomial in Newton's form, over the doubled nodes of its stencil. */
typedef struct {
    double differences[TABLE_SIZE - STENCIL + 1][2 * STENCIL];
    char is_exact[TABLE_SIZE];
} table;

static void find_ends(laws *law) {
    vec low[WS_JET_SIZE], high[WS_JET_SIZE];
    low[0] = splat(law->kernel->low), high[0] = splat(law->kernel->high);
    if (law->kernel->ends) law->kernel->ends(law->phi, low, high);
    law->low = low[0], law->high = high[0];
}

/* Newton's step towards `level` is -miss times `run`, which is dt/d level. */
static vec miss_at(const laws *law, vec level, vec t, vec *run) {
    vec log_jacobian;
    ws_point point = point_on_line(support_of(law->kernel), t, &log_jacobian);
    vec log_sf = value_at(law->kernel, WS_LOG_SF, law->phi, &point), here = vlog(-log_sf);
    *run = vexp(log_sf + here - value_at(law->kernel, WS_LOG_PDF, law->phi, &point) - log_jacobian);
    *run = choose((mask)(log_sf > LOG_REMOTE), *run, splat(NAN));
    return here - level;
}

static vec on_the_line(const ws_kernel *kernel, vec x) {
    ws_point point = point_at(kernel, x);
    if (kernel->low == -INFINITY && kernel->high == INFINITY) return x;
    return point.log_above - point.log_below;
}

/* Where to look between `low` and `high` when Newton's step will not do. */
static vec halfway(ws_warp warp, vec low, vec high) {
    vec far = to_warp(warp, low), near = to_warp(warp, high);
    return choose((mask)(near - far < 1), 0.5 * (low + high), unwarp(warp, 0.5 * (far + near)));
}

/* The search from `t`, or from the middle of the support where that is NaN. It leaves `run` at its last point. */
static vec solve(const laws *law, vec level, vec t, vec *run) {
    ws_warp warp = warp_of(support_of(law->kernel));
    vec high = unwarp(warp, splat(warp.reach)), low = -high, previous = splat(INFINITY);
    if (law->kernel->ends)
        low = vmax(on_the_line(law->kernel, law->low), low), high = vmin(on_the_line(law->kernel, law->high), high);
    mask active = is_finite(level), lost = ~((mask)(t > low) & (mask)(t < high));
    if (any(lost)) t = choose(lost, choose((mask)(low < 0) & (mask)(high > 0), splat(0), halfway(warp, low, high)), t);
    *run = splat(NAN);
    for (int step = 0; step < MAX_STEPS && any(active); step++) {
        vec own, miss = miss_at(law, level, t, &own), next = t - miss * own;
        low = choose((mask)(miss < 0), t, low), high = choose((mask)(miss < 0), high, t);
        mask inside = (mask)(next >= low) & (mask)(next <= high), close = (mask)(vabs(miss) < CLOSE);
        mask halve = ~close & (~inside | ~(mask)(vabs(miss) < 0.5 * previous));
        if (any(halve)) next = choose(halve, halfway(warp, low, high), next);
        next = choose(halve | inside, next, t);
        mask done = close | (mask)(next == t);
        t = choose(active, next, t), *run = choose(active, own, *run);
        previous = choose(halve, splat(INFINITY), vabs(miss));
        active &= ~done;
    }
    return t;
}

/* Hermite's divided differences, with the table's step as the unit. */
static void interpolate(const double *t, const double *run, double *differences) {
    for (int i = 0; i < 2 * STENCIL; i++) differences[i] = t[i / 2];
    for (int span = 1; span < 2 * STENCIL; span++)
        for (int i = 2 * STENCIL - 1; i >= span; i--) {
            int apart = i / 2 - (i - span) / 2;
            differences[i] = apart ? (differences[i] - differences[i - 1]) / apart : TABLE_STEP * run[i / 2];
        }
}

/* Beyond the table, the tangent at the first node of its last stencil. */
static vec guess(const table *guesses, vec level) {
    vec place = (level - TABLE_LOW) / TABLE_STEP, from = {0}, differences[2 * STENCIL];
    vec first = vmin(vmax(place - (STENCIL / 2 - 1.0), splat(0)), splat(TABLE_SIZE - STENCIL));
    FOR_LANES(lane) {
        int i = (int)first[lane];
        from[lane] = place[lane] - i;
        for (int k = 0; k < 2 * STENCIL; k++) differences[k][lane] = guesses->differences[i][k];
    }
    vec t = differences[2 * STENCIL - 1];
    for (int k = 2 * STENCIL - 2; k >= 0; k--) t = differences[k] + (from - (double)(k / 2)) * t;
    return choose((mask)(from >= 0) & (mask)(from <= STENCIL), t, differences[0] + from * differences[1]);
}

/* All lanes hold one law. Every node starts from the tangent at the median, so the lanes change no bit. */
static void fill_table(const laws *law, table *guesses) {
    double t[TABLE_SIZE], run[TABLE_SIZE];
    vec middle_level = splat(log(WS_LOG_2)), middle_run, middle = solve(law, middle_level, splat(NAN), &middle_run);
    for (int i = 0; i < TABLE_SIZE; i += LANES) {
        vec level = {0};
        FOR_LANES(lane) level[lane] = TABLE_LOW + (i + lane) * TABLE_STEP;
        *(vec *)(t + i) = solve(law, level, middle + (level - middle_level) * middle_run, (vec *)(run + i));
        miss_at(law, level, *(vec *)(t + i), (vec *)(run + i)); /* the search's slope is from a step earlier */
    }
    for (int i = 0; i + STENCIL <= TABLE_SIZE; i++) interpolate(t + i, run + i, guesses->differences[i]);
    for (int i = 0; i < TABLE_SIZE; i += LANES) {
        vec level = {0}, unused;
        FOR_LANES(lane) level[lane] = TABLE_LOW + (i + lane + 0.5) * TABLE_STEP;
        vec miss = miss_at(law, level, guess(guesses, level), &unused);
        FOR_LANES(lane) guesses->is_exact[i + lane] = fabs(miss[lane]) < EXACT;
    }
}

static vec searched(const laws *law, const table *guesses, vec log_sf) {
    vec level = vlog(-log_sf), run, log_jacobian;
    vec t = guesses ? guess(guesses, level) : splat(NAN), place = (level - TABLE_LOW) / TABLE_STEP;
    mask exact = {0};
    FOR_LANES(lane)
        if (guesses && place[lane] >= 0 && place[lane] < TABLE_SIZE - 1)
            exact[lane] = -guesses->is_exact[(int)place[lane]];
    if (!all(exact)) t = choose(exact, t, solve(law, level, t, &run));
    return choose((mask)(level == level), point_on_line(support_of(law->kernel), t, &log_jacobian).x, level);
}

void ws_quantiles(const ws_kernel *kernel, const double *phi, size_t stride, size_t count, const double *log_sf,
                  double *x) {
    laws law = {.kernel = kernel};
    table guesses;
    vec given[BLOCK], found[BLOCK];
    int tabled = !kernel->quantile && !stride && count >= TABLE_WORTH;
    for (size_t i = 0, vecs; i < count; i += vecs * LANES) {
        size_t left = count - i;
        if (stride || i == 0) gather_rows(phi + i * stride, stride, left, kernel->size, law.phi), find_ends(&law);
        if (tabled && i == 0) fill_table(&law, &guesses);
        int whole = !stride && left >= BLOCK * LANES;
        vecs = whole ? BLOCK : 1;
        if (!whole) gather_rows(log_sf + i, 1, left, 1, given);
        const vec *source = whole ? (const vec *)(log_sf + i) : given;
        if (kernel->quantile) kernel->quantile(law.phi, vecs, source, found);
        for (size_t v = 0; v < vecs; v++) {
            vec wanted = source[v];
            if (!kernel->quantile) found[v] = searched(&law, tabled ? &guesses : NULL, wanted);
            if (kernel->ends) found[v] = vmin(law.high, vmax(law.low, found[v]));
            found[v] = choose((mask)(wanted == 0), law.low, found[v]);
            found[v] = choose((mask)(wanted == -INFINITY), law.high, found[v]);
            if (whole) ((vec *)(x + i))[v] = found[v];
        }
        if (!whole) scatter_rows(found, 1, left, 1, x + i);
    }
}
