# Subregion total output CO2e rates. The figures are the US EPA's.
edition: eGRID2020
released: 2022-01-27
data_year: 2020
unit: lb CO2e/MWh
source: US EPA, eGRID2020, subregion total output rate
subregions:
  AKGD: [1104.191, ASCC Alaska Grid]
  AKMS: [536.110, ASCC Miscellaneous]
  AZNM: [850.158, WECC Southwest]
  CAMX: [515.483, WECC California]
  ERCT: [822.039, ERCOT All]
  FRCC: [838.225, FRCC All]
  HIMS: [1151.124, HICC Miscellaneous]
  HIOA: [1665.483, HICC Oahu]
  MROE: [1535.829, MRO East]
  MROW: [986.634, MRO West]
  NEWE: [532.979, NPCC New England]
  NWPP: [603.786, WECC Northwest]
  NYCW: [635.957, NPCC NYC/Westchester]
  NYLI: [1212.668, NPCC Long Island]
  NYUP: [234.499, NPCC Upstate NY]
  PRMS: [1608.496, Puerto Rico Miscellaneous]
  RFCE: [655.374, RFC East]
  RFCM: [1159.809, RFC Michigan]
  RFCW: [990.818, RFC West]
  RMPA: [1151.617, WECC Rockies]
  SPNO: [960.829, SPP North]
  SPSO: [935.791, SPP South]
  SRMV: [742.433, SERC Mississippi Valley]
  SRMW: [1491.350, SERC Midwest]
  SRSO: [864.183, SERC South]
  SRTV: [839.245, SERC Tennessee Valley]
  SRVC: [626.283, SERC Virginia/Carolina]
