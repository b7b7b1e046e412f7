# Subregion total output CO2e rates. The figures are the US EPA's.
edition: eGRID2022
released: 2024-01-30
data_year: 2022
unit: lb CO2e/MWh
source: US EPA, eGRID2022, subregion total output rate
subregions:
  AKGD: [1057.841, ASCC Alaska Grid]
  AKMS: [497.557, ASCC Miscellaneous]
  AZNM: [779.382, WECC Southwest]
  CAMX: [499.278, WECC California]
  ERCT: [774.298, ERCOT All]
  FRCC: [816.893, FRCC All]
  HIMS: [1163.065, HICC Miscellaneous]
  HIOA: [1586.947, HICC Oahu]
  MROE: [1488.688, MRO East]
  MROW: [943.418, MRO West]
  NEWE: [540.480, NPCC New England]
  NWPP: [605.872, WECC Northwest]
  NYCW: [886.580, NPCC NYC/Westchester]
  NYLI: [1209.311, NPCC Long Island]
  NYUP: [275.389, NPCC Upstate NY]
  PRMS: [1599.922, Puerto Rico Miscellaneous]
  RFCE: [660.311, RFC East]
  RFCM: [1224.187, RFC Michigan]
  RFCW: [1005.904, RFC West]
  RMPA: [1131.733, WECC Rockies]
  SPNO: [959.381, SPP North]
  SPSO: [975.253, SPP South]
  SRMV: [803.658, SERC Mississippi Valley]
  SRMW: [1380.154, SERC Midwest]
  SRSO: [897.659, SERC South]
  SRTV: [938.625, SERC Tennessee Valley]
  SRVC: [625.874, SERC Virginia/Carolina]
