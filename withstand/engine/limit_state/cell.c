/* The law of the lines is fitted to where the probability lies, by the cross-entropy method (Rubinstein and Kroese
 * 2004): each round takes the weighted mean and covariance of the last one's lines. With many variables most of those
 * figures are noise, so each is shrunk by its standard error. */
#include "cell.h"

#include <stdlib.h>

#include "math/jet.h"
#include "math/special.h"

#define MOST_ROUNDS 12
/* A round has this many lines for each variable, unless all the cells' together would be too many. */
#define FEWEST_LINES 128
#define LINES_A_VARIABLE 24
#define MOST_FIRST_LINES 16384
/* The weights are evened out, by a power below 1, until they count as this share of the lines. */
#define LEAST_EFFECTIVE_SHARE 0.15
/* A round that would move the law by less than this, as a Kullback-Leibler divergence, is the last. */
#define SETTLED 0.01
/* A scan ends where the normal density is this many factors of e below the cell's probability. */
#define SCAN_DEPTH 9.0
#define WIDEST_SPACING 3.0
#define USUAL_SPACING 0.5
#define FINEST_SPACING (1.0 / 32)
#define SCAN_LINES 32
/* The most flare, in one dimension; with more of them it falls by this power, since each adds to the weights' variance.
 * These and the rule of ws_flare_cell are from trials on benchmarks/limit_states.py. */
#define MOST_FLARE 0.7
#define FLARE_POWER 0.4
#define FARTHEST_Y 25.0 /* beyond which the normal density of y would underflow */

static vec start_of_cell(const ws_cell *cell, const vec *through) {
    const ws_partition *partition = cell->partition;
    int m = partition->space->size;
    vec from = splat(-INFINITY);
    for (const ws_design *other = partition->point; other < partition->point + partition->count; other++) {
        if (other == cell->point) continue;
        vec lead = splat(fmax(cell->point->index, 0) - fmax(other->index, 0));
        for (int i = 0; i < m; i++) lead += other->direction[i] * through[i];
        from = vmax(from, lead / fmax(1 - cosine_between(m, other, cell->point), 1e-9));
    }
    return from;
}

vec ws_cell_lines_at(const ws_cell *cell, const vec *y, vec *crossings) {
    ws_space *space = cell->partition->space;
    int m = space->size, d = m - 1;
    vec through[m], direction[m], base[m], along[m];
    for (int i = 0; i < m; i++) {
        through[i] = splat(cell->centre[i]), direction[i] = splat(cell->point->direction[i]);
        for (int j = 0; j < d; j++) through[i] += cell->spread[i * d + j] * y[j];
    }
    ws_scores_of(space, through, base), ws_scores_of(space, direction, along);
    vec chance = ws_line_chances(space, &(ws_lines){base, along, start_of_cell(cell, through)}, cell->scan, crossings);
    vec log_weight = (inner(d, y, y) - inner(m, through, through)) / 2 + cell->log_determinant;
    return vexp(vlog(chance) + log_weight);
}

vec ws_cell_lines(const ws_cell *cell, size_t first, vec *y, vec *crossings) {
    vec squares = {0}, stretch = splat(1);
    int scrambling = cell->first_scrambling + first % WS_SCRAMBLINGS;
    for (int j = 0; j < cell->partition->space->size - 1; j++) {
        uint32_t digits = ws_sobol_digits(&cell->partition->sobol[j], first / WS_SCRAMBLINGS);
        FOR_LANES(lane) y[j][lane] = ws_scrambled(digits, j, scrambling + lane);
        vec z = y[j] = vnormal_quantile(vlog(y[j]));
        if (!cell->flare[j]) continue;
        vec rising = vexp(cell->flare[j] * z), falling = 1 / rising;
        y[j] = vmax(splat(-FARTHEST_Y), vmin(splat(FARTHEST_Y), (rising - falling) / (2 * cell->flare[j])));
        squares += z * z - y[j] * y[j], stretch *= (rising + falling) / 2;
    }
    return ws_cell_lines_at(cell, y, crossings) * stretch * vexp(squares / 2);
}

/* The standard normal law across the direction, by Householder's reflection of the axis that is nearest to it. The
 * other axes hardly move, and those that matter most come first, where Sobol's points are most even. */
static void start_law(ws_cell *cell, int m) {
    const double *a = cell->point->direction;
    int order[m];
    for (int i = 0; i < m; i++) {
        int place = i;
        for (; place > 0 && fabs(a[order[place - 1]]) < fabs(a[i]) - 1e-3; place--) order[place] = order[place - 1];
        order[place] = i, cell->centre[i] = cell->flare[i] = 0;
    }
    int pivot = order[0];
    for (int i = 0; i < m; i++) {
        double mirror = (a[i] + (i == pivot ? copysign(1, a[i]) : 0)) / (1 + fabs(a[pivot]));
        for (int j = 1; j < m; j++) cell->spread[i * (m - 1) + j - 1] = (i == order[j]) - mirror * a[order[j]];
    }
    cell->log_determinant = 0;
}

static void widen(ws_cell *cell, int m, double factor) {
    for (int n = 0; n < m * (m - 1); n++) cell->spread[n] *= factor;
    cell->log_determinant += (m - 1) * log(factor);
}

/* A round's lines, with room for their moments. */
typedef struct {
    int d, lines;
    double *weight, *y, *mean, *covariance;
} round_of_lines;

/* Returns the largest weight. */
static double take_round(ws_cell *cell, round_of_lines *round) {
    vec y[round->d + 1], crossings;
    double largest = 0;
    for (int n = 0; n < round->lines; n += LANES) {
        *(vec *)(round->weight + n) = ws_cell_lines(cell, n, y, &crossings);
        scatter_rows(y, round->d, LANES, round->d, round->y + n * round->d);
    }
    for (int r = 0; r < WS_SCRAMBLINGS; r++) cell->sum[r] = 0;
    for (int n = 0; n < round->lines; n++)
        cell->sum[n % WS_SCRAMBLINGS] += round->weight[n], largest = fmax(largest, round->weight[n]);
    cell->lines = round->lines;
    return largest;
}

/* Makes the weights add up to 1, and evens them out if a few prevail. Returns the sum of their squares. */
static double normalise(round_of_lines *round, double largest) {
    for (int n = 0; n < round->lines; n++) round->weight[n] /= largest;
    for (int tries = 0;; tries++) {
        double sum = 0, squares = 0;
        for (int n = 0; n < round->lines; n++) sum += round->weight[n], squares += round->weight[n] * round->weight[n];
        int is_last = tries == 6 || sum * sum > LEAST_EFFECTIVE_SHARE * round->lines * squares;
        for (int n = 0; n < round->lines; n++)
            round->weight[n] = is_last ? round->weight[n] / sum : pow(round->weight[n], 0.7);
        if (is_last) return squares / (sum * sum);
    }
}

static double shrunk(double value, double by) { return copysign(fmax(fabs(value) - by, 0), value); }

/* Equal weights would give the moments of y's own law, so only the departure from them is summed. */
static void take_moments(round_of_lines *round, double squares) {
    int d = round->d;
    double *mean = round->mean, *covariance = round->covariance, common = 0;
    for (int n = 0; n < d * (d + 1); n++) mean[n] = 0;
    for (int n = 0; n < round->lines; n++) {
        double weight = round->weight[n] - 1.0 / round->lines, *y = round->y + n * d;
        for (int i = 0; i < d; i++) {
            mean[i] += weight * y[i];
            for (int j = 0; j <= i; j++) covariance[i * d + j] += weight * y[i] * y[j];
        }
    }
    for (int i = 0; i < d; i++) {
        for (int j = 0; j <= i; j++) covariance[i * d + j] += (i == j) - mean[i] * mean[j];
        common += covariance[i * d + i] / d;
    }
    double noise = sqrt(fmax(squares - 1.0 / round->lines, 0) * 2 * log(fmax(d / 2.0, 1)));
    for (int i = 0; i < d; i++) {
        mean[i] = shrunk(mean[i], noise);
        for (int j = 0; j < i; j++) covariance[i * d + j] = shrunk(covariance[i * d + j], 1.5 * noise * common);
        covariance[i * d + i] = fmax(common + shrunk(covariance[i * d + i] - common, 1.5 * noise * common), 0.1);
    }
}

/* In place, the lower Cholesky factor. No pivot may fall below a tenth of its variance, so it always succeeds. */
static void factorise_boldly(int d, double *a) {
    for (int i = 0; i < d; i++)
        for (int j = 0; j <= i; j++) {
            double rest = a[i * d + j];
            for (int k = 0; k < j; k++) rest -= a[i * d + k] * a[j * d + k];
            a[i * d + j] = i == j ? sqrt(fmax(rest, 0.1 * a[i * d + i])) : rest / a[j * d + j];
        }
}

static double divergence(const round_of_lines *round) {
    double sum = 0, *factor = round->covariance;
    for (int i = 0, d = round->d; i < d; i++) {
        sum += round->mean[i] * round->mean[i] - 1 - 2 * log(factor[i * d + i]);
        for (int j = 0; j <= i; j++) sum += factor[i * d + j] * factor[i * d + j];
    }
    return sum / 2;
}

static void move_law(ws_cell *cell, const round_of_lines *round) {
    int d = round->d;
    for (int i = 0; i <= d; i++) {
        double *row = cell->spread + i * d;
        for (int j = 0; j < d; j++) cell->centre[i] += row[j] * round->mean[j];
        for (int j = 0; j < d; j++) {
            row[j] *= round->covariance[j * d + j];
            for (int k = j + 1; k < d; k++) row[j] += row[k] * round->covariance[k * d + j];
        }
    }
    for (int j = 0; j < d; j++) cell->log_determinant += log(round->covariance[j * d + j]);
}

typedef struct {
    double crossings, most_crossings;
} survey;

static survey survey_at(ws_cell *cell, double spacing) {
    vec y[cell->partition->space->size], crossings;
    survey found = {0, 0};
    cell->scan.spacing = spacing;
    for (int n = 0; n < SCAN_LINES; n += LANES) {
        ws_cell_lines(cell, n, y, &crossings);
        FOR_LANES(lane)
            found.crossings += crossings[lane], found.most_crossings = fmax(found.most_crossings, crossings[lane]);
    }
    return found;
}

/* A wide spacing serves where no line crosses twice. Otherwise it must find all that a much finer one does. */
static void choose_spacing(ws_cell *cell) {
    const ws_partition *partition = cell->partition;
    double spacing = USUAL_SPACING, fine = 0.37 * spacing;
    survey found = survey_at(cell, fine);
    int is_simple = found.most_crossings <= 1 && partition->count == 1;
    if (is_simple) spacing = WIDEST_SPACING;
    cell->is_smooth = is_simple && ws_is_smooth(partition->space, cell->point->way);
    while (found.most_crossings > 2 && spacing > FINEST_SPACING && survey_at(cell, spacing).crossings < found.crossings)
        found = survey_at(cell, 0.37 * (spacing /= 2));
    cell->scan.spacing = spacing;
}

int ws_adapt_cell(ws_cell *cell, int is_guess) {
    int m = cell->partition->space->size, d = m - 1, lines = d ? FEWEST_LINES : WS_SCRAMBLINGS;
    while (lines < LINES_A_VARIABLE * d && lines * cell->partition->count < MOST_FIRST_LINES) lines *= 2;
    double *room = malloc((lines + d) * m * sizeof(double)), index = cell->point->index;
    if (!room) return -1;
    round_of_lines round = {d, lines, room, room + lines, room + lines * m, room + lines * m + d};
    cell->scan = (ws_scan){index + 0.01, USUAL_SPACING, fmax(index + 4, WS_TABLE_REACH)};
    /* Each cell has its own, or those that mirror each other would make the same error. */
    cell->first_scrambling = 2 * WS_SCRAMBLINGS * (cell->point - cell->partition->point);
    start_law(cell, m);
    choose_spacing(cell);
    cell->unevenness = 0;
    for (int n = 1; n <= MOST_ROUNDS; n++) {
        double largest = take_round(cell, &round);
        if (n == MOST_ROUNDS || !d || (!largest && n > 3 && !cell->unevenness)) break;
        if (!largest) { /* the region is small; or far from a point that was only guessed, or from the last move */
            widen(cell, m, is_guess || cell->unevenness ? 2 : 0.25);
            continue;
        }
        cell->scan.reach = sqrt(2 * (SCAN_DEPTH - log(fmin(ws_chance_of(cell), 1))));
        double squares = normalise(&round, largest);
        cell->unevenness = sqrt(fmax(squares * lines - 1, 0));
        take_moments(&round, squares);
        factorise_boldly(d, round.covariance);
        if (divergence(&round) < SETTLED) break;
        move_law(cell, &round);
    }
    free(room);
    return 0;
}

int ws_flare_cell(ws_cell *cell) {
    int d = cell->partition->space->size - 1;
    if (cell->unevenness < 0.02) return 0;
    cell->first_scrambling += WS_SCRAMBLINGS; /* the points to which the law was fitted would give too low a chance */
    /* Where the law had to be narrowed, as across a corner, it falls off much faster than the probability does. */
    double narrowing[d], narrowed = 0, everywhere = fmin(fmax(0.5, 1.5 * cell->unevenness), 1) / pow(d, FLARE_POWER);
    for (int j = 0; j < d; j++) {
        double variance = 0;
        for (int i = 0; i <= d; i++) variance += cell->spread[i * d + j] * cell->spread[i * d + j];
        narrowed += narrowing[j] = fmin(fmax(-log(variance), 0), 1);
    }
    for (int j = 0; j < d; j++)
        cell->flare[j] = MOST_FLARE * fmax(everywhere, narrowing[j] / pow(fmax(narrowed, 1), FLARE_POWER));
    return 1;
}
