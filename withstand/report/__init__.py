"""One whole analysis of a data file, and its forms: the terminal summary, JSON, CSV and the HTML report."""
