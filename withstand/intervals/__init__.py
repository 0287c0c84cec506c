"""Confidence intervals for R, each written once for a batch of fits."""
