"""Measures each ratio side by side in one run, against real servers on loopback."""
