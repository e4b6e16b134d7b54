"""Results as pages and PDFs show them."""
