"""The stages composed, the proof, and the metrics."""
