"""The writers of single files: STEP, cut files, bill of materials and tables."""
