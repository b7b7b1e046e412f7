# Subregion total output CO2e rates. The figures are the US EPA's.
edition: eGRID2018
released: 2020-01-28
data_year: 2018
unit: lb CO2e/MWh
source: US EPA, eGRID2018, subregion total output rate
subregions:
  AKGD: [1044.989, ASCC Alaska Grid]
  AKMS: [526.963, ASCC Miscellaneous]
  AZNM: [1027.548, WECC Southwest]
  CAMX: [498.686, WECC California]
  ERCT: [936.082, ERCOT All]
  FRCC: [936.145, FRCC All]
  HIMS: [1119.077, HICC Miscellaneous]
  HIOA: [1682.596, HICC Oahu]
  MROE: [1689.651, MRO East]
  MROW: [1249.201, MRO West]
  NEWE: [527.564, NPCC New England]
  NWPP: [643.363, WECC Northwest]
  NYCW: [597.762, NPCC NYC/Westchester]
  NYLI: [1193.091, NPCC Long Island]
  NYUP: [253.889, NPCC Upstate NY]
  RFCE: [719.979, RFC East]
  RFCM: [1321.185, RFC Michigan]
  RFCW: [1174.029, RFC West]
  RMPA: [1281.944, WECC Rockies]
  SPNO: [1171.606, SPP North]
  SPSO: [1172.755, SPP South]
  SRMV: [858.369, SERC Mississippi Valley]
  SRMW: [1676.782, SERC Midwest]
  SRSO: [1033.471, SERC South]
  SRTV: [1038.127, SERC Tennessee Valley]
  SRVC: [747.513, SERC Virginia/Carolina]
