"""Rolling bearings: `catalogue` lists them, `rating` rates and selects them, `seats` gives their fits."""
