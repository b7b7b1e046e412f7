# Huang (2007), Tables 4-4 and 4-5. Published for the built design: 892.19 GJ and 64,190 kg CO2.
# The thesis charges each engine at its rated power, and counts no burner fuel. Several machines on one job are averaged.
format: 1
name: The Wolverhampton inlay, after Huang (2007)
factors: huang2007
area: 10150 m2

items:
  excavating: {per: 400 t, uses: {engine: 306 hph}}
  loading: {per: 400 t, uses: {engine: 388.33 hph}}
  conveying: {per: 300 t, uses: {engine: 426 hph}}
  crushing: {per: 800 t, uses: {engine: 410 hph}}
  screening: {per: 250 t, uses: {engine: 104.17 hph}}
  quarried aggregate:
    per: t
    uses: {excavating: 1 t, loading: 1 t, conveying: 1 t, crushing: 1 t, screening: 1 t}
    inferred: The marks that show which machines the thesis left out are lost, so all are kept.
  mixer: {per: 16 t, uses: {BRE electricity: 76 kWh}}
  bitumen tanker: {per: h, uses: {engine: 400 hph}, payload: 28 t, speed: 56 mph}
  asphalt lorry: {per: h, uses: {engine: 300 hph}, payload: 20 t, speed: 53 km/h}
  planings lorry: {per: h, uses: {engine: 420 hph}, payload: 20 t, speed: 58 mph}
  Wirtgen planer: {per: h, uses: {engine: 800 hph}}
  ABG paver: {per: h, uses: {engine: 152 hph}}
  Bomag roller: {per: h, uses: {engine: 99 hph}}
  Hamm roller: {per: h, uses: {engine: 74 hph}}

scenarios:
  - name: Built design
    life: 15
    layers:
      - name: Planing
        kind: removed
        amount: 2423 t
        hauls: {mix: {distance: 14.5 km, by: planings lorry}}
        crew: {Wirtgen planer: {width: 2.2 m, speed: 5 km/h}}
      - name: Binder course
        depth: 60 mm
        amount: 1454 t
        recipe: &recipe {BRE bitumen: 4.9%, quarried aggregate: rest}
        plant: mixer
        hauls: &hauls
          BRE bitumen: {distance: 293.1 km, by: bitumen tanker}
          quarried aggregate: none
          mix: {distance: 60.7 km, by: asphalt lorry}
        crew: {ABG paver: &paving {width: 7.5 m, speed: 40 m/min}}
      - name: Surface course
        depth: 40 mm
        amount: 969 t
        recipe: *recipe
        plant: mixer
        hauls: *hauls
        # The thesis counts six passes of each roller for the whole job.
        crew:
          ABG paver: *paving
          Bomag roller: {width: 1.68 m, speed: 4.96 km/h, passes: 6}
          Hamm roller: {width: 79 in, speed: 4.96 km/h, passes: 6}
