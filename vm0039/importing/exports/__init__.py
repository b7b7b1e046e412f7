"""The four kinds of export, each with rules of its own: tickets, timecards, fuel and bills."""
