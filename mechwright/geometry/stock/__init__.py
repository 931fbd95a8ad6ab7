"""Parts made from bar, plate, sheet and sections."""
