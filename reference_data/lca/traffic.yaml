# How a vehicle's energy follows the road. Resistance R = 1 + (texture x MTD + roughness x IRI + deflection x DEF) / base,
# with HDM-4's coefficients from Gangaram (2014), Table 4.1. Energy = that on a smooth road x (1 + slope x (R - 1)).
# Inferred: each slope is a least-squares line through the thesis's Table 4.9, and no figure of its own.
vehicles:
  car: {base: 0.5, texture: 0.02, roughness: 0.1, deflection: 0, slope: 0.116122}
  passenger truck: {base: 0.57, texture: 0.04, roughness: 0.04, deflection: 1.34, slope: 0.132036}
  single-unit truck: {base: 0.57, texture: 0.04, roughness: 0.04, deflection: 1.34, slope: 0.100637}
deflection_mm: 0.3556
co2_kg_per_mj: 0.0733
fitted_up_to: 2.5
caution: >-
  Whatever the factor set, the use stage is a straight-line fit to MOVES runs published by Gangaram (2014): diesel
  vehicles at 40 mph on a level freeway. It takes likely values only.
