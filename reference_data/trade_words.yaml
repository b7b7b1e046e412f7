# The trade's words for its work, products and machines. They are model-labelled.
#
# Each entry of `patterns` is a list of regular expressions that match whole words. They are tried on text in lower
# case, with a space for each run of punctuation, so that "CSS-1h" is "css 1h".

patterns:
  # Processes
  CCPR: [ccpr, ccp, 'cold central( plant)?', 'central plant']
  CIR: [cir, cipr, 'cold in ?place\w*', 'cold inpl\w*', 'in ?place cold', 'recycl\w* in ?place', 'in ?place recycl\w*', pdr, 'partial depth recycl\w*']
  FDR: [fdr, sfdr, 'full depth (\w+ )?(rec|stab)\w*', reclamation]
  processes: [ccpr, 'cold central', cir, cipr, 'cold in ?place\w*', fdr, sfdr, 'recycl\w*', 'reclam\w*', 'reclaim(ing)?']
  in_place: ['treat\w* exist\w* mat\w*']
  hot_recycling: [hir, hipr, 'hot in ?place', 'hot recycl\w*', 'concrete recycl\w*', 'recycled (concrete|agg\w*|hma|hot)']
  for_recycling: [ccpr, 'cold central', cir, cipr, 'cold in ?place\w*', fdr, sfdr, 'recycl(e|ing)', 'cold recycled',
                  'reclamation', 'foam\w*', 'emul\w* (treat|stab)\w*', fsb, fasb, engineered, 'stabiliz\w+ (agent|material)']

  # Cost codes. Other work wins over recycling, so that "CIR mobilization" is mobilization.
  other_work: ['(de|re)?mob(e|es|iliz\w*)?', 'move (in|out)', 'equip\w* (mov\w+|transport)', moving, traffic, mot, tcp, wztc, 'top( course)?', 'surface (mix|paving|lift)',
               'flag\w*', 'pilot', 'detour', 'sign(s|ing|age)?', 'strip(e|es|ing)', 'markings?', 'overlay\w*', 'hma', 'wma',
               'acp', 'sma', 'hot ?mix', 'plant ?mix (surf|bit)\w*', superpave, 'asphalt concrete', 'surface course', 'hot plant',
               'wear(ing)?( course)?', 'binder course', 'level(ing)? course', 'resurfac\w*', 'mill (and )?(fill|pave|inlay)',
               'tack\w*', 'fog\w*', 'prime', 'chip ?seal\w*', 'seal ?coat\w*', 'cape seal', 'sand seal', 'cur(e|ing) seal',
               'slurry seal', 'micro ?surf\w*', 'crack', 'blott\w+', 'dilut\w*', 'guard ?rail', 'shouldering',
               'shoulder (agg\w*|stone|gravel|backing|work|dress\w*)', 'rumble', 'curb', 'sidewalk', 'concrete', 'culvert',
               'pipe', 'drain\w*', 'seed\w*', 'erosion', 'swppp', 'survey\w*', 'shop', 'repairs?', 'maint\w*', 'yard',
               'overhead', 'g a', 'general conditions', 'bonds?', 'insurance', 'per diem', 'lodging', 'travel', 'punch ?list',
               'warranty', 'soil cement', 'subgrade', 'cold patch', 'upm', 'training', 'hir', 'hot in ?place', 'office']
  # A short note with one of these rules its row out.
  noted_as_other: ['(de|re)?mob(e|iliz\w*)?', 'move (in|out)', 'traffic control', 'overlay', 'hma', 'hot ?mix', 'tack', 'fog', 'moving in',
                   'prime', 'chip ?seal', 'wearing']
  hauling: ['haul\w*', 'trucking', 'freight', 'frt', 'cartage', 'demurrage', 'detention', 'held on site', 'wait\w* time', 'delivery (charge|fee)', 'pump (charge|off|fee)']
  charges: ['surcharge', 'fees?', 'tax(es)?', 'price adj\w*', 'escalat\w*', 'index', 'incentive', 'bonus', 'penalty',
            'deposit', 'discount', 'mix design', 'testing']
  # Steps of recycling work, under a name that does not say so.
  supporting: ['compact\w*', 'roll(ing)?', 'shap(e|ing)', 'pulveri\w+', 'inject\w*', 'mix(ing)?', 'spread\w*', 'stabiliz\w*',
               'lay ?down', 'plac(e|ing|ement)', 'process\w*', 'water\w*', 'cement', 'emulsion', 'oil', 'binder', 'plant',
               'pugmill', 'train', 'fuel', 'diesel', 'rap', 'lime', '(fine |finish )grad(e|ing)', 'production', 'qc']
  finishing: ['compact\w*', 'roll(ing)?', 'pre ?\w+', 'pulveri\w+', 'finish\w*', 'grading', 'cur(e|ing)', 'spread\w*',
              'mill(ing)?', 'sweep\w*']
  progress: ['progress', 'production', 'qty', 'quantity', 'placed', 'complete\w*', 'installed', 'units', 'area', 'sy']
  labor: [labor, labour, 'crew', 'payroll', 'foreman', 'operator', 'laborer', 'super(intendent|vision)', 'wages?', 'burden',
          'man ?h(ou)?rs?', 'driver', 'teamster', 'overtime', 'technician']

  # Products
  foam: ['foam\w*', fsb, fasb, 'expanded']
  bitumen: ['foam\w*', 'pg ?\d\d\w*', 'pg', '(4[69]|5[28]|6[47]|7[06])[shve]? (22|28|34)', 'bitumen', 'ac ?\d*',
            'asph\w* (cement|binder)', 'liquid asph\w*', 'hot oil', 'performance grade\w*', 'expanded asphalt']
  emulsion: ['emul\w*', '(c|hf|chf)?[sm]s ?[12]\w*', 'hfe ?\d*\w*', 'ee', 'pass r', 'cqs ?\w*']
  # Rapid-setting grades cannot be mixed, so they are for chip seals and tack.
  spray_grade: ['(c|hf|chf)?rs ?[12]\w*', 'mc ?(30|70|250|800)', 'cutback', 'trackless', 'aep', 'ae p']
  binder: [oil, binder, 'recycling agent', 'bituminous material', 'stabiliz\w+ agent']
  cement: ['(?<!asphalt )(?<!asph )cement', 'cem', portland, 'ty(pe)? ?(i|1) ?(l|ii|2)', 'plc', 'opc']
  lime: [lime, quicklime]
  fly ash: ['fly ?ash']
  water: [water, h2o]
  RAP: [rap, millings]
  crushed rock: ['agg\w*', 'stone', 'rock', 'gravel', 'sand', 'screenings', 'limestone', 'crusher run', 'class \d', 'rip ?rap', 'sub ?base', 'base rock', 'abc', 'dga']
  cold_mix: [ccpr, 'cold central', 'cold (plant )?mix', 'cold recycl\w*', fsb, fasb, etb, cir, fdr, 'cold in ?place',
             'full depth recl\w*', 'recycled (asphalt )?(base|mix)', '(foam|emulsi)\w* (\w+ ){0,2}(base|mix)']
  mix_word: [mix, base, mixture, course, 'pavement', 'surface', 'material']
  oil_grade: ['pg ?\d\d\w*', '(c|hf)?[sm]s ?[12]\w*', 'ee', 'engineered', 'for', 'agent', 'oil', 'binder', 'ac', 'emulsified',
              'bituminous material', 'asphalt cement', 'stabilizing']
  no_cement: ['(no|without|w o) cement']
  cement_only: ['cement only', 'cem only', 'fdr c', 'no (oil|asphalt|binder)']
  diesel: [diesel, dsl, 'ulsd\w*', 'dyed', 'off ?road', 'red (fuel|dye)', 'fuel', 'b(5|10|11|20)', 'wet hose']
  not_diesel: ['def', 'exhaust', 'unl\w*', 'gas', 'gasoline', 'regular', 'premium', 'e85', 'propane', 'lpg', 'lube\w*',
               'grease', '(motor|engine|hyd\w*) (oil|fluid)', 'additive', 'coolant', 'antifreeze', 'wash', 'release agent']
  credit: ['credit\w*', 'cm', 'return\w*', 'refund', 'reversal']
  void_heading: ['void(ed)?', 'cancel(l?ed)?']
  # Statuses under which a ticket counts.
  counts: ['deliver\w*', 'complete\w*', 'closed', 'ok', 'accept\w*', 'approv\w*', 'valid', 'active', 'post\w*', 'invoic\w*', 'billed',
           'unbilled', 'paid', 'final', 'open', 'sale', 'received', 'shipped', 'credit\w*', 'manual', 'edit\w*', 'correct\w*',
           'reprint\w*', 'pending', '^[acpio]$']
  not_delivered: ['quote', 'estimate', 'purchase order', 'sales order', 'payment', 'pmt', 'commitment', 'budget']

  # Machines
  # A name with one of these is that machine, whatever else it says, as in "paver with pickup".
  works_the_road: [paver, mill, recycler, reclaimer, roller, grader, broom, sweeper]
  never_on_the_road: ['low ?(boy|bed)', 'pilot', '(arrow|message) board', 'pcms', 'attenuator', 'tma', 'heavy haul', 'porta\w* (john|toilet)']
  support_vehicle: ['pick ?up(?! (machine|elev|broom|sweep))', 'f ?[1-5]50', 'silverado', 'sierra', 'ram \d500', 'crew (truck|cab|van)',
                    '(foreman|service|mechanic|fuel|lube|tool|parts)s? (truck|trk|van)']
  highway_truck: ['(end|belly|side|bottom|tandem) dump', 'dump (truck|trk)', 'tri ?axles?', 'quad ?axles?', 'hired', 'haul truck',
                  'live bottom', 'flow ?boy']
  at_plant: ['plant', 'pug ?mill', 'stockpile', 'kma']

  # Names
  # What stands in a job's column for rows that are no job's.
  off_the_job: ['yard', 'shop', 'home', 'office', 'garage', 'transit', 'overhead', 'unassigned', 'outside', 'off ?site']
  plant_stock: ['^(plant |yard |rap )?(stock|stockpile|inventory|inv)$', '^(cold |ccpr )?plant( \d| tanks?)?$']
  moving: ['^(de|re)?mob(e|iliz\w*)?$', '^move( in| out)?$', '^traffic( control)?$']
  inbound: ['in', 'i', 'inbound', 'incoming', 'rec\w*']
  road_word: ['r(ou)?te?', 'sr', 'us', 'ush', 'cr', 'co', 'csah', 'cth', 'sth', 'hwy', 'highway', 'sh', 'fm', 'rm', 'i', 'ih',
              'th', 'tr', 'twp', 'rd', 'road', 'county', 'avenue', 'ave', 'loop', 'spur', 'mp', 'sta', 'phase', 'ph', 'lot', 'runway', 'exit']
  not_a_contractor: ['\w{0,4}dot', 'department', 'dept', 'county', 'city of', 'township', 'authority', 'commission', 'cooperative',
                     'co ?op', 'electric', 'power', 'energy', 'utilit\w+', 'lab(s|orator\w+)?', 'testing', 'engineer\w*', 'geotech\w*',
                     'consult\w*', 'terminals?', 'refin\w+', 'supply', 'fuels?', 'petroleum', 'oil', 'emulsions', 'cement',
                     'rentals?', 'software', 'systems', 'fleet', 'trucking', 'transport\w*', 'bank']
  report_word: ['report', 'summary', 'log', 'list', 'detail', 'division', 'daily', 'in place', 'full depth', 'jobs?', 'season',
                'hours', 'tickets?', 'total', 'projects?', 'estimate', 'sheet', '\d+', '^cold']

lists:
  vague_in_names: [cir, fdr, ccpr, recycling, recycle, reclamation, foam, foamed, emulsion, job, project, the, of, and, to, from,
                   co, county, rd, st, ave, rehab, rehabilitation, with, w, cold, mix, base, in, out, place, asphalt, cement, daily,
                   dailies, production, equipment, hours, tickets, report, log, summary, closeout]
  company_endings: [inc, incorporated, llc, co, company, corp, corporation, ltd, lp, llp, the, and]
  company_trades: [paving, construction, constructors, contracting, contractors, recycling, recyclers, stabilization, stabilizing,
                   excavating, asphalt, materials, reclamation, reclaiming, reclaimers, reclaim, recycle, builders, roadworks, sons, brothers, bros]
  # Kinds of machine, as spelling keys, that stay at a central plant.
  plant_machines: [mobileplant, rubbertiredloader, generator, crusher, screen, conveyor]
