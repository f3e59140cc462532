"""The stages composed, the proof, the metrics and the Pareto front."""
