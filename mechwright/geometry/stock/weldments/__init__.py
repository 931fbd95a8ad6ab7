"""The sawn members and the plates of a welded frame."""
