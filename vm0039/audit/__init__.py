"""The verifier's side: pack, verify, diff and sample."""
