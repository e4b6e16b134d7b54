"""Questions on a page: how they are described, read and drawn."""
