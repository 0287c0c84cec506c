"""The derivation that a referee reads, and the verification of what was compiled."""
