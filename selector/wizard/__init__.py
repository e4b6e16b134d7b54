"""Stored selections and the pages that edit them."""
