"""Frames, base plates, brackets and guards, which are built round what is placed."""
