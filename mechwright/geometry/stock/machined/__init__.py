"""Plain machined parts, which state their own dimensions."""
