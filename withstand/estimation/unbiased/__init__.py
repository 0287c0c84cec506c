"""Three routes to the UMVUE of a race: a series in doubles, a contour integral, and the series at any precision."""
