# VM0039 v1.1 Appendix 1: the survey of hot-mix plants and jobs behind the benchmarks. No credit depends on it.
# Table A2, in kgCO2e/t, for 16 plants.
plants:
  materials: [69.6, 68.1, 65.6, 56.8, 56.3, 47.8, 44.8, 48.9, 42.4, 44.7, 53.3, 60.1, 55.9, 54.4, 48.6, 47.2]
  delivery: [8.2, 5.2, 8.4, 40.7, 2.8, 12.7, 15.9, 8.1, 8.2, 11.6, 11.8, 11.0, 21.2, 33.6, 22.1, 18.1]
  total: [99.4, 91.9, 99.3, 111.9, 76.8, 81.3, 76.2, 59.4, 60.8, 72.9, 82.4, 88.5, 96.9, 110.1, 90.2, 80.0]

# Table A3, for 10 patching jobs. Its hours already include CF.
patching:
  machines:
    Milling: {g_per_hp_h: 887.1, hp: 150, hours: [7.2, 31.8, 8.9, 0, 7.9, 10.9, 0, 0, 5.3, 6.2]}
    Backhoe: {g_per_hp_h: 1025.8, hp: 80, hours: [3.5, 0, 4.3, 0, 3.9, 5.3, 3.4, 3.9, 2.6, 3.0]}
    Loader: {g_per_hp_h: 1025.8, hp: 142, hours: [7.1, 31.0, 8.7, 11.7, 7.8, 10.7, 6.8, 3.9, 5.2, 6.1]}
    Sweeper: {g_per_hp_h: 940.9, hp: 115, hours: [12.1, 12.1, 14.8, 19.8, 13.2, 18.1, 11.5, 13.2, 4.4, 10.4]}
    Paver: {g_per_hp_h: 984.7, hp: 130, hours: [5.4, 9.7, 6.7, 17.9, 5.9, 8.2, 10.4, 5.9, 3.9, 4.7]}
    Roller: {g_per_hp_h: 1025.6, hp: 45, hours: [6.4, 11.4, 15.8, 42.3, 14.1, 19.3, 18.5, 14.1, 9.4, 5.5]}
    Truck: {g_per_hp_h: 886.6, hp: 255, hours: [15.5, 99.8, 0.1, 0.1, 4, 8, 0.1, 0.17, 10.6, 0.1]}
  miles: [530, 0, 410, 731, 898, 372, 838, 1008, 956, 657]
  tonnes: [100, 727, 195, 291, 195, 218, 245, 329, 339, 140]
  haul_miles: [66, 23, 26, 31, 58, 21, 43, 38, 35, 59]
  printed: [135.2, 47.3, 52.6, 53.3, 79.1, 59.6, 54.3, 42.7, 45.0, 76.5]

# Table A4, for 8 roadway jobs.
roadway:
  jobs: [US-131, US-31, US-41, I-69, M-20, M-55, M-28, US-41 (second)]
  tonnes: [20428, 74784, 19512, 23250, 23250, 10939, 891, 13261]
  equipment_tco2: [252.1, 874.7, 1287.5, 3373, 303.3, 48.9, 127.1, 592]
  printed: [12.3, 11.7, 66.0, 145.1, 18.8, 4.5, 142.6, 44.6]

# Equation A9 and the text around it, by stratum.
deviations_below_mean: 0.84
upstream_displacement: 0.30
printed_mean: {1: 134.8, 2: 170.3, 3: 141.8}
printed_deviation: {1: 15.5, 2: 33.6, 3: 56.2}
