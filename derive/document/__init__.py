"""The derivation of a model, step by step, in the natural parameters."""
