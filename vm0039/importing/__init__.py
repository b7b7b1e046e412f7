"""`vm0039 import`: scale tickets, timecards and utility exports to project rows."""
