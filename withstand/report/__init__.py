"""Renders findings: for the terminal, as a page, as JSON and as CSV. It computes no figure and decides nothing."""
