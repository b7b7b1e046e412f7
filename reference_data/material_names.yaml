# Trade names of materials. The names and their meanings are model-labelled.
#
# A name is put in lower case, with one space for each run of punctuation and between letters and digits, so that
# "CSS-1h" is "css 1 h". It means a material when it holds one of that material's `names` (regular expressions) and
# nothing else but its `with` words, the `anywhere` words and the `remarks`. Any other word leaves it unread.

anywhere: [bulk, delivered, virgin, grade, 'stabiliz(ing|ation) (material|agent|additive)', for stabilization]

# A share, a specification or a unit says nothing about which material it is.
remarks:
  - '(residue|residual|res) (of )?\d+( \d+)?( %| percent)?'
  - '\d+( point \d+)? (%|percent)( (residue|residual|res|solids))?'
  - '(astm|aashto) [cdm] \d+'
  - '(per )?(tons?|tonnes?|gal|gallons?|lbs?)$'

materials:
  bitumen:
    names: ['pg ?(4[06]|49|5[28]|6[47]|7[06]|82) ?([shve] )?(10|16|22|28|34|40|46)( [shvep]| pm| er)?',
            'pg (4[069]|5[28]|6[47]|7[06]|82)(10|16|22|28|34|40|46)', '(4[69]|5[28]|6[47]|7[06]) ([shve] )?(22|28|34)',
            'ac (5|10|20|30|40)', 'asphalt (cement|binder|oil)', 'liquid (asphalt|ac)', 'bitumen', 'pg binder',
            'foam(ed|ing)? (oil|ac)', 'foamed asphalt', 'performance graded? asphalt']
    with: [foam, foamed, foaming, for foaming, expanded, oil, asphalt, binder, ac, pg, liquid, hot, neat, unmodified, modified,
           polymer, performance graded]
  emulsion:
    names: ['(c|hf|chf)? ?[smrq]s [12]( (h|s|p|m|l|hp|hm|hl|hlm|sp|lm))*', 'hfe (90|100|150|300)( [sp])?',
            '(cir|fdr|ccpr) ee', 'emulsion', 'emulsified (asphalt|recycling agent)', 'pass r',
            'engineered emulsion( for)? (cir|fdr|ccpr)', '(cir|fdr|ccpr) engineered emulsion']
    with: [asphalt, bitumen, oil, engineered, ee, cationic, anionic, high float, polymer, modified, slow set, medium set,
           slow setting, medium setting, recycling]
  cement:
    # A bare "Type 2" is also a grade of aggregate base.
    names: ['(type|ty) (il|1 l)( (10|12|15))?( ms| hs)?', '(type|ty) (i ii|ii v|gul?)', 'portland limestone cement',
            'portland', 'cement', 'opc', 'plc']
    with: ['((type|ty) )?(i|ii|iii|v|1|2|3|5|il|1 l|gul?)( (ii|v|2|5))?', dry, powder, gray, grey, hydraulic,
           ordinary, bagged, low alkali]
  lime:
    names: [lime]
    with: [dry, high calcium]
  quicklime:
    names: ['quick ?lime', '(pebble|unslaked|burnt) lime', 'lime (quick|pebble)', 'calcium oxide', 'cao']
    with: [dry, high calcium, hi cal, dolomitic, pebble, granular, pulverized, fines]
  hydrated lime:
    names: ['(hydrated|hydrate|hyd|slaked) lime', 'lime (hydrated?|hyd)', 'calcium hydroxide']
    with: [dry, high calcium, hi cal, dolomitic, bagged, type n, type s]
  fly ash:
    names: ['fly ?ash', '((class|type) )?[cf] ash', 'pulverized fuel ash']
    with: [class c, class f, type c, type f, cl c, cl f, c, f, coal, dry, self cementing]
  kiln dust:
    names: ['((cement|lime) )?kiln dust', 'ckd', 'lkd', 'kiln dust (cement|lime)']
    with: [dry]
  # Plain "slag" is read as the cement, whose factor is far above a slag aggregate's.
  slag cement:
    names: ['slag cement', '^slag$', 'ggbfs', 'ggbs', 'ground (granulated )?(blast furnace )?slag( cement)?']
    with: ['80', '100', '120', slag]
  # These have a zero or tiny factor, so only plain descriptions of them are read.
  water:
    names: ['water']
    with: [city, hydrant, pond, well, potable, clean, fresh, added, compaction, mixing, process]
  RAP:
    # "100% RAP" is a name for a mix.
    names: ['(?<!100 % )(?<!100 percent )rap(?! 100)', 'millings']
    with: [screened, crushed, processed, fractionated, stockpiled, stockpile, milled, coarse, fine]
