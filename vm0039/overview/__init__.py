"""Where a project stands, job by job, even while some jobs wait. Start reading at surveying.py."""
