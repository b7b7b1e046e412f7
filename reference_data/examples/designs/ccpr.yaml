# A made-up design, with some typical figures replaced by the contractor's own.
format: 1
name: Parking lot patching from a central plant
process: CCPR
mix: FSB
project_type: patching
state: MD
year: 2027
amount: {low: 900 short tons, likely: 1200 short tons, high: 1500 short tons}
hma_haul: 25 mi
recipe: {bitumen: 2.2%, cement: 1%, water: 2%}
hauls: {mix: 8 / 12 / 25 mi, bitumen: 40 mi}
payloads: {mix: 22 short tons}
crew: {truck: 1, roller: {count: 2, manufacturer: Bomag}}
subregion: RFCE
price: 12 / 18 / 25
