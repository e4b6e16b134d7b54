"""Makers' series and variants, each with its source."""
