"""What the makers print about the rest of the axis: supports, tolerances, lubrication, typical values."""
