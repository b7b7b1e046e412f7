"""Whether anything is counted twice, in this period or across periods."""
