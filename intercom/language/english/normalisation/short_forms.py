"""What abbreviations stand for, grouped by what must be beside one for it to be expanded."""

from intercom.language.english.normalisation.scan import table

TITLES = table(
    """drs=Doctors, mr=Mister, mrs=Missus, ms=Miz, mx=Mix, messrs=Messieurs, prof=Professor,
    mme=Madame, mlle=Mademoiselle, sgt=Sergeant, capt cpt=Captain, lt=Lieutenant, cllr=Councillor,
    mt=Mount, supt=Superintendent, revd=Reverend, sra=Senora, srta=Senorita, insp=Inspector,
    msgr=Monsignor, ofc=Officer, cpl=Corporal, cmdr cdr=Commander, pvt=Private,
    msgt=Master Sergeant, ssgt ssg=Staff Sergeant, tsgt=Technical Sergeant"""
)
BEFORE_A_NAME = table(
    """rev=Reverend, fr=Father, gen=General, col=Colonel, gov=Governor, sen=Senator, ft=Fort,
    rep=Representative, hon=Honorable, pres=President, br bro=Brother, sis=Sister,
    det=Detective, maj=Major, dep=Deputy, pt=Point, dcn=Deacon"""
)
TITLE_OR_AFTER_A_NAME = {
    "st": ("Saint", "Street"),
    "dr": ("Doctor", "Drive"),
    "sr": ("Sister", "Senior"),
}
BEFORE_A_NUMBER = table(
    """no nr=number, nos=numbers, p pg=page, pp pgs=pages, ch chap chpt=chapter, chs=chapters,
    vol=volume, fig=figure, ex=exercise, gr grd=grade, grs=grades, ext=extension, ph=phone,
    sec sect=section, per pd=period, pds=periods, pt=part, c ca=circa, ref=reference, std=standard,
    para=paragraph, rt rte=route, ste=suite, sem=semester, tri=trimester, div=division, lvl=level,
    rd rnd=round, alg=algebra, eng=English, dist=district, apt=apartment, min=minimum, max=maximum,
    grp=group, port=portable, opt=option, fl flr=floor"""
)
AFTER_A_NUMBER = table(
    """reb rebs=rebounds, ast asts=assists, stl stls=steals, blks=blocks, gr=grade, sem=semester,
    per pd=period, fl flr=floor, pl=place, pk=pack, ct=count, pc pcs=pieces, doz=dozen, hr=hour,
    ed=edition, rd=round, yo=year old"""
)
# These lead up to another word, so a full stop after one seldom ends the sentence.
LEADING = table(
    """vs=versus, approx=approximately, asst ass't=assistant, incl=including, excl=excluding,
    esp=especially, attn=attention, eg=for example, ie=that is, adv=advanced, aux=auxiliary,
    intl int'l=international, natl nat'l=national, addl add'l=additional, misc=miscellaneous,
    jr jnr=Junior, snr=Senior, avg=average, exec=executive, btwn=between, prin=principal,
    qtr=quarter, elem=elementary, univ=university, prev=previous,
    sz=size, rm=room, rms=rooms, yr=year, amer=American, env enviro=environmental,
    bkd=baked, choc=chocolate, chx chix=chicken"""
)
ALWAYS = LEADING | table(
    """etc=et cetera, dept dep't=department, depts=departments, govt gov't=government,
    bldg=building, bldgs=buildings, blk=block, rd=Road, ave=Avenue, blvd=Boulevard, ln=Lane,
    hwy=Highway, pkwy=Parkway, expy=Expressway, ltd=Limited, inc=Incorporated, corp=Corporation,
    pls plz=please, thx thnx=thanks, tmrw tmr tmw tmrrw=tomorrow, yrs=years, wk=week, wks=weeks,
    wknd wkend=weekend, hrs=hours, mins=minutes, secs=seconds, mtg=meeting, mtgs=meetings,
    appt=appointment, appts=appointments, assn assoc ass'n=association, pts=points,
    qty=quantity, ppl=people, btw=by the way, ok=okay, xmas=Christmas, tel=phone,
    km=kilometers, kg=kilograms, cm=centimeters, lbs=pounds, treas=treasurer, secy sec'y=secretary,
    ctr cntr=center, mgr=manager, mgmt=management, acct=account, amt=amount,
    pkg=package, pmt pymt=payment, reqd req'd=required, contd cont'd=continued, recd rec'd=received,
    sched=schedule, sch schl=school, hmwk hwk=homework, msg=message, tix tkts=tickets,
    bball=basketball, vball=volleyball, fball=football, bday=birthday, bkfst=breakfast,
    mtn=Mountain, twp=Township, hts=Heights, cnty=County, acad=academy, educ=education,
    jrs=juniors, srs=seniors, hosp=hospital, wkly=weekly,
    abt=about, bcuz=because, cmte=committee, tourn trn=tournament,
    prac=practice, lmk=let me know,
    ur=your, bc=because, mgrs=managers, appl=application, pkgs=packages,
    mth mnth=month, wkst wksht=worksheet, wkshp=workshop, tchr=teacher, tchrs=teachers, sgl=single,
    dbl=double, exts=extensions, chz=cheese, pgs=pages,
    aud=auditorium, kdg kdgn=kindergarten, dz=dozen, ppd=postponed, hwt=heavyweight,
    bbq=barbecue, vb=volleyball, gbb=girls basketball, xc=cross country"""
)
# Without their stop these are words, names or initials.
WITH_A_STOP = table(
    """min=minimum, max=maximum, apt=apartment, ct=Court, sq=Square, pl=Place, est=established,
    ea=each, co=County, sts=Saints, ext=extension, bros=Brothers, hr=hour, lib=library, eng=English,
    lit=literature,
    lang=language, sci=science, hist=history, geog=geography, geom=geometry, alg=algebra,
    soc=social, span=Spanish, pres=president, sec=secretary, gov=government, gen=general,
    conf=conference, dist=district, div=division, sem=semester, reg=regular,
    req=required, lg=large, sm=small, hon=honors, orch=orchestra, dir=director, coord=coordinator,
    org=organization, mid=middle, var vars=varsity, calif=California, inv=invitational, gr=grade,
    fr=freshman, cert=certificate, int=intermediate, reh=rehearsal,
    perf=performance, perm=permission, eval=evaluation, avail=available, mo=month,
    opt=optional, ent=entrance, res=resource"""
)
# These are said as they are written, but their stop need not end a sentence.
CLIPPED = frozenset(
    {"bio", "chem", "calc", "trig", "econ", "psych", "phys", "ed", "tech", "comp", "admin"}
    | {"info", "intro", "prep", "rec", "soph", "stats", "ag", "med", "caf", "temp", "grad"}
    | {"frosh", "veg", "geo", "precalc", "stat", "pic", "pics", "vocab", "sophs", "ec"}
)
PHRASES = table(
    """e.g=for example, i.e=that is, w/o w/out=without, w/in=within, w/=with, c/o=care of,
    n/a=not applicable, b/c=because, b/w b/t=between, w/c=week commencing, w/b=week beginning,
    w/e=week ending, and/or=and or, s/he=she or he, ph.d phd=P H D, a.s.a.p=A S A P, p/h=per hour,
    y/o=year old, o.k=okay, m.p.h=miles per hour, wi-fi=wifi, b.sc bsc=B S C, a/c=A C,
    wwi ww1=World War one, wwii ww2=World War two, prek=pre K, preact=pre A C T,
    p/u=pick up,
    fr/so=freshman sophomore, dofe=D of E, btec=B tech,
    y.o=years old, x-country xcountry=cross country, t&f=track and field, jr's=juniors,
    sr's=seniors, f/s=freshman sophomore, s/o=shout out, s'mores=smores, s'more=smore,
    x-c=cross country, b-ball=basketball, v-ball=volleyball"""
) | {
    "comp. sci": "computer science",
    "psat 8/9": "P S A T eight nine",
    "amc 10/12": "A M C ten twelve",
}

# A short form and one of its senses, then the words that show it, before and after the "_".
SENSES = """
    asst assorted: _ fruit fruits cereal cereals juice juices milk muffins cookies pizza
    adv advance: in dollars _ tickets ticket sale sales notice
    est estimated: _ cost time arrival return value price
    soc Society: honor honors historical humane cancer _
    reg registration: online late early _ deadline form forms fee fees opens closes link night
    reg regional: _ tourn tournament champs finals final meet semifinal
    stud student: _ council gov govt services body id
    spec special: _ ed education olympics
    phy physical: _ ed education science sci
    attend attendance: _ office clerk window line
    comp competition: cheer dance band _
    comp computer: _ lab science apps
    comm committee: prom dance planning _ meeting mtg members
    co Company: and theatre theater dance pizza coffee bread electric insurance supply trading _
    sec section: _ final finals champs championship
    sec security: _ office guard desk
    so sophomore: ( _ class girls boys year
    so South: at versus _ gym campus
    no North: _ gym campus
    inn innings: five six seven eight nine _
    pp per person: dollars cents pound pounds pence _
    sand sandwich: chicken cheese ham turkey fish pork beef breakfast deli _
    pot potato: sweet baked mashed _ wedges salad soup
    mand mandarin: _ orange oranges
    chs cheese: ham mac _ pizza sticks stick sauce
    comm community: _ center service college room ed
    rd Road: county _
    ag ag: _ room shop building class classes teacher department mechanics science day
    fresh freshman: _ basketball football volleyball baseball softball boys girls class team
    pt pint: half _ milk
    mo month: each a per every this next last _
    ext extended: been be _ until through thru day
    sc sauce: meat tomato cheese marinara _
    champ championship: _ game match round
    min minute: _ break lunch classes periods walk run
    dist distance: long mid middle _ runners medley learning
    fr French: _ fries fry toast bread dip dressing club
    mx mixed: _ fruit veg veggies vegetables berries
    wg whole grain: _ bun roll bread rice pasta pizza chips cereal toast cookie crackers muffin
    fb football: v h s b varsity team freshman grade _ game games team practice players versus vs
    bb basketball: v h s b varsity boys girls grade _ game games team practice players tryouts
    st state: _ champs champion champions meet tournament finals qualifier qualifiers
"""
