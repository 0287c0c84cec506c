/* A posterior with rows of data loaded: the joint log density of the coordinates, and the climb to its peak. */
#ifndef WS_BAYES_JOINT_H
#define WS_BAYES_JOINT_H

#include "likelihood/likelihood.h"
#include "prior.h"

/* A posterior counts as proper when its log density falls this far below its peak in every direction. */
#define WS_PROPER_FALL 20.0

typedef struct {
    const ws_posterior *posterior;
    const ws_model *model;
    const ws_target *target; /* or NULL */
    ws_data data;
    mask has_mle, located; /* a row without an MLE is located by the posterior's mode, which then stands in for it */
    vec *estimate;
    vec *spread; /* its standard errors; only a guide where the fit had another parameter in that place */
    vec (*declared)[WS_FAMILY_PARAMETERS]; /* the estimate in each family's declared coordinates */
} ws_joint;

/* Returns 0, or -1 when memory ran out. Close it either way. */
int ws_joint_open(ws_joint *joint, const ws_posterior *posterior, const ws_target *target, const ws_batch *batch,
                  int one_row);
void ws_joint_close(ws_joint *joint);

/* Which log density is meant: of the parameters, of their working coordinates, or of those times the target's value. */
enum { WS_OF_PARAMETERS, WS_OF_COORDINATES, WS_TIMES_TARGET };

/* Its dense jet to order 2, or without the target to order 3. */
void ws_log_posterior(const ws_joint *joint, int density, const vec *phi, mask wanted, int order, vec *jet);

/* Climbs from `phi` as ws_maximise does, holding the coordinate `held`, or none for -1. */
mask ws_climb_posterior(const ws_joint *joint, int density, int held, mask active, vec *phi, vec *value);

/* Where no coordinate is at or beyond an end of its prior's support. */
mask ws_inside_priors(const ws_joint *joint, const vec *phi);

/* The inverse of minus the Hessian in a dense jet. Says where that was positive definite. */
mask ws_covariance_of(int p, const vec *jet, vec *covariance);

/* The dense jet of psi, or NaN where an integral fell short. */
void ws_joint_target(const ws_joint *joint, const vec *phi, mask wanted, int order, vec *jet);

#endif
