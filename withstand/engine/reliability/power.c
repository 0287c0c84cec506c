/* R for a power pair. On the scale of H every strength and stress is exponential, so going up from zero they are
 * competing risks, and R is the chance that enough stresses come before enough strengths. For a power of the cdf they
 * come down from the top. Every term is positive, so nothing cancels.
 *
 * Source: Bhattacharyya and Johnson (1974) give R for exponential laws. The sum of positive terms is our own. */
#include "math/chain_rule.h"
#include "reliability.h"

/* Past this log of the ratio the logit is a straight line to the last digit. */
#define STRAIGHT 100.0
/* With more strengths or stresses to count than this, the integral is quicker than the sum. */
#define LONGEST_SUM 1000

/* With one stress, the odds that it comes before `needed` of k strengths are prod(1 + 1 / (j ratio)) - 1. */
static void one_stress(double k, int needed, vec log_ratio, int order, vec *out) {
    vec inverse = vexp(-log_ratio), odds = {0}, one = splat(1), log_scale = {0}, first = {0}, second = {0};
    for (int j = needed - 1; j >= 0; j--) {
        vec term = inverse * (1 / (k - j));
        odds += term * (one + odds);
        mask large = (mask)(odds > 0x1p700);
        if (any(large)) {
            odds = choose(large, odds * 0x1p-600, odds), one = choose(large, one * 0x1p-600, one);
            log_scale += choose(large, splat(600 * WS_LOG_2), splat(0));
        }
        if (order < 1) continue;
        /* The stress loses if every one of these strengths comes first, each with the chance `sooner`. */
        vec sooner = 1 / (1 + term);
        ws_slopes log_sooner = slopes_of_log_chance_in_logit(sooner, term * sooner);
        first += log_sooner.d[1], second += log_sooner.d[2];
    }
    ws_slopes losing = slopes_of_logit_in_log(one / odds);
    out[0] = vlog(odds) + log_scale, out[1] = first, out[2] = second;
    chain_in_place(-losing.d[1], -losing.d[2], 1, 2, out);
}

typedef struct {
    vec value, first, second;
} chance;

WS_INLINE void add_product(chance *sum, chance a, chance b, int order) {
    sum->value += a.value * b.value;
    if (order < 1) return;
    sum->first += a.first * b.value + a.value * b.first;
    sum->second += a.second * b.value + 2 * a.first * b.first + a.value * b.second;
}

/* Carries the chance of each state (i stresses, j strengths) across the lattice, a row of i at a time. */
static void lattice(const ws_system *system, int strengths, int stresses, vec log_ratio, int order, vec *out) {
    const chance none = {{0}, {0}, {0}}, sure = {splat(1), {0}, {0}};
    chance arriving[strengths], won = none, lost = none;
    vec ratio = vexp(log_ratio);
    for (int j = 0; j < strengths; j++) arriving[j] = j ? none : sure;
    for (int i = 0; i < stresses; i++) {
        chance along = none;
        for (int j = 0; j < strengths; j++) {
            chance here = arriving[j];
            here.value += along.value, here.first += along.first, here.second += along.second;
            vec hazard = (system->k - j) * ratio, share = 1 / ((system->stresses - i) + hazard);
            vec stress = (system->stresses - i) * share, strength = hazard * share;
            ws_slopes next = slopes_of_chance_in_logit(strength, stress);
            arriving[j] = along = none;
            add_product(&arriving[j], here, (chance){stress, -next.d[1], -next.d[2]}, order);
            add_product(&along, here, (chance){strength, next.d[1], next.d[2]}, order);
        }
        add_product(&lost, along, sure, order);
    }
    for (int j = 0; j < strengths; j++) add_product(&won, arriving[j], sure, order);
    /* The smaller chance has the accurate derivatives. */
    mask rare = (mask)(won.value < lost.value);
    vec small = vmin(won.value, lost.value), large = vmax(won.value, lost.value);
    out[0] = vlog(won.value) - vlog(lost.value);
    out[1] = choose(rare, won.first, lost.first) / small, out[2] = choose(rare, won.second, lost.second) / small;
    ratios_to_logit(small / large, choose(rare, splat(1), splat(-1)), 1, 2, out);
    for (int n = 1; n <= 2; n++) out[n] = choose((mask)(small > 1e-306), out[n], splat(0));
}

/* How many of a side must have come to settle the outcome. */
static double deciding(const ws_system *system, int power, int side) {
    if (side == WS_STRENGTH) return power == WS_SF_POWER ? system->k - system->s + 1 : system->s;
    return power == WS_SF_POWER ? system->rank : system->stresses - system->rank + 1;
}

int ws_same_h(const ws_side *strength, const ws_side *stress) {
    const ws_kernel *kernel = strength->kernel;
    if (!kernel || kernel != stress->kernel || !kernel->power || strength->shift != stress->shift) return 0;
    for (int i = 0; i < kernel->size; i++) {
        if (i == kernel->multiplier) continue;
        if (strength->slot[i] != stress->slot[i]) return 0;
        if (stress->slot[i] < 0 && strength->known[i] != stress->known[i]) return 0;
    }
    return 1;
}

int ws_power_route(const ws_model *model) {
    const ws_side *strength = &model->side[WS_STRENGTH], *stress = &model->side[WS_STRESS];
    int power = strength->kernel->power;
    if (model->event != WS_S_OUT_OF_K || strength->truncation != stress->truncation) return 0;
    if (power == WS_CDF_POWER && stress->truncation > -INFINITY) return 0;
    for (int side = 0; side < 2; side++)
        if (deciding(&model->system, power, side) > LONGEST_SUM) return 0;
    return power;
}

void ws_power_logit(const ws_system *system, int power, vec log_ratio, int order, vec *out) {
    int upward = power == WS_SF_POWER;
    int strengths = (int)deciding(system, power, WS_STRENGTH), stresses = (int)deciding(system, power, WS_STRESS);
    vec inside = vmin(splat(STRAIGHT), vmax(splat(-STRAIGHT), log_ratio));
    mask beyond = (mask)(vabs(log_ratio) > STRAIGHT);
    if (system->stresses == 1)
        one_stress(system->k, strengths, inside, order, out);
    else
        lattice(system, strengths, stresses, inside, order, out);
    out[0] -=
        choose(beyond, (log_ratio - inside) * choose((mask)(inside > 0), splat(stresses), splat(strengths)), splat(0));
    for (int n = 0; n <= order && !upward; n++) out[n] = -out[n];
}

void ws_power_logits(const ws_system *system, int power, int order, size_t count, const double *log_ratio,
                     double *out) {
    vec at = {0}, jet[3];
    for (size_t i = 0; i < count; i += LANES) {
        gather_rows(log_ratio + i, 1, count - i, 1, &at);
        ws_power_logit(system, power, at, order, jet);
        scatter_rows(jet, order + 1, count - i, order + 1, out + i * (order + 1));
    }
}
