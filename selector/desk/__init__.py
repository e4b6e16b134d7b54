"""The sales desk: selections sent in, and the reports issued for them."""
