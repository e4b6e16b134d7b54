"""From a request to a ranked shortlist."""
