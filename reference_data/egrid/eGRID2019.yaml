# Subregion total output CO2e rates. The figures are the US EPA's.
edition: eGRID2019
released: 2021-02-23
data_year: 2019
unit: lb CO2e/MWh
source: US EPA, eGRID2019, subregion total output rate
subregions:
  AKGD: [1120.813, ASCC Alaska Grid]
  AKMS: [551.276, ASCC Miscellaneous]
  AZNM: [956.883, WECC Southwest]
  CAMX: [455.251, WECC California]
  ERCT: [872.389, ERCOT All]
  FRCC: [864.535, FRCC All]
  HIMS: [1195.598, HICC Miscellaneous]
  HIOA: [1707.576, HICC Oahu]
  MROE: [1512.599, MRO East]
  MROW: [1106.448, MRO West]
  NEWE: [493.829, NPCC New England]
  NWPP: [719.873, WECC Northwest]
  NYCW: [555.056, NPCC NYC/Westchester]
  NYLI: [1218.930, NPCC Long Island]
  NYUP: [233.044, NPCC Upstate NY]
  PRMS: [1543.340, Puerto Rico Miscellaneous]
  RFCE: [698.485, RFC East]
  RFCM: [1196.997, RFC Michigan]
  RFCW: [1074.410, RFC West]
  RMPA: [1250.553, WECC Rockies]
  SPNO: [1077.597, SPP North]
  SPSO: [1006.722, SPP South]
  SRMV: [809.596, SERC Mississippi Valley]
  SRMW: [1595.941, SERC Midwest]
  SRSO: [973.981, SERC South]
  SRTV: [955.587, SERC Tennessee Valley]
  SRVC: [679.142, SERC Virginia/Carolina]
