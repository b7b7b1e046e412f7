# Machines as crews name them. Case, spaces and punctuation never matter.
#
# The families' classes are model-labelled: a language model assigned them from its knowledge of the makers' ranges,
# and they have not been checked one by one against catalogs. Each horsepower comes from the source beside it.

abbreviations: {trk: truck, trks: trucks, tk: truck, trck: truck, wtr: water, ldr: loader, rlr: roller, pvr: paver,
                tnkr: tanker, tkr: tanker, trlr: trailer, mach: machine, sprdr: spreader, exc: excavator,
                watertrk: water truck, pneu: pneumatic, dbl: double, whl: wheel, gallon: gal}

# More words for the classes under `equipment` in aliases.yaml.
kinds:
  Backhoes: [loader backhoe, rubber tire backhoe, tractor loader backhoe]
  Bitumen truck: [nurse tanker, oil nurse truck, nurse oil tanker, AC tanker, AC truck, hot oil tanker, hot oil truck,
                  oil transport, emulsion transport, emulsion trailer, oil trailer, liquid asphalt tanker,
                  oil tanker truck, oil nurse tanker, emulsion nurse tanker, emulsion nurse truck]
  Cement spreader: [spreader truck, lime spreader, fly ash spreader, ash spreader, powder spreader, bulk spreader,
                    binder spreader, binding agent spreader, additive spreader, vane spreader]
  Cold recycler: [CIR machine, CIR train, CIR unit, recycling train, recycle train, single unit train, in-place recycler]
  Dumpers/Tenders: [haul truck, end dump, belly dump, side dump, bottom dump, tandem dump, tri-axle, quad axle,
                    live bottom, flow boy]
  Excavators: [mini ex, hydraulic excavator]
  Milling machine: [rotomill, profiler, cold profiler, pavement profiler, asphalt mill, road mill, grinder,
                    asphalt grinder, half lane mill, full lane mill]
  Off-Highway Trucks: [articulated dump truck, articulated hauler, rock truck]
  Paver: [laydown machine, track paver, tracked paver, wheel paver, wheeled paver, rubber tire paver, highway paver]
  Plate Compactors: [vibratory plate compactor, vibe plate]
  Pumps: [trash pump]
  Reclaimer: [reclaiming machine, FDR machine, asphalt reclaimer, rotary mixer, pulvimixer, soil mixer, road mixer]
  Rough Terrain Forklifts: [telescopic handler]
  Rubber Tired Loaders: [end loader, FEL, wheeled loader]
  Sweepers/Scrubbers: [kick broom, pickup broom, pickup sweeper, vacuum sweeper, side broom, road sweeper]
  Track Loaders: [CTL, tracked loader, track skid steer, tracked skid steer, multi terrain loader]
  Water Trucks: [water tank truck, water tender, water nurse truck, water nurse tanker, water transport]

# Machines that Appendix 2 has no class for.
unlisted_kinds:
  Grader: [motor grader, blade, road grader, motor patrol, patrol, maintainer]
  Mobile plant: [portable cold mix plant, mobile cold recycling mixing plant, central plant, cold plant, FSB plant,
                 mobile mixing plant, portable plant, cold mix plant, CCPR plant, cold recycling plant, foam plant,
                 mixing plant, cold recycling mixing plant, cold central plant, pugmill plant, portable pugmill]
  Generator: [genset, generator set, diesel generator]
  Pick-up machine: [windrow elevator, windrow pickup, windrow pickup machine, windrow machine, windrow loader,
                    pickup elevator]
  Recycling trailer: [recycle trailer, mixing trailer, mix trailer, CIR trailer, screening and mixing trailer]
  Material transfer vehicle: [MTV, MTD, shuttle buggy, transfer machine, material transfer device, transfer vehicle,
                              material transfer machine]
  Crusher: [RAP crusher, impact crusher, jaw crusher, cone crusher, impactor, crushing plant]
  Screen: [screener, screening plant, screen plant, RAP screen, scalping screen]
  Conveyor: [stacker, radial stacker, stacking conveyor]
  Crawler dozer: [track dozer, tracked dozer]
  Distributor truck: [distributor, tack truck, asphalt distributor, oil distributor, tack distributor]
  Chip spreader: [aggregate spreader]
  Road widener: [widener, shoulder machine, shouldering machine]
  Light tower: [light plant]

# Words that crews say of more than one kind. `alone` is the meaning when nothing else decides it, and `variety`
# keeps two machines of one kind apart.
loose_words:
  - words: [truck]
    alone: Dumpers/Tenders
    fits: [Dumpers/Tenders, Water Trucks, Bitumen truck, Cement spreader, Off-Highway Trucks, Sweepers/Scrubbers,
           Distributor truck]
  - {words: [tanker, nurse truck], fits: [Water Trucks, Bitumen truck]}
  - {words: [loader], alone: Rubber Tired Loaders, fits: [Rubber Tired Loaders, Skid Steer Loaders, Track Loaders, Backhoes]}
  - words: [skid steer, skid loader, skid steer loader, skid]
    alone: Skid Steer Loaders
    fits: [Skid Steer Loaders, Track Loaders]
  - words: [recycler, cold recycler, recycling machine]
    alone: Cold recycler
    fits: [Cold recycler, Reclaimer, Recycling trailer, Mobile plant]
  - {words: [mill, milling machine], alone: Milling machine, fits: [Milling machine, Cold recycler]}
  - {words: [plant loader, loader at plant, loader at the plant], alone: Rubber Tired Loaders, fits: [Rubber Tired Loaders], variety: plant}
  - {words: [plant generator, plant genset], alone: Generator, fits: [Generator], variety: plant}
  - {words: [F-450], fits: [Water Trucks, Distributor truck], variety: F-450}
  - {words: [F-550], fits: [Water Trucks, Distributor truck], variety: F-550}
  - {words: [plant], fits: [Mobile plant, Crusher, Screen]}
  - {words: [pugmill], alone: Mobile plant, fits: [Mobile plant, Recycling trailer]}
  - {words: [mixer], fits: [Reclaimer, Mobile plant, Recycling trailer, Cement and Mortar Mixers]}
  - {words: [trailer], fits: [Recycling trailer, Bitumen truck, Cement spreader]}
  - {words: [spreader], fits: [Cement spreader, Chip spreader]}
  - {words: [forklift], alone: Forklifts, fits: [Forklifts, Rough Terrain Forklifts]}
  - {words: [dozer, bulldozer], fits: [Crawler dozer, Rubber Tired Dozers]}
  - {words: [compactor], fits: [Rollers, Plate Compactors]}
  - {words: [vibratory, vibe, vib], fits: [Rollers, Plate Compactors], variety: vibratory}
  - {words: [steel], fits: [Rollers], variety: steel}
  - {words: [rubber, rubber tire, rubber tired], fits: [Rollers, Paver, Rubber Tired Loaders], variety: pneumatic}
  - {words: [breakdown, breakdown roller], alone: Rollers, fits: [Rollers], variety: breakdown}
  - {words: [finish roller], alone: Rollers, fits: [Rollers], variety: finish}
  - {words: [soil compactor], alone: Rollers, fits: [Rollers], variety: soil}
  - {words: [asphalt roller, asphalt compactor], alone: Rollers, fits: [Rollers], variety: asphalt}
  - {words: [combi roller, combination roller], alone: Rollers, fits: [Rollers], variety: combination}
  - {words: [vibratory roller], alone: Rollers, fits: [Rollers], variety: vibratory}
  - {words: [steel roller, steel drum, steel wheel, steel drum roller, steel wheel roller], alone: Rollers, fits: [Rollers], variety: steel}
  - {words: [double drum, double drum roller, tandem roller, twin drum], alone: Rollers, fits: [Rollers], variety: double drum}
  - {words: [smooth drum, single drum, smooth roller, smooth drum roller], alone: Rollers, fits: [Rollers], variety: smooth drum}
  - words: [padfoot, sheepsfoot, sheepfoot, pad drum, padfoot roller, sheepsfoot roller, tamping foot]
    alone: Rollers
    fits: [Rollers]
    variety: padfoot
  - words: [pneumatic, pneumatic roller, pneumatic tire, pneumatic tired, rubber tire roller, rubber tired roller,
            rubber roller, traffic roller, PTR, wobble wheel, nine wheel, 9 wheel, 11 wheel]
    alone: Rollers
    fits: [Rollers]
    variety: pneumatic

# The varieties that may tell two machines of one model apart, each with the models that are always of that variety.
twin_varieties: {breakdown: [], finish: [], padfoot: [CP]}

# Words that say nothing about which machine it is.
fillers: [the, our, machine, unit, "no", num, nbr, number, model, series, other, diesel, hours, hrs]
# Words that tell one machine from another without changing its kind. Without a model, any other word is a doubt.
labels: [rental, rented, rent, leased, owned, sub, spare, backup, old, new, big, small, large, little, mini, main,
         mainline, shoulder, lead, front, rear, first, second, third, 1st, 2nd, 3rd, one, two, three, four, north, south,
         east, west, red, white, blue, yellow, green, orange, black, finish, intermediate, static, oscillating,
         oscillatory, walk, behind, ride, "on", tandem, drum, mobile, portable, CIR, FDR, CCPR, hp, kW, ton, gal, gallon, ft, foot, in, inch, yd]
# Words that make it something other than one machine at work.
refused: [pickup, pickup truck, F-150, F-250, F-350, Silverado, Sierra, Ram, Tacoma, Tundra, crew truck,
          service truck, fuel truck, lowboy, mobilization, mob, hauling, move, operator, driver, foreman, laborer, labor,
          crew, mechanic, repair, parts, teeth, attachment, screed, hot mix plant, asphalt plant, and, "&", or, with]

# Each maker's other spellings. A maker that Appendix 2 lists is spelled as it is there.
makers:
  Asphalt Zipper: [Zipper]
  Astec: []
  Barber-Greene: [Barber Green]
  BearCat: []
  Bergkamp: []
  Blaw-Knox: []
  Bobcat: []
  Bomag: []
  Broce: []
  Carlson: []
  Case: []
  Caterpillar: [Cat, Caterpiller]
  Cedarapids: [Cedar Rapids]
  CMI: []
  Cummins: []
  DitchWitch: []
  Doosan: [Develon]
  Dynapac: []
  Elgin: []
  Etnyre: []
  Ford: []
  Freightliner: []
  Gehl: []
  Generac: []
  Gorman-Rupp: []
  Hamm: []
  Hitachi: []
  Honda: []
  Hypac: [Hyster]
  Hyundai: []
  Ingersoll Rand: [IR, Ingersoll]
  International: [Navistar]
  JCB: []
  John Deere: [Deere, JD]
  Kawasaki: [KCM]
  Kenworth: []
  Kleemann: []
  Kobelco: []
  Komatsu: []
  Kubota: []
  Lay-Mor: []
  LeeBoy: [Rosco]
  Lincoln: []
  Mack: []
  Mauldin: []
  Midland: []
  Mi-T-M: []
  MultiQuip: [MQ]
  New Holland: []
  Peterbilt: [Pete]
  Pugmill Systems: []
  Rapid: [Rapidmix]
  Roadtec: [Roadtech]
  Sakai: []
  Schwarz Industries: [Schwarze, Schwarz]
  Sterling: []
  Stoltz: [Stolz]
  Streumaster: []
  Sullair: []
  Superior: []
  Takeuchi: []
  Terex: []
  Toro: []
  Tymco: []
  Vermeer: []
  Victory: []
  Vögele: [Voegele]
  Volvo: []
  Wacker: [Wacker Neuson]
  Weiler: []
  Western Star: []
  Wheeler Machinery: []
  Wirtgen: [Wirtgen Group, Wirtgen America, Writgen, Wirtgin]

# Makers of few kinds. Any other kind contradicts the maker, and a maker of one kind names the machine by itself.
kinds_made:
  Asphalt Zipper: [Reclaimer]
  Bobcat: [Skid Steer Loaders, Track Loaders, Excavators, Rough Terrain Forklifts, Air Compressors, Generator,
           Sweepers/Scrubbers, Light tower]
  Broce: [Sweepers/Scrubbers]
  Elgin: [Sweepers/Scrubbers]
  Hamm: [Rollers]
  Hypac: [Rollers, Forklifts]
  Lay-Mor: [Sweepers/Scrubbers]
  Pugmill Systems: [Mobile plant]
  Sakai: [Rollers, Plate Compactors]
  Schwarz Industries: [Sweepers/Scrubbers]
  Stoltz: [Cement spreader]
  Streumaster: [Cement spreader]
  Tymco: [Sweepers/Scrubbers]
  Vögele: [Paver, Material transfer vehicle]

# Letters that may follow a model after a space. Any short series may follow it directly, as in "AP1055F".
series: [a, b, c, d, e, f, g, h, i, k, l, m, p, ex, xp, xe, xt, gc, gp, lc, lgp, awd, hf, vv, vo, vt, vio, ad, ado, ac,
         dh, pd, pdh, rh, fi, cfi, ci, ri, xf, xfi, xw, tier, sl, ii, iii]

# "W {50,100}" stands for W 50 and W 100. A family marked "~" is read only beside its maker's name, because it could
# be a fleet number or another maker's model. "~AP|1055" is an AP1055 that crews call a 1055.
# "A / B" are the brands that one line has been sold under. A model that is listed under two kinds of one maker is of
# the first, unless the name says otherwise: a Deere 317 is a skid steer, but a "Deere 317 track loader" is not.
families:
  Wirtgen:
    Milling machine: ["W {35,50,60,100,120,130,150,200,205,207,210,215,220,250}{Fi,i,Ri,CFi,XFi,XP,F,CF,DC,R}",
                      "W {150,200,205,207,210,215,220,250,1200,1300,1500,1900,2000,2100,2200}",
                      "~W {35,50,60,100,120,130,350,500,600,1000}", "~W |{120,150,200,207,210,220,250}{,i,Fi}",
                      "~W |{1900,2100}"]
    Cold recycler: ["{2200,3800} CR", "W {240,380,2200,3800} CR{,i}", "W |{240,380} CR{,i}", "WR 4200", "~3800", "W 380", "~W |380",
                    "CR {2200,3800}"]
    Reclaimer: ["WR {200,240,250,2000,2400,2500}", "WR {200,240} XLi", "WR 2500 {S,SK}", "WS {220,250}",
                "~WR |{200,240,250}{,i}", "~WR |{2400,2500}"]
    Mobile plant: ["KMA{, 150, 200, 220, 240}", "~KMA |{200,220,240}{,i}"]
  Vögele / Wirtgen:
    Paver: ["Super {700,800,1300,1303,1400,1403,1600,1603,1700,1703,1800,1803,1900,2000,2003,2100,3000}",
            "Vision {5100,5103,5200,5203}", "~Vision |{5100,5103,5200,5203}"]
    Material transfer vehicle: ["MT 3000"]
  Vögele:
    Paver: ["~Super |{700,1300,1700,1703,1800,1803,2100}"]
  Hamm / Wirtgen:
    Rollers: ["GRW{, 10, 15, 18, 180, 280}", "HD+{, 70, 80, 90, 110, 120, 140}", "HD {70,75,80,90,110,120,130,140}",
              "HD {8,10,12,13,14}{VV,VO,VT,i}", "~HD {8,10,12,13,14}", "HD O{70,90,120}", "HP {180,280}", "DV+ {70,90}",
              "HX {70,90}", "H {5,7,10,11,12,13,16,18,20,25}{i,iP}", "HC {50,70,100,110,120,130,160,180,200,250}{i,iP}",
              "~{3205,3307,3410,3411,3412,3414,3516,3518,3520}"]
  Streumaster / Wirtgen:
    Cement spreader: ["SW {5,10,12,16,18,19,20,112,218}{ MC, TC, SC, RC, TA, MCi, SCi}"]
  Kleemann / Wirtgen:
    Crusher: ["~{MR,MC} {100,110,120,130}", "Mobirex", "Mobicat"]
    Screen: ["~MS {702,703,952,953}", "Mobiscreen"]
  Caterpillar:
    Milling machine: ["PM{102,200,201,310,312,313,465,565,620,622,820,822,825}", "PR{450,750,1000}"]
    Reclaimer: ["RM{250,300,350,400,500,600,800}", "RR250", "~{SS,SM}{250,350}"]
    Paver: ["AP{255,300,355,400,455,500,555,600,650,655,755,800,900,1000,1050,1055}",
            "~AP|{555,655,1000}{D,E,F}", "~AP|1055"]
    Rollers: ["CB{7,8,10,13,14,15,16,22,24,32,34,36,44,46,54,56,64,66,68,214,224,334,434,534,564,634}", "~CB{1,2,4}",
              "CC{24,34}", "CD{8,10,44,54}", "CW{12,14,16,34}", "PS{150,200,300,360}", "PF300",
              "{CS,CP}{34,44,54,56,64,66,68,74,76,78,79,323,423,433,533,563,573,583,663,683}", "{CS,CP}{10,11,12,13,14,16} GC",
              "~{CS,CP}{10,11,12,13,14,16,17,19,20}", "~{815,825}"]
    Rubber Tired Loaders: ["~{906,907,908,910,914,918,920,924,926,928,930,936,938,950,962,966,972,980,982,986,988}",
                           "{924,926,928,930,938,950,962,966,972,980,982,988}{F,G,H,K,M, GC, XE}", "IT{14,28,38,62}"]
    Grader: ["~{12,14,16,18,24,120,130,135,140,143,150,160,163}", "{120,140,143,160,163}{H,K,M}", "140{G, GC}", "12M{2,3}"]
    Skid Steer Loaders: ["~{216,226,232,236,242,246,250,252,260,262,270,272}", "{226,232,236,242,246,262,272}{B,C,D}"]
    Track Loaders: ["~{239,249,255,257,259,265,275,277,279,285,287,289,297,299,953,963,973}", "{259,279,289,299}{C,D}"]
    Backhoes: ["~{415,416,420,430,440,450}"]
    Excavators: ["~{303,304,305,306,307,308,309,310,311,312,313,314,315,316,317,318,319,320,321,323,324,325,326,329,330,335,336,340,345,349,352}"]
    Off-Highway Trucks: ["~{725,730,735,740,745}"]
    Rubber Tired Dozers: ["~{814,824,834}"]
    Rough Terrain Forklifts: ["~TL{642,943,1055,1255}", "~TH{255,357,408,514}"]
    Crawler dozer: ["~D{1,2,3,4,5,6,7,8,9}", "D{3,4,5,6,8}{K,N,R,T}"]
    Generator: ["XQ{20,30,35,60,100,125,200,230,330,350,425,570}"]
  Roadtec / Astec:
    Milling machine: ["RX-{100,300,400,405,500,505,600,700,900}", "~RX-|{600,700,900}", "~RX-{45,50,60,68,70}"]
    Recycling trailer: ["RT-500"]
    Reclaimer: ["SX-{2,4,5,6,7,8}"]
    Paver: ["RP-{150,155,170,175,180,185,190,195,230,250,2505}", "~SP-{100,200}"]
    Material transfer vehicle: ["SB-{1500,2500,3000}", "MTV-{1000,1100,1105}"]
    Sweepers/Scrubbers: ["FB-{85,90,100}"]
  Carlson / Astec:
    Paver: ["~CP-{60,65,75,85,90,100,130}", "CP-{85,90,100,130}"]
  Astec:
    Screen: ["ProSizer{, 2612, 3100, 3600, 4200}"]
  Bomag:
    Rollers: ["BW {11,20,24,27,28,90,100,120,124,125,135,138,141,145,151,154,161,174,177,190,191,202,203,205,206,211,212,213,216,219,226,266,278,284,900}",
              "BMP 8500"]
    Milling machine: ["BM {500,600,1000,1200,1300,1500,2000,2200}"]
    Reclaimer: ["MPH {100,120,121,122,125,362,364,454,600}", "~RS {250,300,360,446,460,500,600,650}"]
    Paver: ["BF {200,223,300,600,700,800,814,815,6615}"]
    Plate Compactors: ["BVP {10,12,18}", "BPR {25,35,45,50,60,70,100}"]
    Cement spreader: ["~BS {12000,16000}"]
  Cedarapids / Terex / Bomag / CMI:
    Paver: ["CR{351,352,361,362,451,452,461,462,551,552,561,562,652,820,1030}"]
    Pick-up machine: ["~MS-{1,2,3,4}"]
  CMI / Terex:
    Reclaimer: ["RS-{325,350,425,445,446,500,600,650,800,950}"]
    Milling machine: ["PR-{500,525,600,800,950,1050,1200}", "~PR-{160,220,260,300,330}"]
  Terex:
    Off-Highway Trucks: ["~TA{25,27,30,40,250,300,400}"]
  Dynapac:
    Rollers: ["CC{102,122,142,222,232,322,422,522,622,722,900,950,1000,1100,1200,1300,1400,2200,3200,4200,5200,6200,7200}",
              "CA{121,134,141,150,152,250,251,252,260,262,302,362,512,602,1300,1400,1500,2500,3500,4000,4600,5000,6000,6500}",
              "CP{132,142,221,224,271,274,275,1200,2100,2700}", "CO{2200,4200,5200}"]
    Paver: ["~F{800,1000,1200,1250,1800,2500}", "F{800,1000}{T,W}", "SD{2500,2550}", "FC{1300,1400,1600}"]
    Milling machine: ["~PL{350,500,1000,2000}"]
    Material transfer vehicle: ["MF2500"]
  Volvo / Ingersoll Rand:
    Rollers: ["DD{22,24,25,28,29,30,31,32,34,35,38,70,90,105,110,112,118,120,125,128,130,132,138,140,158}",
              "SD{25,40,45,70,75,77,100,105,110,115,116,122,135,150,160,190,200}", "PT{125,140,220,240}", "~CR{24,30}"]
  Blaw-Knox / Volvo / Ingersoll Rand:
    Paver: ["PF-{115,120,150,161,172,180,200,220,400,410,500,510,875,1510,2181,3172,3180,3200,4410,5500,5510,6110,6160,6170}"]
    Road widener: ["RW-{35,38,80,100,195}"]
    Material transfer vehicle: ["~MC-{30,330}"]
  Volvo / Blaw-Knox:
    Paver: ["P{4410,5110,5170,7110,7170}B", "~P{4410,5110,5170,7110,7170}"]
  Volvo:
    Rubber Tired Loaders: ["~L{20,25,30,35,45,50,60,70,90,110,120,150,180,220,250,260,350}", "L{60,70,90,110,120,150,180,220}{E,F,G,H}"]
    Grader: ["~G{710,720,726,730,740,930,940,946,960,970,976,990}"]
    Excavators: ["EC{140,160,210,220,250,300,350,380,480}", "ECR{58,88,145,235}"]
    Off-Highway Trucks: ["~A{25,30,35,40,45}"]
    Milling machine: ["~{MT2000,MW500}"]
  Sakai:
    Rollers: ["SW{300,320,330,350,354,502,504,652,654,770,774,800,850,880,884,900,990,994}",
              "SV{201,204,400,410,412,414,505,510,512,540,544,610}", "GW{750,751,754}", "~TW{320,330,354,504}", "~R2H"]
  Hypac / Bomag:
    Rollers: ["~C{330,340,350,530,550,560,747,754,766,778,784,812,822,832,840,850}"]
  Wacker:
    Rollers: ["~RD{7,11,12,16,18,24,27,28}"]
    Plate Compactors: ["WP{1550,1540}", "~{VP1550,VP1340,DPU6555}"]
  Weiler:
    Paver: ["~P{65,265,285,385,485}", "P385{A,B,C}"]
    Material transfer vehicle: ["~E{1250,1650,2850,2860}", "E{1250,1650,2850}{A,B,C}"]
    Pick-up machine: ["~E{550,650}", "E{550,650}{A,B}"]
    Road widener: ["~W{330,430,530,730}"]
  LeeBoy:
    Paver: ["~{700,1000,5000,5300,6150,7000,8500,8510,8515,8520,8530,8608,8616,8816,9000}", "{8500,8510,8515,8520,8616,8816}{B,C,D,E}"]
    Grader: ["~{635,685,695,705,785}"]
    Rollers: ["Tru-Pac{, 915}"]
    Sweepers/Scrubbers: ["~RB{48,50}", "Sweep Pro"]
    Distributor truck: ["Maximizer{, 2, 3}"]
  Mauldin:
    Paver: ["~{550,690,1500,1550,1560,1750,1860}"]
    Grader: ["~M{406,413,415}"]
    Rollers: ["~{1450,4700}"]
  Barber-Greene / Caterpillar:
    Paver: ["BG-{210,220,225,230,240,245,260,265,270,2255,2455}", "BG{500,555,600,655,1000,1055}"]
    Pick-up machine: ["BG-650"]
  Midland:
    Road widener: ["~SPD-{6,8,10}", "~SPR-6"]
  Gehl:
    Paver: ["~{1448,1648}"]
  New Holland:
    Skid Steer Loaders: ["~L{218,220,228,230,318,320,328,334}"]
    Track Loaders: ["~C{227,232,238,327,332,337,345}"]
  Elgin:
    Sweepers/Scrubbers: ["~{Pelican,Eagle,Broom Bear,Crosswind,Whirlwind}"]
  Lincoln:
    Pick-up machine: ["~{660,880}", "660 AXL"]
  John Deere:
    Grader: ["~{570,620,622,670,672,770,772,870,872}", "{620,622,670,672,770,772,870,872}GP", "{672,770,772,872}{D,G,CH}"]
    Rubber Tired Loaders: ["~{244,304,344,444,524,544,624,644,724,744,824,844}", "{444,524,544,624,644,724,744,844}{J,K,L,P}"]
    Backhoes: ["~{310,315,410,710}", "310{SG,SJ,SK,SL}"]
    Skid Steer Loaders: ["~{312,314,316,318,320,330,332}{D,E,G,GR}", "~324{E,G}", "~{317,325}"]
    Track Loaders: ["~{317,319,323,325,329,331,333}", "~{317,325}{G,P}"]
    Excavators: ["~{35,50,60,75,85,130,135,160,180,200,210,245,250,300,345,350,380,470}G", "~{670,870}G LC"]
    Crawler dozer: ["~{450,550,650,700,750,850}"]
  Case:
    Rubber Tired Loaders: ["~{321,521,621,721,821,921,1021,1121}", "{521,621,721,821,921}{D,E,F,G}"]
    Backhoes: ["~{580,590}", "{580,590}{SN,SM, Super N, Super M}"]
    Skid Steer Loaders: ["~SR{130,160,175,210,240,250,270}", "~SV{185,250,280,300,340}", "~1845"]
    Track Loaders: ["~TR{270,310,320,340}", "~TV{370,380,450,620}"]
    Grader: ["~{836,845,856,865,885}"]
    Rollers: ["~DV{23,26,36,45,209,210}", "~SV{208,210,211,212,216}", "~PT240"]
    Excavators: ["~CX{80,130,145,160,210,245,250,300,350}"]
  Komatsu:
    Rubber Tired Loaders: ["WA{200,250,270,320,380,400,430,450,470,475,480,500,600}"]
    Grader: ["GD{555,650,655,675,825}"]
    Excavators: ["PC{55,78,88,130,138,160,170,200,210,220,228,238,240,290,300,360,390,490}"]
    Crawler dozer: ["~D{31,37,39,51,61,65,71,85}"]
    Off-Highway Trucks: ["HM{300,400}"]
  Bobcat:
    Skid Steer Loaders: ["~S{62,64,66,70,76,86,130,150,160,175,185,205,220,250,300,450,510,530,550,570,590,595,630,650,740,750,770,850}",
                         "~{743,753,763,773,863,873}"]
    Track Loaders: ["~T{62,64,66,76,86,180,190,250,300,320,450,550,590,595,630,650,740,750,770,870}"]
    Excavators: ["~E{20,26,32,35,42,45,50,55,60,85,88}"]
  Kubota:
    Track Loaders: ["SVL{65,75,90,95,97}"]
    Skid Steer Loaders: ["SSV{65,75}"]
    Excavators: ["KX{033,040,057,080}"]
  Takeuchi:
    Track Loaders: ["~TL{6,8,10,12,130,140,150,230,240,250}"]
    Excavators: ["~TB{216,230,240,260,290}"]
  JCB:
    Backhoes: ["{3,4}CX"]
    Rubber Tired Loaders: ["~{407,409,411,417,427,437,457}"]
  Doosan:
    Rubber Tired Loaders: ["DL{200,220,250,280,300,320,350,420,450,550}"]
  Hitachi:
    Rubber Tired Loaders: ["ZW{140,150,180,220,250,310,370}"]
  Hyundai:
    Rubber Tired Loaders: ["HL{740,757,760,770,940,955,960,970,980}"]
  Kawasaki:
    Rubber Tired Loaders: ["~{60,65,70,80,85,90,95}{Z,ZV}"]
  MultiQuip:
    Generator: ["DCA{25,45,70,85,125,150,180,220,300,400}"]
  Broce:
    Sweepers/Scrubbers: ["{RJ,RC,CR,KR,RCT,RJT,CRT}-350", "~{BW-260,BB-250,MK-1,RJ-300,RC-300}"]
  Superior:
    Sweepers/Scrubbers: ["~{DT74,DT80,SM74,SM80}"]
  Lay-Mor:
    Sweepers/Scrubbers: ["~SM{300,400,450}"]
  Etnyre:
    Distributor truck: ["Black-Topper", "~Centennial"]
  Pugmill Systems:
    Mobile plant: ["~{300,500,750,1000}"]
  Rapid:
    Mobile plant: ["~{400,600}"]
  Asphalt Zipper:
    Reclaimer: ["AZ{360,480,500,550,600}"]

# Engine power of exact models, from the maker or from a trade journal. A source's kilowatts are converted at
# 0.7457 kW per hp. Where it gives a range, this is the top; a grader's single figure may be its power in low gear.
horsepower:
  - maker: Wirtgen
    models: {KMA 220: 175.7}
    source: >-
      Wirtgen press release, "Cold recycling with foamed bitumen: most recent developments KMA 220 and WLB 10 S are
      launched" (wirtgen.de), 131 kW
  - maker: Wirtgen
    models: {3800 CR: 949.4}
    source: World Highways, "Wirtgen's 3800 CR rips it up in San Jose" (May 16, 2017), 708 kW
  - maker: Wirtgen
    models: {W 250i: 1009.8}
    source: https://www.wirtgen-group.com/en-mm/news-and-media/wirtgen/w-250i-nevada/, 753 kW
  - maker: Roadtec
    models: {RX-900: 950}
    source: Roads & Bridges, "Roadtec RX-900", https://www.roadsbridges.com/roadtec-rx-900
  - maker: Roadtec
    models: {RX-600ex: 630}
    source: Construction World, "Astec cold planer makes its debut in South African road building and rehabilitation"
  - maker: Roadtec
    models: {SX-8e: 755, SX-8ex: 700}
    source: Equipment Journal, "Roadtec goes big with the SX-8e"
  - maker: Caterpillar
    models: {PM820: 755, PM822: 755, PM825: 755}
    source: Heavy Equipment Guide, "Cat cold planers designed for production, maneuverability"
  - maker: Caterpillar
    models: {PM622: 630}
    source: Caterpillar, "Precision Cut" (a customer story about the PM622)
  - maker: Caterpillar
    models: {12M3: 179}
    source: https://www.cat.com/en_US/articles/ci-articles/exceeding-expectation-story.html
  - maker: Caterpillar
    models: {16M: 332, 24M: 533}
    source: &graders Construction Equipment, "Selection, Technical Refinement Remain Strong" (August 30, 2012)
  - maker: LeeBoy
    models: {685B: 100, "785": 129}
    source: *graders
  - maker: Caterpillar
    models: {966 GC: 320.5}
    source: Quarry, "Revamped eight-tonne loader design 64 years in the making" (September 17, 2020), 239 kW
  - maker: John Deere
    models: {872D: 245}
    source: Construction Equipment, "Deere's New 872D Pleases Operators"
  - maker: John Deere
    models: {670CH: 185, 672CH: 185}
    source: Point of Beginning, on John Deere's C-Series II motor grader updates (April 7, 2004)
  - maker: Bomag
    models: {MPH 122: 442}
    source: Roads & Bridges, "Sharpen Those Incisors" (October 23, 2003)
