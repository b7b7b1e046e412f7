# A made-up design. These keys are all that an estimate needs.
format: 1
name: County road by CIR
process: CIR
mix: FSB
project_type: roadway
state: WI
year: 2026
area: 70400 sqyd
depth: 4 in
density: 130 lb/ft3
recipe: {bitumen: 2.5%, cement: 1%}
