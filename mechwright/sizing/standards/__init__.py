"""Standard tables and the rows read from them: materials, fasteners, fits, sections and motors."""
