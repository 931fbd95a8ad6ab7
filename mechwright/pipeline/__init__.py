"""The pipeline: design, sizing, assembly, clearance, files."""

from mechwright.pipeline.run import assemble, assert_clear, build, check, size

__all__ = ["assemble", "assert_clear", "build", "check", "size"]
