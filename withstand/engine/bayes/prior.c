#include "prior.h"

/* Where the coordinate gives a log directly, it stays right though the parameter has left the range of a double. */
static ws_point parameter_at(const ws_prior *prior, vec phi, vec *log_jacobian) {
    const ws_kernel *kernel = prior->kernel;
    ws_point point = point_on_line(domain_of(prior), phi * prior->unit, log_jacobian);
    vec log_x = point.log_above;
    if (kernel && kernel->low != prior->from && kernel->low > -INFINITY) point.log_above = vlog(point.x - kernel->low);
    if (!kernel || kernel->high == prior->to || kernel->high == INFINITY) return point;
    if (prior->from == 0 && kernel->high == 1) point.log_below = vlog1mexp(log_x);
    else point.log_below = log_below(kernel->high, point.x);
    return point;
}

static void hyperparameters(const ws_prior *prior, vec *own) {
    for (int i = 0; i < prior->kernel->size; i++) own[i] = splat(prior->phi[i]);
}

/* Of the parameter itself, or `with_jacobian` of its coordinate. */
static vec log_density(const ws_prior *prior, vec phi, int with_jacobian) {
    vec own[WS_FAMILY_PARAMETERS], log_jacobian, value;
    ws_point point = parameter_at(prior, phi, &log_jacobian);
    if (prior->kernel) hyperparameters(prior, own), value = value_at(prior->kernel, WS_LOG_PDF, own, &point);
    else value = -prior->vagueness * point.log_above;
    if (with_jacobian) value += log_jacobian;
    return value;
}

vec ws_log_prior(const ws_prior *prior, vec phi) {
    mask inside = (mask)(phi >= prior->low) & (mask)(phi <= prior->high);
    return choose(inside, log_density(prior, phi, 1), splat(-INFINITY));
}

vec ws_prior_slope(const ws_prior *prior, vec phi) {
    if (!prior->kernel) return -prior->vagueness * log_above_slopes(domain_of(prior), phi).d[1];
    vec own[WS_FAMILY_PARAMETERS], jet[WS_JET_SIZE], log_jacobian;
    ws_point point = parameter_at(prior, phi, &log_jacobian);
    ws_points one = {.count = 1, .x = &point.x, .log_above = &point.log_above, .log_below = &point.log_below};
    hyperparameters(prior, own);
    prior->kernel->slope(own, &one, jet);
    vec stretch = prior->unit * vexp(log_jacobian), slope = jet[0] * stretch;
    mask usable = is_finite(slope) & (mask)(stretch > 1e-300) & (mask)(stretch < 1e300);
    if (all(usable)) return slope;
    /* The parameter is beyond the range of a double, but its log density is not. */
    double h = prior->step;
    vec near = log_density(prior, phi + h, 0) - log_density(prior, phi - h, 0);
    vec far = log_density(prior, phi + 2 * h, 0) - log_density(prior, phi - 2 * h, 0);
    return choose(usable, slope, (8 * near - far) / (12 * h));
}

void ws_prior_jet(const ws_prior *prior, vec phi, int with_jacobian, vec *jet) {
    double h = prior->step;
    vec at = within_prior(prior, phi), beyond = phi - at, slope[5];
    for (int i = 0; i < 5; i++) {
        slope[i] = ws_prior_slope(prior, at + (i - 2) * h);
        if (with_jacobian) slope[i] += ws_jacobian_slope(prior, at + (i - 2) * h);
    }
    jet[0] = log_density(prior, at, with_jacobian) + beyond * (slope[2] - 0.5 * beyond / (h * h));
    jet[1] = slope[2] - beyond / (h * h);
    jet[2] = choose((mask)(beyond == 0), (8 * (slope[3] - slope[1]) - (slope[4] - slope[0])) / (12 * h),
                    splat(-1 / (h * h)));
    jet[3] = (16 * (slope[3] + slope[1] - 2 * slope[2]) - (slope[4] + slope[0] - 2 * slope[2])) / (12 * h * h);
}

void ws_log_priors(const ws_prior *prior, size_t count, const double *phi, double *out) {
    for (size_t i = 0; i < count; i++) out[i] = ws_log_prior(prior, splat(phi[i]))[0];
}
