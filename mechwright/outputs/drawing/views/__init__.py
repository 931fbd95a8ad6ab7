"""Views, sections and details, and their hidden lines."""
