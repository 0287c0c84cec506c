"""From the columns that have a role to samples: which rows are data, and what their cells say."""
