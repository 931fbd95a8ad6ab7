"""Shaded pictures of assemblies and of findings."""
