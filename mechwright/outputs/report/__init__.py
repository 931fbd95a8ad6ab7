"""The HTML report and its 3D viewer."""
