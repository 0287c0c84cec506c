"""From the names that users give to families and parameters, to a model."""
