# A made-up road, built four ways. Each option changes the keys above it.
format: 1
process: CIR
mix: FSB
project_type: roadway
state: WI
year: 2026
area: 70400 sqyd
depth: 4 in
recipe: {bitumen: 2.5%, cement: 1%}
price: 15
options:
  - {name: Foam in place}
  - {name: Emulsion in place, mix: emulsion, recipe: {emulsion: 3%}}
  - {name: Foam from a plant, process: CCPR}
  - {name: "Foam in place, v1.0", methodology: "1.0"}
