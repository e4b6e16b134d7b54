"""Stand-alone calculators. Each is a method, a form and a drawing; a link holds all of its state."""
