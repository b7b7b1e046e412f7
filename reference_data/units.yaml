# Each group lists the size of its units in that group's base unit.
factors:
  mass:
    label: Unit of mass
    unit: kg
    source: Exact by definition
    values: {t: 1000, kg: 1, lb: 0.45359237, short ton: 907.18474,
             cwt: {value: 45.359237, source: The US hundredweight of 100 lb}}
  length:
    label: Unit of length
    unit: m
    source: Exact by definition
    values: {mi: 1609.344, km: 1000, m: 1, cm: 0.01, mm: 0.001, yd: 0.9144, ft: 0.3048, in: 0.0254, station: 30.48}
  area:
    label: Unit of area
    unit: m2
    source: Exact by definition
    values: {sqyd: 0.83612736, sqft: 0.09290304, m2: 1, acre: 4046.8564224,
             lane-mile: {value: 5886.3366144, source: One mile of a 12 ft lane}}
  volume:
    label: Unit of volume
    unit: m3
    source: Exact by definition
    values: {m3: 1, L: 0.001, gal: 0.003785411784, ft3: 0.028316846592, yd3: 0.764554857984,
             Mgal: {value: 3.785411784, source: "1,000 US gallons, as road pay items use it"}}
  bulk_density:
    label: Unit of density
    unit: kg/m3
    source: From the units of mass and volume
    values: {lb/ft3: 16.018463373960138, kg/m3: 1, t/m3: 1000, lb/gal: 119.82642731689663}
  speed:
    label: Unit of speed
    unit: m/h
    source: Exact by definition
    values: {mph: 1609.344, km/h: 1000, ft/min: 18.288, m/min: 60}
  time:
    label: Unit of time
    unit: min
    source: Exact by definition
    values: {h: 60, min: 1, workday: {value: 480, source: Eight hours}}
  power:
    label: Unit of power
    unit: kW
    source: Mechanical horsepower, 550 ft lbf/s
    values: {hp: 0.7456998715822702, kW: 1}
  energy:
    label: Unit of energy
    unit: MJ
    source: Exact by definition
    values: {Wh: 0.0036, kWh: 3.6, MWh: 3600, GWh: 3600000, kJ: 0.001, MJ: 1, GJ: 1000, hph: 2.684519537696173,
             Btu: 0.00105505585262, kBtu: 1.05505585262, MMBtu: 1055.05585262}
  freight:
    label: Unit of freight
    unit: tkm
    source: One tonne over one kilometre
    values: {tkm: 1}
  gallon:
    label: Weight of a gallon
    unit: lb/gal
    source: Our assumption; the lb_per_gal column overrides it
    values: {water: 8.34, bitumen: 8.6, emulsion: 8.4}
