"""From a sized machine to its assembly."""
