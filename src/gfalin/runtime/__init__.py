"""The process's surroundings: compression, safe outputs, threads and progress."""
