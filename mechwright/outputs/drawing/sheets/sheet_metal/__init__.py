"""The sheet of a part made from sheet: formed views, the flat pattern, and a check of what it prints."""
