"""The sheets of parts, members, sheet metal and assemblies."""
