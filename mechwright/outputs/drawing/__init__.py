"""The drawing engine. It makes a dimensioned sheet from any part's features, or from an assembly."""
