"""What a user calls on data: `fit` and the results that gather every estimator, interval and check."""
