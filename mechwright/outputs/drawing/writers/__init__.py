"""The DXF and PDF writers."""
