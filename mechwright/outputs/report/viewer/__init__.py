"""The 3D view of the report and of notebooks: its data is made here, and its script is in `templates/script`."""
