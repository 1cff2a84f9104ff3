"""What tells an operator how the service is: heartbeats, readiness and metrics."""
