"""Writing for people: files that appear whole or not at all, and text that stays text."""
