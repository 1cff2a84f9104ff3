"""What to change so that a failing screw passes. Every piece of advice has been rated."""
