# How `vm0039 import` guesses a mapping. Patterns are regular expressions on a heading or value in lower case, with its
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
# A heading that fits this is never guessed for any role.
never: 'utc|expir|certif|costcode|revision|price|cost$|^rate'

# For each role, the first entry that fits a heading wins. An entry such as loads.ticket stands for every heading that
# a project's own table accepts for that column.
columns:
  tickets:
    ticket: [loads.ticket, '^(scale)?(ticket|tkt)(number|num|no|id|nbr)?$', 'ticket(number|num|no|id)$', '^(bol|load)(number|num|no|id)?$']
    line: ['^(ticket)?(seq|sequence|line|lineitem)(number|num|no)?$']
    date: ['^(ticket)?date(time)?$', '^(?!.*(void|cancel|updated)).*date', loads.date, '^time(stamp|out)?$']
    job: ['jobid$|^job(number|num|no)?$', '^site', '^(contract|project)(number|num|no|id)?$', loads.site, 'job|project|orderid$|^order']
    product: ['^(material|product|mix)$', '(product|material)(name|description)$', 'productid$', materials.material, 'material|^product|^item|^jmf$']
    adjusted: ['^(adj|adjusted|corrected|dry|pay|billed|billable|accepted)(net)?(weight|wt|ton|lb|qty|quantity)?$', '^net(adj|adjusted|dry|pay)']
    gross: [gros]
    tare: [tare]
    net: ['^net|net(weight|wt|ton|lb)|net$', '^(weight|qty|quantity|ton|tonne|tonnage|lb)$']
    unit: [loads.unit, '^um$|unitofmeasure', '^(scale|weight|net|wt)(unit|uom)$']
    status: ['statu$|^event', '^(is)?(void|voided|cancell?ed)$']
  timecards:
    date: ['^(work)?date$', date, equipment.date]
    machine: &machine ['^(equip|equipment|machine|unit|asset|vehicle)(name|desc|description)$', '^(equip|equipment|machine|asset|vehicle)$', '^unit$', equipment.equipment, '^(?!.*(hour|hr|time|statu)).*(equipment|machine)']
    number: &number ['^(equip|equipment|machine|unit|asset|fleet|vehicle)(number|num|no|id|code)?$']
    make: &make [equipment.manufacturer]
    hp: [equipment.hp]
    job: &job ['^(project|job|site)(name|number|num|no|id)?$', equipment.site, '^contract']
    meter_start: ['^(start|starting|begin|beginning|beg)(engine|hour|hr)?(hour|hr|meter|smu|reading)(reading)?$', '(meter|smu|hour|hr|reading)s?(start|begin|in)$']
    meter_end: ['^(end|ending|stop|finish)(engine|hour|hr)?(hour|hr|meter|smu|reading)(reading)?$', '(meter|smu|hour|hr|reading)s?(end|stop|finish|out)$']
    meter: ['hou?rs?meter|meter(hour|hr|reading)?$|^(smu|smr)', '(cumul|accum|lifetime)(?!.*idl).*(hour|hr)|(hour|hr)s?todate']
    run:
      - '^(run|running|operating|operation|operated|engine|engineon|enginerun|ignitionon|work|working|worked|reg|regular|production)(time|hour|hr|duration)?$'
      - '^(hour|hr|time)s?(run|running|operating|operated|engine|work|working|worked|reg|regular|used)$'
      - '^(labor|labour|total|totalengine|equipment|machine)?(hour|hr)$'
      - '^(hours|hrs|time)?(st|straighttime)(hour|hr)?$'
    overtime: ['^(hours|hrs)?(ot|overtime|dt|doubletime)(hour|hr)?$']
    count: [equipment.count, '^of(machine|unit)$']
    idle: ['^(hours|hrs|time|engine|total)?idl(e|ed|ing)(time|hour|hr|duration|min|minute)?$']
    down: ['^(hours|hrs|time)?down']
    status: &status ['^statu$', '^(is)?(void|voided)$']
  fuel:
    date: ['^(transaction|trans|invoice|delivery|fuel)?date(time)?$', equipment.date, date]
    time: ['^(transaction|trans)?time$']
    receipt: ['^(invoice|inv|receipt|transaction|trans|reference|ref)(number|num|no|id|nbr)?$', equipment.ticket]
    product: ['^(product|fuel|item|grade)(type|name|desc|description|grade)?$', '^description$', materials.material]
    quantity: ['^(net|total)?(diesel|fuel)?(used|qty|quantity)?(gallon|gal|liter|litre)s?(used|pumped|dispensed|delivered|ofdiesel|diesel)?$', '^(fuel|diesel)?(qty|quantity|volume|used|consumed)$', '^(diesel|fuel|unit)$']
    unit: [materials.unit]
    machine: *machine
    number: *number
    make: *make
    job: *job
    status: *status
  bills:
    type: ['^(service|meter|usage|flow|channel|reading)?(type|direction)$', '^(channel|flow|service|commodity)$|consumption.*generation']
    meter: [electricity.meter, 'meter(number|num|no|id)$', '^(esiid|recorderid|servicepoint(id)?|account(number|num|no|id)?)$']
    time: ['^(usage|interval)?starttime$', '^(time|hour|hourending|interval)$']
    start: [electricity.start, '^(bill(ing)?|service|usage|interval|period)*(start|from)(date)?(time)?$', '^usagedate$', '^(read)?date(time)?$|^(day|timestamp)$', 'period$']
    end: [electricity.end, '^(bill(ing)?|service|usage|period)*(end|to)(date)?$', '^intervalenddate(time)?$', '^(meter)?read(ing)?date$']
    days: ['^(numberof|noof|of|bill|billing|billed|service)?days?(inbill|billed|ofservice|inperiod|incycle)?$']
    usage: ['^(usage|import|consumption)(kwh)?$', '^kwh$', '^(total|energy|electric|electricity|billed|kwh)*(usage|consumption|used|delivered|import|kwh)(quantity|delivered|kwh)*$', electricity.kwh, '^net(usage|consumption|kwh)']
    reading: ['^(meter|register|current|present)(read|reading)(kwh)?$', '^reading$|cumul']
    multiplier: ['multiplier|^mult$|meterconstant']
    unit: ['^(usage)?(unit|uom|unitofmeasure)$']
    notes: [estimat, '^read(ing)?(type|quality)$', electricity.note]

# Roles that hold figures, and those of them that may have several columns to add up.
figure_roles: [gross, tare, net, adjusted, run, overtime, idle, down, meter_start, meter_end, count, hp, quantity, usage, reading, multiplier, days]
summed_roles: [run, overtime, idle, down, quantity, usage]

# Headings.
# Run time under such a heading has the idle time and overtime in it.
all_hours: '^(hours|hrs)?(engine|total|ignition|keyon)'
# A column like this voids a row when it is filled.
void_column: '^(is|date)?(void|voided|cancel|cancell?ed|deleted|rejected)(date|time|on|at|by|reason|flag|code)?$'
# One part of a day's or a bill's electricity.
usage_part: 'peak|shoulder|tier|tou|^(day|night|weekend|weekday)|^\d{1,4}(am|pm)?(kwh|wh)?$|^(he|hour|hr)\d\d?(kwh)?$'
usage_heading: 'usage|kwh|consum|energy|deliver|receiv|generat|export'
# Columns that a mapping does not use: those of status codes, those whose numbers are names or times, and those whose
# figures cannot change a record.
status_column: 'statu$|(?<!truck)(?<!vehicle)(?<!equipment)(?<!machine)type$|flag$|^is[a-z]+ed$|void|cancel|reject|direction|inout$|disposition'
clock_column: '^(usage|interval|start|end|stop|gross|tare|load|ticket|arrival|depart)*time(in|out|stamp)?$'
label_column: '(number|num|no|nbr|(?<!pa)(?<!liqu)(?<!flu)(?<!sol)id|code|zip|phone|date|year|seq|sequence)$|^(truck|trailer|ticket|job|account|po|invoice|receipt|driver|customer|order|card|pump|scale|plant|phase|carrier|hauler|employee|week|month|lot|line)$'
lettered_column: 'truck|trailer|driver|shift|crew|scale|plant|silo|bin|lane|pump|tank|initial|weekday|^day$'
paperwork_date: 'due|paid|payment|printed|printdate|exported|modified|revis|updated|posted|postdate|posting'
harmless_column: 'price|cost|charge$|tax|dollar|usd|^fee|temperature|^temp|temp[fc]?$|latitude|longitude|demand|powerfactor|kvar|kw$|kva$|odometer'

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
