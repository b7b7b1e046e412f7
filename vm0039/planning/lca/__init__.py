"""`vm0039 lca`: scenarios to lines of activity, priced by one factor set. It never credits."""
