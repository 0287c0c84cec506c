#include "rstar.h"

#include "likelihood/canonical.h"

/* Within this r of the estimate the formula is 0 / 0, and a line between the two near anchors stands in for it. */
#define NEAR_FIT 0.04
/* A larger r* - r says that the expansion behind it has broken down. */
#define LARGEST_SHIFT 3.0
/* So does a larger change than this over the outer half of the way. */
#define LARGEST_DRIFT 0.7
/* The last point at which it is defined is found to a thousandth of the way. */
#define HALVINGS 10
/* An anchor must land at the psi wanted, and exactly on the profile, since the formula divides by r twice. */
#define ANCHOR_FIRMNESS 10
#define ANCHOR_TOLERANCE 1e-9

/* By Gaussian elimination, after scaling each coordinate by its standard error. Destroys the matrix. */
static double determinant(const ws_profile *profile, int size, double m[size][size]) {
    double product = 1;
    for (int i = 0; i < profile->model->size; i++) {
        double unit = deviation_of(profile, i);
        for (int j = 0; j < size; j++) m[i][j] *= unit, m[j][i] *= unit;
    }
    for (int j = 0; j < size; j++) {
        int pivot = j;
        for (int i = j + 1; i < size; i++)
            if (fabs(m[i][j]) > fabs(m[pivot][j])) pivot = i;
        for (int k = j; k < size && pivot != j; k++) {
            double kept = m[j][k];
            m[j][k] = m[pivot][k], m[pivot][k] = -kept;
        }
        product *= m[j][j];
        for (int i = j + 1; i < size && product != 0; i++)
            for (int k = size - 1; k >= j; k--) m[i][k] -= m[i][j] / m[j][j] * m[j][k];
    }
    return product;
}

void ws_start_modification(ws_modification *modification, const ws_profile *profile) {
    int p = profile->model->size;
    vec jets[p][1 + p];
    double slopes[p][p], information[p][p];
    ws_find_directions(profile->model, &profile->data, profile->at_fit.phi, modification->directions);
    ws_canonical_parameter(profile->model, &profile->data, modification->directions, profile->at_fit.phi, *jets);
    for (int i = 0; i < p; i++) {
        modification->canonical[i] = jets[i][0][0];
        for (int j = 0; j < p; j++)
            slopes[i][j] = jets[i][1 + j][0], information[i][j] = profile->at_fit.information[i * p + j][0];
    }
    modification->scale = sqrt(determinant(profile, p, information)) / determinant(profile, p, slopes);
    for (int end = 0; end < 2; end++) modification->near[end].known = modification->far[end].known = 0;
}

/* Bordering with the gradient of psi takes the place of coordinates for the nuisance parameters. */
static double shift_at(const ws_modification *modification, const ws_profile *profile, const ws_local *point) {
    if (point->at_edge) return NAN;
    int p = profile->model->size;
    ws_evaluation at = profile->last;
    vec jets[p][1 + p];
    double departure[p + 1][p + 1], information[p + 1][p + 1];
    ws_canonical_parameter(profile->model, &profile->data, modification->directions, at.phi, *jets);
    departure[p][p] = information[p][p] = 0;
    for (int i = 0; i < p; i++) {
        departure[i][p] = modification->canonical[i] - jets[i][0][0];
        departure[p][i] = information[p][i] = information[i][p] = at.psi[1 + i][0];
        for (int j = 0; j < p; j++)
            departure[i][j] = jets[i][1 + j][0], information[i][j] = at.information[i * p + j][0];
    }
    double nuisance = -determinant(profile, p + 1, information);
    double q = -modification->scale * determinant(profile, p + 1, departure) / sqrt(nuisance);
    double root = signed_root(profile, at.likelihood[0][0], at.psi[0][0]), shift = log(q / root) / root;
    return fabs(shift) < LARGEST_SHIFT ? shift : NAN;
}

static void place_anchor(const ws_modification *modification, ws_profile *profile, const ws_profile_point *from,
                         double psi, ws_anchor *anchor) {
    ws_penalty penalty = ws_penalty_toward(profile, &from->is, psi, ANCHOR_FIRMNESS);
    anchor->known = 1, anchor->shift = NAN, anchor->point.is = from->is;
    if (ws_follow(profile, from, penalty, ANCHOR_TOLERANCE, &anchor->point))
        anchor->shift = shift_at(modification, profile, &anchor->point.is);
}

static const ws_anchor *near_anchor(ws_modification *modification, ws_profile *profile, int end) {
    double psi = profile->fit.is.psi + (end ? NEAR_FIT : -NEAR_FIT) * profile->standard_error;
    ws_anchor *anchor = &modification->near[end];
    if (!anchor->known && is_certain(profile)) {
        anchor->known = 1, anchor->shift = NAN, anchor->point.is = profile->fit.is;
        if (!ws_enter_profile(profile, &anchor->point))
            anchor->shift = shift_at(modification, profile, &anchor->point.is);
    }
    if (!anchor->known) place_anchor(modification, profile, &profile->fit, psi, anchor);
    return anchor;
}

/* Finds the last point short of `psi` at which the modification is defined. Where it ends at a pole, and not at the
 * edge of the parameter space, the value to hold is taken from half way there. */
static void place_far_anchor(ws_modification *modification, ws_profile *profile, int end, double psi) {
    ws_anchor *inner = &modification->far[end], tried;
    *inner = *near_anchor(modification, profile, end);
    if (isnan(inner->shift)) return;
    for (int halving = 0; halving < HALVINGS; halving++) {
        double middle = 0.5 * (inner->point.is.psi + psi);
        place_anchor(modification, profile, &inner->point, middle, &tried);
        if (isnan(tried.shift)) psi = middle;
        else *inner = tried;
    }
    const ws_profile_point *origin = is_certain(profile) ? &modification->near[end].point : &profile->fit;
    place_anchor(modification, profile, origin, 0.5 * (origin->is.psi + inner->point.is.psi), &tried);
    if (fabs(inner->shift - tried.shift) > LARGEST_DRIFT) inner->shift = tried.shift;
}

double ws_modification_at(ws_modification *modification, ws_profile *profile, const ws_local *point, int *held) {
    *held = 0;
    if (fabs(point->root) < NEAR_FIT && !is_certain(profile)) {
        const ws_anchor *below = near_anchor(modification, profile, 0), *above = near_anchor(modification, profile, 1);
        double share = (point->root - below->point.is.root) / (above->point.is.root - below->point.is.root);
        return below->shift + share * (above->shift - below->shift);
    }
    int end = point->root < 0;
    const ws_anchor *far = &modification->far[end];
    if (!far->known || fabs(point->root) < fabs(far->point.is.root)) {
        double shift = shift_at(modification, profile, point);
        if (!isnan(shift)) return shift;
        place_far_anchor(modification, profile, end, point->psi);
    }
    *held = 1;
    return far->shift;
}
