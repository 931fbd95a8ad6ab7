"""Welded frames, beams, columns, bolted joints, welds and hoppers."""
