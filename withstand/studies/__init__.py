"""Simulation studies, exact risks and the planning of tests."""
