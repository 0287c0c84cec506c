"""Pictures of a fit. Each panel draws on axes that it is given; only `overview` imports Matplotlib."""
