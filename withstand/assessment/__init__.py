"""From a plain request to frozen findings: the one model, the figures to sign, the checks and the verdict."""
