# Subregion total output CO2e rates. The figures are the US EPA's.
edition: eGRID2021
released: 2023-01-30
data_year: 2021
unit: lb CO2e/MWh
source: US EPA, eGRID2021, subregion total output rate
subregions:
  AKGD: [1073.669, ASCC Alaska Grid]
  AKMS: [487.075, ASCC Miscellaneous]
  AZNM: [823.085, WECC Southwest]
  CAMX: [533.606, WECC California]
  ERCT: [817.169, ERCOT All]
  FRCC: [836.334, FRCC All]
  HIMS: [1143.904, HICC Miscellaneous]
  HIOA: [1645.502, HICC Oahu]
  MROE: [1592.275, MRO East]
  MROW: [1003.054, MRO West]
  NEWE: [543.989, NPCC New England]
  NWPP: [638.523, WECC Northwest]
  NYCW: [817.882, NPCC NYC/Westchester]
  NYLI: [1218.914, NPCC Long Island]
  NYUP: [234.026, NPCC Upstate NY]
  PRMS: [1563.896, Puerto Rico Miscellaneous]
  RFCE: [675.996, RFC East]
  RFCM: [1221.840, RFC Michigan]
  RFCW: [1052.543, RFC West]
  RMPA: [1166.231, WECC Rockies]
  SPNO: [999.097, SPP North]
  SPSO: [1037.048, SPP South]
  SRMV: [775.410, SERC Mississippi Valley]
  SRMW: [1554.701, SERC Midwest]
  SRSO: [896.440, SERC South]
  SRTV: [937.463, SERC Tennessee Valley]
  SRVC: [642.855, SERC Virginia/Carolina]
