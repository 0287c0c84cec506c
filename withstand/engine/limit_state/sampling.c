#include "sampling.h"

#include <stdlib.h>

#include "math/jet.h"

#define STANDARD_ERRORS 3
/* Doubling the lines cuts the error by at most this, so a spread that falls by more has done so by chance. */
#define BEST_GAIN 2.8
#define LITTLE_WORK 0.02    /* as a share of the most */
#define LEAST_ERROR 4e-4    /* what the tables of quantiles, the roots and the reach of a scan may leave */
#define CUBATURE_MARGIN 1.5 /* on its own estimate of its error, which is no bound */
#define LEAST_RESAMPLED 128
#define RESAMPLED_SHARE 4

/* By accuracy: the error to reach, for one way of failing and for several; and the most work, in a formula's steps. */
static const struct {
    double of_one, of_several, work;
} AIMS[] = {
    [WS_FULL] = {1e-3, 3e-3, 3e9},
    [WS_FAIR] = {3e-3, 6e-3, 2e8},
    [WS_ROUGH] = {3e-2, 3e-2, 1e7},
    [WS_CRUDE] = {1, 1, 0},
};

static double standard_error(const ws_cell *cell) {
    double mean = ws_chance_of(cell), squares = 0;
    for (int r = 0; r < WS_SCRAMBLINGS && mean > 0; r++)
        squares += pow(cell->sum[r] * WS_SCRAMBLINGS / cell->lines / mean - 1, 2);
    return mean * sqrt(squares / (WS_SCRAMBLINGS * (WS_SCRAMBLINGS - 1)));
}

static void add_lines(const ws_cell *cell, size_t first, size_t last, double *sum) {
    vec y[cell->partition->space->size], crossings;
    for (size_t n = first; n < last; n += LANES)
        *(vec *)(sum + n % WS_SCRAMBLINGS) += ws_cell_lines(cell, n, y, &crossings);
}

static double work_of(const ws_cell *cell) {
    const ws_space *space = cell->partition->space;
    double probes = 2 * cell->scan.reach / cell->scan.spacing + 8, m = space->size;
    return cell->lines *
           (probes * (5 * m + space->model->limit_state->steps) + m * (40 + (m + cell->partition->count) / 4));
}

/* Returns the chance, and leaves its error. */
static double refine(ws_sampling *sampling, int accuracy) {
    int count = sampling->partition.count;
    int is_single = count == 1 || sampling->partition.space->model->limit_state->comparisons == 1;
    for (ws_cell *cell = sampling->cell; cell < sampling->cell + count && accuracy != WS_CRUDE; cell++) {
        if (!ws_flare_cell(cell)) continue;
        for (int r = 0; r < WS_SCRAMBLINGS; r++) cell->sum[r] = 0;
        add_lines(cell, 0, cell->lines, cell->sum);
        cell->error = standard_error(cell);
    }
    for (double work = 0;;) {
        double aim =
            is_single || work < LITTLE_WORK * AIMS[accuracy].work ? AIMS[accuracy].of_one : AIMS[accuracy].of_several;
        double chance = 0, squares = 0, best_gain = 0;
        ws_cell *neediest = NULL;
        for (ws_cell *cell = sampling->cell; cell < sampling->cell + count; cell++) chance += ws_chance_of(cell);
        for (ws_cell *cell = sampling->cell; cell < sampling->cell + count && chance > 0; cell++) {
            double square = pow(cell->error / chance, 2);
            if (square / work_of(cell) > best_gain) best_gain = square / work_of(cell), neediest = cell;
            squares += square;
        }
        sampling->error = STANDARD_ERRORS * sqrt(squares);
        if (!neediest || sampling->error <= aim || (work += work_of(neediest)) > AIMS[accuracy].work) return chance;
        add_lines(neediest, neediest->lines, 2 * neediest->lines, neediest->sum);
        neediest->lines *= 2;
        neediest->error = fmax(standard_error(neediest), neediest->error / BEST_GAIN);
    }
}

/* Sets up the cells of the region where the space's margin is not above 0, and returns a first estimate of its chance.
 */
static double lay_out(ws_sampling *sampling, ws_space *space) {
    ws_partition *partition = &sampling->partition;
    int m = space->size, found = ws_find_design_points(space, partition->point);
    /* A margin that is level, or never reaches 0, leads to no point. Lines may still meet the region. */
    if (!found) partition->point[0] = (ws_design){.direction = {1}};
    partition->count = found ? found : 1;
    free(sampling->spreads);
    if (!(sampling->spreads = malloc(partition->count * m * m * sizeof(double)))) return NAN;
    double chance = 0;
    for (int k = 0; k < partition->count; k++) {
        ws_cell *cell = &sampling->cell[k];
        cell->partition = partition, cell->point = &partition->point[k], cell->spread = sampling->spreads + k * m * m;
        if (ws_adapt_cell(cell, !found)) return NAN;
        cell->error = standard_error(cell), chance += ws_chance_of(cell);
    }
    return chance;
}

/* It must also agree with the first lines, which look elsewhere. */
static int settles_by_cubature(ws_sampling *sampling, int accuracy) {
    const ws_cell *cell = sampling->cell;
    double aim = AIMS[accuracy].of_one, first = ws_chance_of(cell);
    if (!cell->is_smooth || accuracy == WS_CRUDE || cell->partition->space->size == 1) return 0;
    ws_cubature *found = &sampling->cubature;
    ws_settle_cubature(cell, aim / CUBATURE_MARGIN, found);
    if (fabs(found->chance - first) > 2 * STANDARD_ERRORS * cell->error + aim * first) found->count = 0;
    sampling->error = CUBATURE_MARGIN * found->error;
    return found->count;
}

static double logit_of(const ws_space *space, double chance) {
    return space->sign * (log1p(-fmin(chance, 1)) - log(chance));
}

double ws_sample_logit(ws_sampling *sampling, ws_space *space, int accuracy) {
    vec origin[space->size + 1];
    clear(origin, space->size);
    sampling->partition.space = space, sampling->partition.count = 0, sampling->error = 0, space->sign = 1;
    sampling->cubature.count = 0;
    int holds = ws_margin(space, WS_EVERY_WAY, origin)[0] > 0;
    if (!space->size) return holds ? INFINITY : -INFINITY;
    for (int j = 0; j < space->size; j++) sampling->partition.sobol[j] = ws_sobol_of(j);
    /* It is the rarer outcome whose chance must keep its digits. Mostly that is the one which the origin does not have.
     */
    space->sign = holds ? 1 : -1;
    double chance = lay_out(sampling, space);
    if (chance > 0.7) space->sign = -space->sign, chance = lay_out(sampling, space);
    if (isnan(chance)) return NAN;
    chance = settles_by_cubature(sampling, accuracy) ? sampling->cubature.chance : refine(sampling, accuracy);
    sampling->error = fmax(sampling->error, LEAST_ERROR);
    return logit_of(space, chance);
}

double ws_resample_logit(const ws_sampling *sampling) {
    if (sampling->cubature.count)
        return logit_of(sampling->partition.space, ws_repeat_cubature(sampling->cell, &sampling->cubature));
    double chance = 0;
    for (const ws_cell *cell = sampling->cell; cell < sampling->cell + sampling->partition.count; cell++) {
        double sum[WS_SCRAMBLINGS] = {0};
        size_t lines = cell->lines;
        if (lines > LEAST_RESAMPLED)
            lines = lines < RESAMPLED_SHARE * LEAST_RESAMPLED ? LEAST_RESAMPLED : lines / RESAMPLED_SHARE;
        add_lines(cell, 0, lines, sum);
        for (int r = 0; r < WS_SCRAMBLINGS; r++) chance += sum[r] / lines;
    }
    return logit_of(sampling->partition.space, chance);
}
