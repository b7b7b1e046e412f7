# The methodology's materials, truck, machines and eGRID rates are added when this is loaded.
format: 1
name: vm0039
source: >-
  The factors of VM0039, in CO2e only. Emulsion is charged as bitumen on its whole weight. A hot mix priced by these
  is not the methodology's benchmark, which comes from a survey.

items:
  hot-mix plant: {per: t, flows: {co2e_kg: 2.4 / 17.1 / 25.3}, source: "VM0039 Table A2: the least, mean and greatest."}

recipes:
  hot-mix base:
    depth: 100 mm
    density: 160 lb/ft3
    coefficient: 0.40
    recipe: {crushed rock: 82%, sand: 8%, RAP: 5%, bitumen: 5%}
    plant: hot-mix plant
    hauls:
      bitumen: {distance: 65 km, by: truck, payload: 22.5 t}
      crushed rock: {distance: 11 km, by: truck, payload: 22.5 t}
      sand: {distance: 31 km, by: truck, payload: 22.5 t}
      RAP: none
      mix: {distance: 25 km, by: truck, payload: 20 t}
    crew: {Paver: {rate: 130 t/h}, Rollers: {rate: 130 t/h, passes: 2}}
    inferred: The recipe and supply hauls are those of VM0039 Table A1. The haul of the mix and the crew are our assumption.
