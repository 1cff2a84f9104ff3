"""Re-ratings as jobs: planned in one step, rated in many, summed up in the last."""
