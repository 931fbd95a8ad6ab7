"""Parts cut from sheet, then left flat, folded or rolled. Each gives the flat pattern that forms it."""
