# A made-up design in metric units, with ranges on the depth and the doses.
format: 1
name: State route by FDR
process: FDR
mix: emulsion
project_type: roadway
state: UT
year: 2027
length: 6 km
width: 7.3 m
depth: {low: 180 mm, likely: 200 mm, high: 230 mm}
recipe:
  emulsion: {low: 2.5%, likely: 3%, high: 4.5%}
  cement: {low: 0.5%, likely: 1%, high: 2%}
residue: 63%
