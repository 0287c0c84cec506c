"""Point estimates of R, each written once for a batch of samples; a single fit is a batch of one row."""
