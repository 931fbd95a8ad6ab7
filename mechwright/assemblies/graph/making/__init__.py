"""The making of a sized machine's assembly."""
