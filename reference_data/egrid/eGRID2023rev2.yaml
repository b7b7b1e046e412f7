# Subregion total output CO2e rates. The figures are the US EPA's.
edition: eGRID2023rev2
released: 2025-06-12
data_year: 2023
unit: lb CO2e/MWh
source: US EPA, eGRID2023rev2, subregion total output rate
subregions:
  AKGD: [905.109, ASCC Alaska Grid]
  AKMS: [522.400, ASCC Miscellaneous]
  AZNM: [706.189, WECC Southwest]
  CAMX: [429.983, WECC California]
  ERCT: [736.629, ERCOT All]
  FRCC: [784.785, FRCC All]
  HIMS: [1133.294, HICC Miscellaneous]
  HIOA: [1498.947, HICC Oahu]
  MROE: [1404.963, MRO East]
  MROW: [926.552, MRO West]
  NEWE: [543.178, NPCC New England]
  NWPP: [635.267, WECC Northwest]
  NYCW: [865.744, NPCC NYC/Westchester]
  NYLI: [1189.333, NPCC Long Island]
  NYUP: [242.776, NPCC Upstate NY]
  PRMS: [1548.530, Puerto Rico Miscellaneous]
  RFCE: [599.170, RFC East]
  RFCM: [975.978, RFC Michigan]
  RFCW: [916.054, RFC West]
  RMPA: [1042.539, WECC Rockies]
  SPNO: [867.740, SPP North]
  SPSO: [875.567, SPP South]
  SRMV: [741.741, SERC Mississippi Valley]
  SRMW: [1248.582, SERC Midwest]
  SRSO: [846.007, SERC South]
  SRTV: [903.306, SERC Tennessee Valley]
  SRVC: [596.326, SERC Virginia/Carolina]
