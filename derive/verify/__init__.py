"""Holds compiled functions against the declared formula itself, by a route that shares no code with them."""
