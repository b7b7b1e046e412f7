# Gangaram (2014), Tables 3.4 to 3.7. Published: 18,500, 1,790, 2,520 and 348 kg CO2. Lives are those cited in Section 5.1.
format: 1
name: Preserving one lane-mile, after Gangaram (2014)
factors: gangaram2014
length: 1 mi
# Inferred: the thesis states 12 ft, but its emissions fit 3.6 m.
width: 3.6 m
scenarios:
  - {name: Overlay, life: 9, layers: [{like: overlay}]}
  - {name: Slurry seal, life: 4, layers: [{like: slurry seal}]}
  - {name: Chip seal, life: 6, layers: [{like: chip seal}]}
  - {name: Crack seal, life: 3, layers: [{like: crack seal}]}
