# The words by which `vm0039 import` screens a file and guesses what its values mean. Columns are guessed by
# column_roles.yaml. Patterns are regular expressions on a heading or value in lower case, with its
# bracketed unit, spaces, punctuation and a final "s" taken out.

# Figures under such a heading must not be added up.
to_date: '^cum(?!mins|b)|(?<!vacu)cum$|cumul|accum|todate|ytd|lifetime|running(total|weight|net|ton)|meterreading|(start|end|begin)\w*meter|^(smu|smr)'
# Such a heading names a meter, but may be over the use that was worked out from it. Its figures decide.
counter: 'totalizer|hou?rs?meter|meter(hour|hr|read)|odometer|(?<!sp)reading'
# Beside numbered tickets or receipts, nor must these. In a daily report they are the day's own.
subtotal: '(daily|job|order)(total|ton|load)'
# A heading that may be a meter's, if its figures only rise. This one is searched for in the heading as it is written.
meter_words: 'meter\b|(?<!sp)read(ing)?s?\b|register|index|engine.?hours'
# The heading of numbers that each stand for one weighing, as an invoice's does not.
scale_ticket: 'ticket|tkt|^bol|lading|slip'

# Roles that hold figures, and those of them that may have several columns to add up.
figure_roles: [gross, tare, net, adjusted, run, overtime, idle, down, meter_start, meter_end, count, hp, quantity, usage, reading, multiplier, days]
summed_roles: [run, overtime, idle, down, quantity, usage]

# Headings.
# Run time under such a heading has the idle time and overtime in it.
all_hours: '^(hours|hrs)?(engine|total|ignition|keyon)'
# A column like this voids a row when it is filled.
void_column: '^(is|date)?(void|voided|cancel|cancell?ed|deleted|rejected)(date|time|on|at|by|reason|flag|code)?$'
usage_heading: 'usage|kwh|consum|energy|deliver|receiv|generat|export'
# Columns that a mapping does not use: those of status codes, those whose numbers are names or times, and those whose
# figures cannot change a record.
status_column: 'statu$|(?<!truck)(?<!vehicle)(?<!equipment)(?<!machine)type$|flag$|^is[a-z]+ed$|void|cancel|reject|direction|inout$|disposition'
clock_column: '^(usage|interval|start|end|stop|gross|tare|load|ticket|arrival|depart)*time(in|out|stamp)?$'
label_column: '(number|num|no|nbr|(?<!pa)(?<!liqu)(?<!flu)(?<!sol)id|code|zip|phone|date|year|seq|sequence)$|^(truck|trailer|ticket|job|account|po|invoice|receipt|driver|customer|order|card|pump|scale|plant|phase|carrier|hauler|employee|week|month|lot|line)$'
lettered_column: 'truck|trailer|driver|shift|crew|scale|plant|silo|bin|lane|pump|tank|initial|weekday|^day$'
paperwork_date: 'due|paid|payment|printed|printdate|exported|modified|revis|updated|posted|postdate|posting'
harmless_column: 'price|cost|charge$|tax|dollar|usd|^fee|temperature|^temp|temp[fc]?$|latitude|longitude|demand|powerfactor|kvar|kw$|kva$|odometer|fueleconomy|^mpg$|tankcapacity'

# Values.
down: '^(down|downtime|standby|breakdown|repair)$'
void: '^(void|voided|cancell?ed|rejected|deleted|reissued)$'
counted: '^(delivered|complete|completed|closed|ok|accepted|approved|valid|active|posted|created|updated|invoiced|paid|final|blank|actual|sale|cash|charge)$'
# Letters that scale programs use in a column of statuses or charge types.
void_letter: '^v$'
counted_letter: '^[acp]$'
hot_mix: 'hma|wma|hotmix|warmmix|surface|superpave|sma\d|^sma|wearing|tack|coldpatch'
cold_mix: 'ccpr|fsb|fasb|foam.*(base|mix)|emulsion.*(base|mix)|cold(recycl|centralplant|mix)'
# Names that mention cold mix, and may be something else.
not_mix: 'cement|rap|milling|lime|aggregate|(emulsion|bitumen|binder|oil)($|for)|return|waste|credit|haul|freight|fee|bag|upm|patch'
diesel: 'diesel|dsl|ulsd|^(no)?[12]?(dyed|offroad)(fuel)?$|^b(5|10|11|20)$'
# Names that mention diesel, and may be something else.
not_diesel: 'exhaust|^def|def$|fluid|additive|treat|conditioner|oil|filter|tax|fee|surcharge|ga(s|$)|unlead'
electricity: 'electric|consum|deliver|import|usage|kwh|forward|peak|shoulder|^all$|^blank$'
other_service: 'ga(s|$)|water|therm|ccf|mcf|propane|steam|sewer|gallon|demand|kvar|reactive'
sent_to_grid: 'generat|surplu|receiv|export|solar|reverse|feedin|to(the)?(grid|utility)'
estimated: 'estimat|^e$|^est$'
# Kinds of machine that stay at a central plant.
plant_machine: 'mobileplant|loader|generator|crusher|screen|conveyor'
