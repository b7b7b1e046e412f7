# Subregion total output CO2e rates. The figures are the US EPA's.
edition: eGRID2016
released: 2018-02-15
data_year: 2016
unit: lb CO2e/MWh
source: US EPA, eGRID2016, subregion total output rate
note: CO2e is computed from EPA's three gases, with warming potentials of 21 and 310.
subregions:
  AKGD: [1077.270, ASCC Alaska Grid]
  AKMS: [504.854, ASCC Miscellaneous]
  AZNM: [1049.048, WECC Southwest]
  CAMX: [529.890, WECC California]
  ERCT: [1014.095, ERCOT All]
  FRCC: [1016.449, FRCC All]
  HIMS: [1158.708, HICC Miscellaneous]
  HIOA: [1675.224, HICC Oahu]
  MROE: [1679.427, MRO East]
  MROW: [1247.535, MRO West]
  NEWE: [563.718, NPCC New England]
  NWPP: [655.408, WECC Northwest]
  NYCW: [637.078, NPCC NYC/Westchester]
  NYLI: [1185.992, NPCC Long Island]
  NYUP: [295.942, NPCC Upstate NY]
  RFCE: [762.113, RFC East]
  RFCM: [1278.896, RFC Michigan]
  RFCW: [1251.476, RFC West]
  RMPA: [1376.775, WECC Rockies]
  SPNO: [1422.170, SPP North]
  SPSO: [1254.856, SPP South]
  SRMV: [842.153, SERC Mississippi Valley]
  SRMW: [1622.464, SERC Midwest]
  SRSO: [1095.136, SERC South]
  SRTV: [1192.654, SERC Tennessee Valley]
  SRVC: [810.173, SERC Virginia/Carolina]
