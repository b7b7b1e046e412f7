# What a column or a form's label is likely to mean, by its heading and its cells. The entries are model-labelled.
#
# Headings are matched as in trade_words.yaml. A column takes the first entry that fits. Where a sheet can have only one
# column of a role, the earlier entry wins.
#
# has, also   the heading has both of these, as whole words        not   it has none of these
# cells       number, date, text, unit, job, state, process, mix, machine, product, work, position or any
# of          the heading also names a cargo, from `cargoes`, which goes before the role

cargoes:
  fly ash: 'fly ?ash'
  emulsion: 'emul\w*|css\w*'
  bitumen: 'bitumen|pg|foam\w* (oil|ac|asphalt|binder)|asphalt cement|^foam (tons?|tn|gal\w*|%)'
  binder: 'oil|binder|ac|agent|liquid|terminal|refinery|asph\w* (%|content|gal\w*|used|deliver\w*|rec\w*)|^asphalt (tons?|tn)$'
  cement: 'cement|cem|portland|pc'
  lime: 'lime'
  water: 'water|h2o'
  RAP: 'rap|millings'
  crushed rock: 'agg\w*|stone|rock'
  mix: 'mix|ccpr|cir|fdr|fsb|plant to \w+|to (job|site)|from plant'

to_date: 'to ?date|cum\w*|running|[yjic]td|td|accum\w*'
# Some programs run their headings together, as in TICKETNUM.
run_together: '(ticket|tkt|job|order|net|gross|tare|run|idle|engine|work|start|end|product|material|equipment|equip|meter)(num|number|no|nbr|id|code|name|desc|description|date|weight|wt|tons|lbs|hours|hrs|time)'
one_day: 'today|daily|day'
# Hours under such a heading have the idle time and the overtime in them.
all_hours: 'engine|eng|total|tot|meter|smu|ignition|key on|incl\w*'
# A column of figures under such a heading measures something, and so is no name or number.
measures: 'h|hours?|hrs?|tons?|tn|gal\w*|lbs?|sy|miles?|mi|ft|in|kwh|qty|quantity|loads|am|pm'
straight_time: 'reg\w*|st|straight'
# What is left of a heading without these may be a machine's name.
machine_measures:
  machine gallons: 'diesel|dsl|fuel|gal\w*'
  machine hours: 'h|hrs?|hours?|run|time|meter|engine|operating|used|total'

roles:
  - {role: lb per gal, has: '(lbs?|wt|weight) per gal\w*', cells: number}
  - {role: density, has: 'dry|field|in ?place|core|nuke|nuclear|gauge|avg|average|compacted', also: &density 'dens\w*|pcf|(unit|lab) (wt|weight)|lbs? per (ft3?|cf|cu)',
     not: &not_density '%|pct|percent|max\w*|rice|gmm|proctor|wet|design|target|lab|jmf|^(no|#|number)|hma|min\w*|spec', cells: number}
  - {role: density, has: *density, not: *not_density, cells: number}
  - {role: design density, has: *density, also: 'design|target|jmf|lab', not: '%|pct|percent|wet|max\w*', cells: number}
  - {role: design density, has: *density, also: wet, not: '%|pct|percent|max\w*', cells: number}
  - {role: design density, has: *density, also: 'max\w*|proctor', cells: compacted}
  - {role: ignore, has: *density}
  - {role: ignore, has: '\$|prices?|usd|ppu|ppg|dollars?|per (ton|tn|gal\w*|hr|hour|sy|unit|mile|mi|day|load|kwh)|mpg|gph|tph|mph', not: 'cost (code|type)'}
  - {role: ignore, has: 'cost|costs', not: 'code|type|cat\w*|desc\w*|class|center|acc\w*|item|job cost', cells: number}

  # Facts that are figures
  - {role: coordinates, has: 'lat\w*|gps|coord\w*|location', cells: position}
  - {role: latitude, has: 'lat|latitude', not: end, cells: number}
  - {role: longitude, has: 'lon|long|lng|longitude', not: end, cells: number}
  - {role: depth, has: &depth 'depth|dpth|thick\w*|thk|lift|section (ft|in)|^in$|^inches$', not: 'plan\w*|design|spec\w*|target|nominal|bid|(pre)?mill\w*|overlay|hma|surface|exist\w*|lift (no|#|number)|tol\w*|var\w*', cells: number}
  - {role: plan depth, has: *depth, also: 'plan\w*|design|spec\w*|target|nominal|bid', not: 'overlay|hma|mill\w*', cells: number}
  - {role: depth, has: '\w+', not: &other_layer 'overlay|hma|surface|exist\w*|mill\w*|top|wear\w*|rain\w*|size|tol\w*|width|base', cells: inches}
  - {role: depth, has: '(in|inch|inches)$', not: *other_layer, cells: depths}
  - {role: layer coefficient, has: 'coeff?\w*', cells: number}
  - {role: residue, has: 'residue|residual', not: 'tons?|content', cells: number}
  - {role: dose, of: true, has: '%|pct|percent|frac\w*|content|rate|dos\w+', also: 'design|target|jmf|plan\w*', not: 'lbs?|gal\w*|tons?', cells: number}
  - {role: dose, of: true, has: '\w+', not: 'actual|act|yield|used|var\w*', cells: percent}
  - {role: dose, of: true, has: '%|pct|percent|frac\w*|content|dos\w+', not: 'actual|act|yield|used|lbs?|gal\w*|tons?|var\w*', cells: number}
  - {role: ignore, has: '%|pct|percent|frac\w*|moist\w*|its|tsr|psi|stability|temp\w*|voids|compaction|gradation|sieve|passing|offset|yield|rate', not: 'type|desc\w*', cells: number}

  # A machine's name over its hours or its gallons
  - {role: machine named, cells: number}

  # Dates
  - {role: ignore, has: 'award\w*|let|letting|bid|ntp|notice|due|paid|printed|run date|moved?|paved|entered|created|updated|modified|approved|sched\w*|planned|est(imated)? (start|begin|end|finish|compl)\w*|projected|target|contract|closed?|closeout|accept\w*|expir\w*|signed|prepared|(de)?mob\w*|overlay|as of|void\w*|check', not: 'recycl\w*|reclaim\w*|cir|fdr|actual (start|finish|begin|end)\w*', cells: date}
  - {role: period, has: 'range|period|for|dates covered', cells: dates}
  - {role: dates, has: 'dates?|days|worked|when|duration', cells: dates}
  - {role: start, has: 'start\w*|beg\w*|first|1st', also: &recycling 'recycl\w*|reclaim\w*|cir|fdr|ccpr', cells: date}
  - {role: end, has: 'end\w*|finish\w*|last|complet\w*|done', also: *recycling, cells: date}
  - {role: start, has: 'start\w*|beg\w*|strt|first|from|1st|date in|on site', not: 'week|wk', cells: date}
  - {role: period end, has: 'week|wk|w e|we|period|estimate|est|pay|cutoff', not: 'service|bill\w*', cells: date}
  - {role: end, has: 'end\w*|finish\w*|last|complet\w*|done|to|thru|through|stop|date out|read', cells: date}
  - {role: test date, has: 'test\w*|sampl\w*|core\w*', cells: date}
  - {role: date, has: 'work\w*|ship\w*|deliver\w*|ticket|tkt|actual|trans?|transaction|rec\w*|load\w*|service', cells: date}
  - {role: date, has: 'date|day|dt|time ?stamp', not: 'post\w*|gl|invoice|inv|acct\w*', cells: date}
  - {role: period end, has: 'post\w*|gl|invoice|inv|acct\w*', cells: date}
  # Dates that have lost their format, under a heading that can mean nothing else
  - {role: start, has: '^(start|begin) date$', cells: day number}
  - {role: end, has: '^(end|finish|completion) date$', cells: day number}
  - {role: date, has: '^((ship|delivery|work|ticket) )?date$', cells: day number}
  - {role: month, has: 'month|mth|mo|period', cells: month}

  # Which job, and whose
  - {role: contractor, has: 'account name|service address|patron|business unit|^prime$', cells: account}
  - {role: contractor, has: 'contractor|prepared for', not: 'job|no|#|id|number|ref|po|sub|rep', cells: text}
  - {role: contractor, has: '^(company|producer|builder)$', cells: account}
  - {role: customer, has: 'customer|cust|client|company|sold to|bill to', not: 'job|no|#|id|number|ref|po', cells: text}
  - {role: job, has: 'job|jobs|jobsite', not: 'name|desc\w*|status|type|total|cost|title|state|county|road|location|hours|hrs|miles|mi|to job|tons?|sy', cells: job}
  - {role: job, has: 'our (no|#|number|ref\w*)', cells: job}
  - {role: job, has: 'project|proj|prj', not: 'name|desc\w*|status|type|total|cost|title|manager', cells: job}
  - {role: job, has: 'contract|po|p o|cust\w* ref\w*|your ref\w*|wo|work order|geofence|site|charged? to|cost center', not: 'amt|amount|value|qty|quantity|days|item|total|orig\w*|revised|mi|miles|sy|tons?', cells: job}
  - {role: job, has: 'order|ship to|location|csj|pin|pid|des', not: 'qty|quantity|name|desc\w*', cells: job}
  - {role: contractor, has: '^name$', cells: company}
  - {role: job name, has: 'job|project|proj|order|contract|geofence|site|jobsite|ship to|^name$', not: 'status|type|manager|mgr|state|county|engineer|report|detail|history|list|summary|log', cells: text}
  - {role: job, has: '^(job|project|site)( (no|#|number|id))?$', cells: any}
  - {role: state, has: 'state|st', not: 'merchant|vendor|supplier|origin', cells: state}
  - {role: owner, has: 'owner|agency', cells: text}
  - {role: county, has: 'county|parish|cnty', cells: text}
  - {role: road, has: 'road|route|rte|street|highway|hwy|roadway|location|where', not: 'name of|merchant|off ?road|lane|sta|station|offset|city', cells: any}
  - {role: road, has: 'city|town|state|place|address', not: 'merchant|vendor|supplier|origin|terminal', cells: place}
  - {role: project type, has: 'type', cells: project type}
  - {role: ownership, has: 'ownership|agreement', cells: text}
  - {role: subregion, has: 'subregion|egrid', cells: text}

  # What a row is
  - {role: status, has: 'status|void\w*|cancel\w*|reject\w*|disposition', cells: any}
  - {role: direction, has: 'dir|direction|in out|i o|type', cells: direction}
  - {role: estimate, has: '^(pay )?(est|estimate|app|application|voucher)( (no|#|number|num|nbr))?$', cells: any}
  - {role: unit, has: 'units?|um|uom|u m|measure', cells: unit}
  - {role: cost type, has: 'type|ct|cat\w*|class|resource', cells: cost type}
  - {role: cost type, has: '^(ct|cost type|c t)$', cells: any}
  - {role: entry type, has: '^(trans\w* |doc\w* |txn |tran )?type$', cells: entry type}
  - {role: work code, has: &work 'cost ?code|phase|cc|activity|task|operation|^code$|cost acc\w*|work code|account|acct', not: 'number of|name|desc\w*', cells: code}
  - {role: work, has: *work, not: 'name of|account (name|number)', cells: text}
  - {role: process, has: 'process|type|work|scope|method|treatment|service|kind|product|dept|department|division', cells: process}
  - {role: mix type, has: 'stabiliz\w*|agent|binder|oil|mix type|mix', not: 'supplier|source|vendor|design (no|#|id)', cells: mix}
  - {role: mix type, has: 'additive', cells: oil}
  - {role: additive, has: 'additive|filler|admix\w*', cells: text}
  - {role: from, of: true, has: 'from|source|supplier|origin|terminal|vendor|address', cells: text}
  - {role: from, has: 'origin|ship from|shipped from|loaded at', cells: text}
  - {role: to, has: 'destination|dest|deliver\w* to', cells: text}
  - {role: machine number, has: 'equip\w*|eq|unit', also: 'vendor|employee', cells: any}
  - {role: supplier, has: 'vendor|supplier|carrier|hauler|payee|source', not: 'miles?|mi|tons?|loads|haul', cells: any}
  - {role: employee, has: 'employee|emp|operator|worker|foreman|driver|inspector|tech\w*|by', not: 'hours|hrs', cells: any}
  - {role: horsepower, has: 'hp|horse ?power', cells: number}
  - {role: machine, has: &machine 'equip\w*|eq|eqp|machine|unit|asset|vehicle|fleet|model|iron', not: &not_machine 'hours?|hrs?|units|price|status|odometer', cells: machine}
  - {role: machine, has: *machine, also: 'desc\w*|name|model', not: *not_machine, cells: text}
  - {role: machine number, has: *machine, not: 'hours?|hrs?|units|fuel|gal\w*|type|class|make|year|odometer|serial|vin|model', cells: any}
  - {role: make, has: 'make|manufacturer|mfr|mfg', cells: text}
  - {role: ticket, has: 'ticket|tkt|bol|b l|cert\w*|tag|lading|manifest|slip|(load|delivery|shipment) (no|#|number|id)', not: 'time|date|count|tickets|(no|#|number) of|type', cells: any}
  - {role: invoice, has: 'invoice|inv|receipt|ref\w*|num|trans\w* (id|no|#|number)|doc\w*', not: 'date|amt|amount|total|qty', cells: any}
  - {role: meter, has: 'meter|account', not: 'read\w*|hours?|hrs?|start|end|begin\w*|name|in|out|type', cells: any}
  - {role: item number, has: '(item|line|product|material|prod|mat\w*) ?(no|#|number|num|id|code)', cells: any}
  - {role: item number, has: 'pay item|bid item|^item$|^line$', cells: code}
  - {role: item, has: 'product|prod|material|item|commodity|grade|fuel type|mix', also: 'desc\w*|name', cells: text}
  - {role: item, has: 'product|prod|material|matl|item|commodity|grade|fuel type|mix', cells: text}
  - {role: item, has: 'desc\w*|memo|detail|what|cargo', cells: text}
  - {role: notes, has: 'notes?|remarks?|comments?', cells: any}
  - {role: ignore, has: '^(entry|id|no|#|line|row|rec\w*)( (id|no|#))?$', cells: number}
  - {role: ignore, has: '(no|#|number|num|nbr|id|code|card|sta|station)$', not: 'tons?|gal\w*|hours?|hrs?|loads', cells: number}

  # Figures that are not what was built or used
  - {role: ignore, has: &planned 'bid|plan|planned|orig\w*|budget\w*|est|estimated|contract|authorized|auth|ordered|remain\w*|prev\w*|prior|last (est\w*|period)|var\w*|over ?run|under|theor\w*|target|design|forecast|revised|projected|balance|on hand|inventory|opening|closing', not: 'this|meter|read\w*|smu', cells: number}
  - {role: ignore, has: 'tack|fog|prime|hma|hot ?mix|overlay|chip|def|gas|gasoline|unleaded|labor|man|crew|payroll|down\w*|standby|stand by|repair|travel|mob\w*|trucking|wast\w+|reject\w*|avg|average|odometer', not: 'miles?|mi', cells: number}
  - {role: ignore, has: 'amount|amt|revenue|paid|fees?|tax|margin|retain\w*|value|ext\w*|charges?|discount|earned|debit|credit|billed|freight|frt|^total$', not: 'tons?|tn|gal\w*|sy|qty|quantity|hours|hrs|units|lbs?|kwh|miles?|mi|loads', cells: number}

  # Hauls
  - {role: round trip miles, of: true, has: &miles 'miles?|mi|dist\w*|mileage|haul', also: &round 'round|rt|r t', cells: number}
  - {role: round trip miles, has: *miles, also: *round, cells: number}
  - {role: lane miles, has: 'lane ?mi\w*|ln ?mi\w*', cells: number}
  - {role: length, has: 'length|centerline|cl|lane (ft|feet)|lf|lin\w* (ft|feet)', cells: number}
  - {role: width, has: 'width|wide', cells: number}
  - {role: miles, of: true, has: *miles, not: 'total|loads|tons?|hours|hrs', cells: number}
  - {role: miles, has: *miles, not: 'total|loads|tons?|hours|hrs', cells: number}
  - {role: loads, of: true, has: 'loads?|lds|trips|trucks|tankers|deliveries', cells: number}
  - {role: loads, has: 'loads|lds|trips|tickets|trucks', cells: number}

  # Amounts
  - {role: kwh, has: 'kwh|kilowatt hours?', not: 'read\w*|peak|tier|gen\w*|export\w*|solar|received', cells: number}
  - {role: ignore, has: 'read|reading', also: 'prev\w*|curr\w*|pres\w*|prior|kwh', not: 'hours?|hrs?|smu', cells: number}
  - {role: meter start, has: 'start\w*|beg\w*|in|open\w*', also: &meter 'meter|smu|hours?|hrs?|reading', not: 'idle', cells: number}
  - {role: meter end, has: 'end\w*|stop|finish|out|clos\w+', also: *meter, not: 'idle', cells: number}
  - {role: ignore, has: 'idl\w+', also: 'fuel|gal\w*', not: 'incl\w*', cells: number}
  - {role: idle, has: 'idl\w+', not: 'incl\w*|with|w|plus|and|excl\w*', cells: number}
  - {role: overtime, has: 'ot|overtime|dt|double ?time', cells: number}
  - {role: hours, has: 'engine|eng|equip\w*|eq\w*|machine|mach|unit|asset|smu|iron', also: 'hours?|hrs?|time|h', cells: number}
  - {role: hours, has: 'operat\w*|oper|op|run\w*|work\w*|reg\w*|st|straight|prod\w*|used', also: 'hours?|hrs?|time|h', cells: number}
  - {role: hours, has: 'hours?|hrs?|run ?time|^(reg|st|operating|operated|run|smu)$', cells: number}
  - {role: gallons, has: 'diesel|dsl|fuel|ulsd|off ?road|dyed', not: 'level|type|economy', cells: number}
  - {role: area, has: 'sy|sq ?y\w*|square y\w+|yd2|syd|area|sf|sq ?f\w*|square f\w+', cells: number}
  - {role: amount, of: true, has: 'used|usage|consumed|placed|made|produced', cells: number}
  - {role: amount, of: true, has: '\w+', not: 'no|#|id|design|type|code', cells: number}
  - {role: mix, has: 'tons?|tonnage|tn|tonnes?', also: 'processed|recycled|placed|produced|made|laid|paved|treated|reclaimed|production', cells: number}
  - {role: gross, has: 'gross', not: 'gal\w*', cells: number}
  - {role: tare, has: 'tare', cells: number}
  - {role: net, has: 'net', not: 'tons?|tn|gal\w*|qty|quantity', cells: number}
  - {role: quantity, has: 'net|actual|final|placed|installed|shipped|delivered|received|measured', also: &quantity 'qty|quantity|quan\w*|units|tons?|tn|tonnage|tonnes?|gal\w*|lbs?|pounds|weight|wt|volume', cells: number}
  - {role: quantity, has: *quantity, cells: number}
  - {role: quantity, has: 'to ?date|this (period|est\w*|month)|placed|installed|actual|final|completed|usage', cells: number}

  # Whatever else has one of these words is of no use to us.
  - {role: ignore, has: 'gauge|weather|owner|agency|crew|truck|trk|mult|trailer|time|card|city|zip|phone|email|pm|manager|shift|lane|sta|station|mp|test|sample|lot|result|seq\w*|(jc|em|pr|ap)? ?co|year|odometer|vin|serial|dept|department|batch|currency|multiplier|demand|days'}

# What only the four kinds of export have. For the kinds under `in`, these come before the entries above.
export_roles:
  - {role: ignore, in: [tickets, timecards, fuel, bills], has: 'utc|expir\w*|certif\w*|revision|updated|merchant'}
  - {role: job, in: [tickets, timecards, fuel], has: '^(job|site)( ?(no|#|number|num|id))?$'}
  - {role: line, in: [tickets], has: '^(ticket ?)?(seq|sequence|line( item)?)( ?(no|#|number|num))?$'}
  - {role: ticket, in: [tickets], has: '^load( #)?$'}
  - {role: adjusted, in: [tickets], has: 'adj|adjusted|corrected|dry|pay|billed|billable|accepted', also: 'net|weight|wt|tons?|lbs?|qty|quantity', not: 'per|%|price', cells: number}
  - {role: net, in: [tickets], has: 'net', not: 'price|cost|amount|amt|charges?|per|\$|%', cells: number}
  - {role: item, in: [tickets, fuel], has: '^(material|product|mix)( (name|desc\w*))?$', cells: text}
  - {role: item number, in: [tickets], has: '^jmf$'}
  - {role: date, in: [tickets], has: '^time( out)?$', cells: date}
  - {role: invoice, in: [fuel], has: '^trans(action)?$'}
  - {role: quantity, in: [fuel], has: 'lit(er|re)s?|^(used|consumed)$', not: 'price|cost|per', cells: number}
  - {role: machine, in: [timecards, fuel], has: *machine, also: 'desc\w*|name', not: *not_machine, cells: text}
  - {role: make, in: [timecards, fuel], has: '^make'}
  - {role: count, in: [timecards], has: '^(count|qty|quantity|((no|#|number) )?(of )?machines|(no|#|number) of units)$', cells: number}
  - {role: down, in: [timecards], has: 'down\w*', not: '%|pct|percent', cells: number}
  - {role: hour meter, in: [timecards], has: '(hours?|hrs?) ?meter|meter (hours?|hrs?|reading)|^(meter|smu|smr)$|(cum\w*|accum\w*|lifetime)( \w+)* (hours?|hrs?)|(hours?|hrs?) to date',
     not: 'idl\w+|start\w*|beg\w*|in|end\w*|stop|finish|out', cells: number}
  - {role: hours, in: [timecards], has: '^(s t|labou?r (hours?|hrs?)|((engine|ignition) on|work(ing|ed)|production|operation|regular)( time| duration)?)$', cells: number}
  - {role: time, in: [fuel, bills], has: '^((trans\w*|usage|interval) )?(start )?time$|^(hour( ending)?|interval)$', cells: time}
  - {role: read date, in: [bills], has: '^read date$'}
  - {role: multiplier, in: [bills], has: 'multiplier|^mult$|meter constant'}
  - {role: reading, in: [bills], has: '^((meter|register|current|present) )?read(ing)?( kwh)?$|cum\w*', cells: number}
  - {role: days, in: [bills], has: 'days|^day$', not: 'per|degree|kwh|due', cells: number}
  - {role: read type, in: [bills], has: 'estimat\w+|^read(ing)? (type|quality)$|^(notes?|comments?|remarks?)$', not: 'kwh|usage|cost'}
  - {role: service, in: [bills], has: '^((service|meter|usage|flow|channel) )?(type|direction)$|^(channel|flow|service|commodity)$|consumption.*generation'}
  - {role: unit, in: [bills], has: '^(usage )?(units?|uom)$', cells: text}
  - {role: meter, in: [bills], has: '^meter$|meter (no|#|number|num|id)'}
  - {role: meter, in: [bills], has: '^(esi ?id|recorder id|service point( id)?|account( (no|#|number|num|id))?)$'}
  - {role: ignore, in: [bills], has: 'gen\w*|surplus|received|export\w*|solar|reverse|feed in|to (the )?(grid|utility)|kw|kvarh?|demand|cost|charges?|rate|\$'}
  # One part of a day's or a bill's electricity.
  - {role: usage part, in: [bills], has: '\w*peak|shoulder|tier ?\d*|tou|^(day|night|weekend|weekday)|^\d{1,4}( \d\d)*( ?[ap]m)?( k?wh)?$|^(he|hour|hr) ?\d\d?', not: 'read\w*', cells: number}
  - {role: kwh, in: [bills], has: '[km]?wh', not: &not_usage 'read\w*|per|avg|average|prev\w*|prior|last|%|time|date|id', cells: number}
  - {role: kwh, in: [bills], has: 'usage|consumption|used|delivered|import|^electricity$', not: *not_usage, cells: number}

# For each role of an export's mapping, the roles above that it is guessed from, the likeliest first.
exports:
  tickets:
    ticket: [ticket]
    line: [line]
    date: &date [date, period end, end, start]
    job: &job [job, job name]
    product: [item, mix type, process, item number]
    adjusted: [adjusted]
    gross: [gross]
    tare: [tare]
    net: [net, quantity]
    unit: [unit]
    status: [status]
  timecards:
    date: *date
    machine: [machine]
    number: [machine number, machine]
    make: [make]
    hp: [horsepower]
    job: *job
    meter_start: [meter start]
    meter_end: [meter end]
    meter: [hour meter]
    run: [hours]
    overtime: [overtime]
    count: [count]
    idle: [idle]
    down: [down]
    status: [status]
  fuel:
    date: *date
    time: [time]
    receipt: [invoice, ticket]
    product: [item, item number]
    quantity: [gallons, quantity]
    unit: [unit]
    machine: [machine]
    number: [machine number, machine]
    make: [make]
    job: *job
    status: [status]
  bills:
    type: [service]
    meter: [meter]
    time: [time]
    start: [start, period, dates, date, read date, month]
    end: [end, read date, period end]
    days: [days]
    usage: [kwh]
    reading: [reading]
    multiplier: [multiplier]
    unit: [unit]
    notes: [read type]
