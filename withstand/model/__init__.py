"""Distributions, systems, samples and the model that ties them together."""
