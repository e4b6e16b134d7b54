"""What people do: the wizard, matching, reports and the rest, a subpackage each."""
