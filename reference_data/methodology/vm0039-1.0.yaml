# Appendix 4 of v1.1 lists the discount as its only numerical change. We have not seen the v1.0 text.
version: "1.0"
based_on: "1.1"
published: 2019-06-24

factors:
  discount:
    label: Discount for upstream displacement (DF), by stratum
    unit: share
    source: VM0039 v1.1 Appendix 4 (v1.0 has no discount)
    values: {1: 0, 2: 0, 3: 0}
