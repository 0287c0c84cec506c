"""Test data, and the sampling schemes that make it. Every scheme ends as weights on log f, log S and log F."""
