"""The audit trail: sealing, checking, replaying and purging."""
