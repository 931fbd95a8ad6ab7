"""The paper, its title block and tables, and the packing of views on it."""
