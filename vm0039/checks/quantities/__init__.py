"""Whether the figures are usual, and agree with one another."""
