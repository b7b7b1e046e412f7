# Subregion total output CO2e rates. The figures are the US EPA's.
edition: eGRID2014
released: 2017-01-13
data_year: 2014
unit: lb CO2e/MWh
source: US EPA, eGRID2014, subregion total output rate
note: CO2e is computed from EPA's three gases, with warming potentials of 21 and 310.
subregions:
  AKGD: [929.736, ASCC Alaska Grid]
  AKMS: [683.115, ASCC Miscellaneous]
  AZNM: [879.872, WECC Southwest]
  CAMX: [570.590, WECC California]
  ERCT: [1148.057, ERCOT All]
  FRCC: [1080.768, FRCC All]
  HIMS: [947.527, HICC Miscellaneous]
  HIOA: [1490.366, HICC Oahu]
  MROE: [1676.531, MRO East]
  MROW: [1375.735, MRO West]
  NEWE: [576.849, NPCC New England]
  NWPP: [913.423, WECC Northwest]
  NYCW: [666.939, NPCC NYC/Westchester]
  NYLI: [1204.323, NPCC Long Island]
  NYUP: [367.640, NPCC Upstate NY]
  RFCE: [834.477, RFC East]
  RFCM: [1542.618, RFC Michigan]
  RFCW: [1390.868, RFC West]
  RMPA: [1749.420, WECC Rockies]
  SPNO: [1586.459, SPP North]
  SPSO: [1484.801, SPP South]
  SRMV: [1027.116, SERC Mississippi Valley]
  SRMW: [1785.806, SERC Midwest]
  SRSO: [1150.750, SERC South]
  SRTV: [1345.452, SERC Tennessee Valley]
  SRVC: [862.864, SERC Virginia/Carolina]
