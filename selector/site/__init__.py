"""The landing page, the first run and serving."""
