# How the first guess at a `kind: table` mapping reads the headings that aliases.yaml does not have.
# Each is a regular expression on whole words, in any case.

# Words that leave a heading's meaning as it is: "Avg Density" is the density.
qualifiers: 'avg|average|actual|total|pay|compacted|recycled|final|used|placed|laid'
job: '(job|project|proj|contract|site)( (no|num|number|id|name|code))?'
coordinates: 'gps|coordinates|coords|location|lat ?(and )?lo?ng?'
first_station: '(begin|beginning|beg|start|starting|from) (sta|station)|(sta|station) (begin|beg|start|from)'
last_station: '(end|ending|stop|to) (sta|station)|(sta|station) (end|stop|to)'
# Tabs with these names are periods or defaults, not jobs.
not_a_job: '(sheet|week|wk|day|page|tab|q) ?\d+|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*( \d+)*|20\d\d( \d\d?)*'

# The headings of one material's columns: its name or a word for binder, and what the column says about it.
binder: 'oil|binder|ac|asphalt|stabilizer|recycling agent'
roles:
  residue: 'residue|residual'
  distance: 'miles?|mi|km|distance|dist|haul'
  trips: 'loads?|trips?'
  unit: 'units?|uom'
  material: 'type|grade|product'
  origin: 'from|terminal|source|supplier|origin'
  quantity: 'qty|quantity|amount|weight|wt|net|(short |metric |us )?(tons?|tonnes?)|tn|t|lbs?|kg|gal(lon)?s?'

# What a machine's column holds, as in "Paver Hrs".
machine_columns:
  hours: '(engine |operating |run )?(hours?|hrs?|h)'
  gallons: '(diesel |fuel )?gal(lon)?s?'
