# A made-up road: its traffic, the vehicles' energy and the yearly surfaces are all invented.
format: 1
name: Does a smoother road pay back its treatment?
factors: gangaram2014
length: 1 mi
width: 12 ft
traffic:
  vehicles_per_day: 3000
  length: 1 mi
  fleet:
    car: {share: 45%, energy: 4 MJ/mi}
    passenger truck: {share: 45%, energy: 5.5 MJ/mi}
    single-unit truck: {share: 10%, energy: 12 MJ/mi}
  control:
    roughness: [2.0 m/km, 2.1 m/km, 2.2 m/km, 2.4 m/km, 2.6 m/km, 2.8 m/km]
    texture: 1.4 mm
scenarios:
  - name: Overlay
    life: 6
    layers: [{like: overlay}]
    surface: {roughness: [1.0 m/km, 1.1 m/km, 1.2 m/km, 1.3 m/km, 1.4 m/km, 1.6 m/km], texture: 0.9 mm}
  - name: Chip seal
    life: 6
    layers: [{like: chip seal}]
    surface: {roughness: [1.8 m/km, 1.9 m/km, 2.1 m/km, 2.3 m/km, 2.5 m/km, 2.8 m/km], texture: 1.8 mm}
