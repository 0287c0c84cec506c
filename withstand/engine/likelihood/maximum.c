#include "maximum.h"

#include "api/fit.h"
#include "math/matrix.h"
#include "search.h"

/* A log of a parameter with a larger variance than this sits on a plateau, not at a maximum. */
#define UNDETERMINED 1e10
/* A variance this many times what it would be with the other parameters known may be that of a ridge, or must be. */
#define ENTANGLED 1e3
#define INSEPARABLE 1e11
/* A real curvature changes by less than this share over the last, tiny step. */
#define STEADY 0.1
/* That step may be lost in rounding, so each coordinate is also moved by a few units in its last place. */
#define NUDGE 0x1p-50

typedef struct {
    const ws_model *model;
    const ws_data *data;
    const vec *phi, *information, *covariance;
} estimate;

static int64_t blame(int cause, uint64_t sides) { return cause | (int64_t)(sides * WS_BLAME); }

/* A multiplier is judged on the scale of log theta with the others held, since the log of a rate varies hugely with a
 * large shape. Where it has a closed maximum it needs no judging. */
static mask on_plateau(const estimate *fit, int s) {
    const ws_side *side = &fit->model->side[s];
    mask level = {0};
    for (int i = 0; i < side_size(side); i++) {
        int diagonal = side->slot[i] * (fit->model->size + 1), is_multiplier = i == side->kernel->multiplier;
        if (side->slot[i] < 0 || (is_multiplier ? fit->data->side[s].reducible : side->kernel->is_real[i])) continue;
        vec variance = fit->covariance[diagonal], own[WS_FAMILY_PARAMETERS], jet[WS_JET_SIZE];
        if (is_multiplier) {
            side_coordinates(side, fit->phi, own);
            side->kernel->log_multiplier(own, jet);
            variance = jet[1 + i] * jet[1 + i] / fit->information[diagonal];
        }
        level |= ~(mask)(vabs(variance) < UNDETERMINED);
    }
    return level;
}

/* The sides whose information is more than the likelihood's curvature: that of a resting end, or of kinks. */
static uint64_t sides_with_corners(const estimate *fit) {
    uint64_t sides = 0;
    for (int s = 0; s < fit->model->sides; s++) {
        const ws_kernel *kernel = fit->model->side[s].kernel;
        if (!fit->data->side[s].terms || !fit->data->batch->block[s].list[WS_LOG_PDF].count) continue;
        int rests = kernel->at_end[0].kind == WS_POSITIVE_AT_END || kernel->at_end[1].kind == WS_POSITIVE_AT_END;
        sides |= (uint64_t)(rests || kernel->breaks) << s;
    }
    return sides;
}

/* Where the data fix fewer combinations of the parameters than there are, the likelihood has a level ridge, and its
 * curvature along that is only a trace of how far the last evaluation was from the crest. So it changes on taking the
 * last step, which a real curvature does not. Returns the status. */
static mask find_ridges(const estimate *fit, mask found) {
    int p = fit->model->size;
    mask entangled[p + 1], suspect = {0}, status = {0};
    for (int i = 0; i < p; i++)
        suspect |= entangled[i] = found & (mask)(fit->covariance[i * p + i] * fit->information[i * p + i] > ENTANGLED);
    if (!any(suspect)) return status;
    vec jet[dense_size(p, 2)], inverse[p * p], phi[p], *negated = jet + 1 + p;
    uint64_t owners[p], cornered = sides_with_corners(fit);
    int is_real[p];
    ws_describe_coordinates(fit->model, owners, is_real);
    for (int i = 0; i < p; i++) phi[i] = fit->phi[i] * (1 + NUDGE * (1 + i));
    ws_log_likelihood(fit->model, fit->data, phi, 2, jet);
    for (int n = 0; n < p * p; n++) negated[n] = -negated[n];
    invert(p, negated, inverse);
    for (int i = 0, n = 0; i < p; i++, n += p + 1) {
        mask real = (mask)(vabs(inverse[n] / fit->covariance[n] - 1) < STEADY) &
                    (mask)(inverse[n] * fit->information[n] < INSEPARABLE);
        if (owners[i] & cornered) real = (mask)(fit->covariance[n] * fit->information[n] < INSEPARABLE);
        status |= entangled[i] & ~real & blame(WS_NO_MAXIMUM, owners[i]);
    }
    return status;
}

mask ws_maximum_likelihood(const ws_model *model, const ws_data *data, ws_group *groups, int count,
                           vec *log_likelihood, vec *phi, vec *covariance) {
    int p = model->size;
    vec information[p * p + 1], maximum[dense_size(p, 2)], *factors = maximum;
    mask status = {0};
    uint64_t estimated = 0;
    for (int s = 0; s < model->sides; s++)
        status |= ~is_finite(data->side[s].mean) & blame(WS_BAD_VALUE, (uint64_t)1 << s);
    mask valid = (mask)(status == 0);
    *log_likelihood = splat(0);
    clear(phi, p), clear(information, p * p);
    for (ws_group *group = groups; group < groups + count; group++) {
        mask cause = valid & ws_search(group, valid, phi, maximum);
        status |= cause | ((mask)(cause != 0) & blame(0, group->sides));
        *log_likelihood += maximum[0], estimated |= group->sides;
        for (int n = 0; n < p * p; n++) information[n] += maximum[1 + p + n];
    }
    for (int n = 0; n < p * p; n++) factors[n] = information[n];
    mask found = (mask)(status == 0), definite = invert(p, factors, covariance);
    estimate fit = {model, data, phi, information, covariance};
    status |= find_ridges(&fit, found);
    FOR_SIDES(s, estimated) status |= found & on_plateau(&fit, s) & blame(WS_NO_MAXIMUM, (uint64_t)1 << s);
    return status | ((mask)(status == 0) & ~definite & blame(WS_NO_MAXIMUM, estimated));
}
