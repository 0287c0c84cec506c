"""Priors, and the posterior of R: by quadrature, by approximation and by sampling."""
