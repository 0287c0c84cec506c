#include "concentrated.h"

#include "pairs.h"
#include "support.h"

/* How near theta T must be to d, in logs: for the last Hessian to serve as the information, and to count at all. */
#define CENTRED 3e-8
#define ROUGHLY_CENTRED 1e-4
#define CENTRING_PASSES 8
/* After a long move the series for the multiplier says no more than its first term. */
#define LARGEST_BEND 0.1
/* Censored units count toward a group's scale up to this many, so that one without failures still has a scale. */
#define CENSORED_SCALE 10
/* A climb that has come within this share of the sample's range of a pole of the density does not turn back. */
#define AT_POLE 1e-8
/* In a log. Terms that have grown by this much, and cancel, still leave seven digits. */
#define NEAR 20
#define SECOND_ORDER_SIZE ((WS_FAMILY_PARAMETERS + 1) * (WS_FAMILY_PARAMETERS + 2) / 2)

/* A concentrated side's last finite evaluation in each lane: where it was, and the packed jet of log(theta T / d), from
 * which the next one predicts its multiplier. */
typedef struct {
    vec at[WS_FAMILY_PARAMETERS], excess[SECOND_ORDER_SIZE];
} anchor;

typedef struct {
    const ws_group *group;
    anchor *side;
    vec *phi;     /* in the model's coordinates */
    vec *hessian; /* of each lane's last finite evaluation */
} climb;

static void plan_group(ws_group *group, const uint64_t *owners, const int *is_real) {
    const ws_model *model = group->model;
    group->concentrated = 0, group->size = 0, group->irregular = 0;
    group->record = NULL, group->known = NULL, group->levelled = NULL;
    FOR_SIDES(s, group->sides) group->irregular |= model->side[s].kernel->ends || model->side[s].kernel->breaks;
    for (int i = 0; i < model->size; i++) group->index[i] = owners[i] & group->sides ? 0 : -1;
    FOR_SIDES(s, group->sides) {
        if (group->irregular || !group->data->side[s].reducible) continue;
        int slot = model->side[s].slot[model->side[s].kernel->multiplier];
        if (slot >= 0 && owners[slot] == (uint64_t)1 << s) group->concentrated |= owners[slot], group->index[slot] = -1;
    }
    for (int i = 0; i < model->size; i++) {
        if (group->index[i] < 0) continue;
        group->place[group->size] = i, group->is_real[group->size] = is_real[i];
        group->index[i] = group->size++;
    }
}

int ws_find_groups(const ws_model *model, const ws_data *data, ws_group *groups) {
    uint64_t owners[model->size + 1], taken = 0;
    int is_real[model->size + 1], count = 0;
    ws_describe_coordinates(model, owners, is_real);
    for (int s = 0; s < model->sides; s++) {
        if (taken >> s & 1 || !data->side[s].terms) continue;
        uint64_t sides = (uint64_t)1 << s, before = 0;
        if (has_pairs(model, data)) sides = 1 << WS_STRENGTH | 1 << WS_STRESS;
        while (sides != before) {
            before = sides;
            for (int i = 0; i < model->size; i++) sides |= owners[i] & sides ? owners[i] : 0;
        }
        ws_group *group = &groups[count++];
        group->model = model, group->data = data, group->sides = sides, taken |= sides;
        plan_group(group, owners, is_real);
    }
    return count;
}

void ws_hold_coordinate(ws_group *group, int slot) {
    for (int n = group->index[slot]; n + 1 < group->size; n++) {
        group->place[n] = group->place[n + 1], group->is_real[n] = group->is_real[n + 1];
        group->index[group->place[n]] = n;
    }
    group->index[slot] = -1, group->size--;
}

vec ws_group_scale(const ws_group *group) {
    vec scale = {0};
    FOR_SIDES(s, group->sides)
        scale += vmax(group->data->side[s].failures, vmin(group->data->side[s].units, splat(CENSORED_SCALE)));
    return scale;
}

/* Sets the multiplier where, to second order, theta T = d. */
static void predict_multiplier(const ws_kernel *kernel, const anchor *side, vec *own) {
    int p = kernel->size, m = kernel->multiplier;
    vec move[WS_FAMILY_PARAMETERS], excess = side->excess[0], bend = {0}, per_unit = -1 / side->excess[1 + m];
    for (int i = 0; i < p; i++) {
        move[i] = own[i] - side->at[i];
        if (i != m) excess += side->excess[1 + i] * move[i];
    }
    move[m] = excess * per_unit;
    for (int i = 0, n = 1 + p; i < p; i++)
        for (int j = i; j < p; j++, n++) bend += (i == j ? 0.5 : 1) * side->excess[n] * move[i] * move[j];
    own[m] = side->at[m] + move[m] + choose((mask)(vabs(bend) < LARGEST_BEND), bend * per_unit, splat(0));
}

/* With theta at its best, the log-likelihood is rest - d log(total / d) - d, whatever theta they were taken at. */
static void concentrate_sums(int p, vec failures, const vec *total, vec *jet, vec *excess) {
    vec inverse = 1 / total[0];
    excess[0] = vlog(total[0] / failures);
    for (int i = 1; i <= p; i++) excess[i] = total[i] * inverse;
    for (int i = 1, n = 1 + p; i <= p; i++)
        for (int j = i; j <= p; j++, n++) excess[n] = total[n] * inverse - excess[i] * excess[j];
    for (int n = 0; n < packed_size(p, 2); n++) jet[n] -= failures * excess[n];
    jet[0] -= failures;
}

static void add_concentrated(climb *state, int s, mask active, vec *jet) {
    const ws_group *group = state->group;
    const ws_side *side = &group->model->side[s];
    anchor *last = &state->side[s];
    int p = side->kernel->size, size = packed_size(p, 2), slot[WS_FAMILY_PARAMETERS];
    vec own[WS_FAMILY_PARAMETERS], packed[WS_JET_SIZE], total[WS_JET_SIZE], excess[SECOND_ORDER_SIZE];
    side_coordinates(side, state->phi, own);
    predict_multiplier(side->kernel, last, own);
    ws_side_power_sums(side->kernel, group->data, s, own, 2, packed, total);
    concentrate_sums(p, group->data->side[s].failures, total, packed, excess);
    mask keep = active & is_finite(packed[size - 1] + packed[0]) & (mask)(excess[1 + side->kernel->multiplier] != 0);
    for (int n = 0; n < size; n++) last->excess[n] = choose(keep, excess[n], last->excess[n]);
    for (int i = 0; i < p; i++) {
        last->at[i] = choose(keep, own[i], last->at[i]);
        slot[i] = side->slot[i] < 0 ? -1 : group->index[side->slot[i]];
    }
    ws_add_packed(packed, p, slot, 1, 2, group->size, jet);
}

static void keep_record(const ws_group *group, const vec *phi, mask counts, vec value) {
    ws_record *record = group->record;
    for (int n = 0; n < group->size; n++)
        if (!group->is_real[n]) counts &= (mask)(vabs(phi[n] - record->centre[group->place[n]]) < NEAR);
    record->highest = choose(counts, vmax(value, record->highest), record->highest);
}

/* Toward a pole of the density the likelihood rises for ever. Clearing the derivatives there ends the climb. */
static void stop_at_poles(const ws_group *group, const vec *phi, vec *jet) {
    FOR_SIDES(s, group->sides) {
        mask lost = ws_nears_pole(&group->model->side[s], &group->data->side[s], phi, 1, AT_POLE);
        for (int n = 1; n < dense_size(group->size, 2); n++) jet[n] = choose(lost, splat(0), jet[n]);
    }
}

static void evaluate(void *context, const vec *phi, mask active, vec *jet) {
    climb *state = context;
    const ws_group *group = state->group;
    int q = group->size;
    for (int n = 0; n < q; n++) state->phi[group->place[n]] = phi[n];
    clear(jet, dense_size(q, 2));
    FOR_SIDES(s, group->concentrated) add_concentrated(state, s, active, jet);
    uint64_t plain = group->sides & ~group->concentrated;
    if (plain) ws_add_blocks(group->model, group->data, plain, state->phi, group->index, 2, q, jet);
    if (group->irregular) stop_at_poles(group, state->phi, jet);
    mask keep = active & is_finite(jet[0]);
    if (group->record) keep_record(group, phi, keep, jet[0]);
    for (int n = 0; n < q * q; n++) state->hessian[n] = choose(keep, jet[1 + q + n], state->hessian[n]);
}

static void restart(climb *state) {
    const ws_group *group = state->group;
    clear(state->hessian, group->size * group->size);
    FOR_SIDES(s, group->concentrated) {
        const ws_side *side = &group->model->side[s];
        side_coordinates(side, state->phi, state->side[s].at);
        for (int n = 0; n < packed_size(side->kernel->size, 2); n++)
            state->side[s].excess[n] = splat(n == 1 + side->kernel->multiplier);
    }
}

static mask off_centre(const climb *state, double tolerance) {
    mask off = {0};
    FOR_SIDES(s, state->group->concentrated) off |= (mask)(vabs(state->side[s].excess[0]) > tolerance);
    return off;
}

/* Puts a multiplier back. At the maximum it adds d u u' to the information, where u is the gradient of log(theta T). */
static void restore_multiplier(const climb *state, int s, vec *information) {
    const ws_side *side = &state->group->model->side[s];
    const vec *u = state->side[s].excess + 1;
    int p = state->group->model->size, m = side->kernel->multiplier;
    vec own[WS_FAMILY_PARAMETERS], failures = state->group->data->side[s].failures;
    side_coordinates(side, state->phi, own);
    predict_multiplier(side->kernel, &state->side[s], own);
    state->phi[side->slot[m]] = own[m];
    for (int i = 0; i < side->kernel->size; i++)
        for (int j = 0; j < side->kernel->size && side->slot[i] >= 0; j++)
            if (side->slot[j] >= 0) information[side->slot[i] * p + side->slot[j]] += failures * (u[i] * u[j]);
}

mask ws_climb(const ws_group *group, const vec *start, mask active, vec *maximum) {
    int p = group->model->size, q = group->size;
    vec phi[q + 1], jet[dense_size(q, 2)], hessian[q * q + 1], *information = maximum + 1 + p;
    anchor sides[group->model->sides];
    climb state = {group, sides, maximum + 1, hessian};
    ws_objective objective = {q, group->is_real, ws_group_scale(group), evaluate, &state, group->known,
                              group->levelled};
    for (int n = 0; n < p; n++) state.phi[n] = start[n];
    for (int n = 0; n < q; n++) phi[n] = start[group->place[n]];
    restart(&state);
    mask found = ws_maximise(&objective, active, phi, maximum), off;
    for (int pass = 0; pass < CENTRING_PASSES && any(off = found & off_centre(&state, CENTRED)); pass++)
        evaluate(&state, phi, off, jet);
    clear(information, p * p);
    for (int i = 0; i < q; i++) {
        state.phi[group->place[i]] = phi[i];
        for (int j = 0; j < q; j++) information[group->place[i] * p + group->place[j]] = -hessian[i * q + j];
    }
    FOR_SIDES(s, group->concentrated) restore_multiplier(&state, s, information);
    return found & ~off_centre(&state, ROUGHLY_CENTRED);
}
