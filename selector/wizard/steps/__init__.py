"""A module for each page of questions."""
