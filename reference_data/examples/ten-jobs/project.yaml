# Everything in this example is made up, and so are the files in received/.
format: 1
name: Ten jobs, 2026 season
proponent: Example Proponent LLC
methodology: "1.1"
crediting_period: {start: 2026-01-01, end: 2032-12-31}
monitoring_period: {start: 2026-01-01, end: 2026-12-31}
regulatory_surplus: No law or regulation requires cold recycling on these jobs.
tons: short
date_order: month-first
narrative:
  summary: This is a made-up example of one season, gathered from the files that three contractors sent.
