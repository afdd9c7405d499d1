"""What abbreviations stand for, grouped by what must be beside one for it to be expanded."""

from intercom.language.english.normalisation.scan import table

TITLES = table(
    """drs=Doctors, mr=Mister, mrs=Missus, ms=Miz, mx=Mix, messrs=Messieurs, prof=Professor,
    mme=Madame, mlle=Mademoiselle, sgt=Sergeant, capt cpt=Captain, lt=Lieutenant, cllr=Councillor,
    mt=Mount, supt=Superintendent, revd=Reverend, sra=Senora, srta=Senorita, insp=Inspector,
    msgr=Monsignor, ofc=Officer, cpl=Corporal, cmdr cdr=Commander, pvt=Private"""
)
BEFORE_A_NAME = table(
    """rev=Reverend, fr=Father, gen=General, col=Colonel, gov=Governor, sen=Senator, ft=Fort,
    rep=Representative, hon=Honorable, pres=President, br=Brother, det=Detective, maj=Major,
    dep=Deputy, pt=Point, dcn=Deacon"""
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
    grp=group, fl flr=floor"""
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
    rm=room, rms=rooms, yr=year, amer=American, env enviro=environmental"""
)
ALWAYS = LEADING | table(
    """etc=et cetera, dept dep't=department, depts=departments, govt gov't=government,
    bldg=building, bldgs=buildings, blk=block, rd=Road, ave=Avenue, blvd=Boulevard, ln=Lane,
    hwy=Highway, pkwy=Parkway, expy=Expressway, ltd=Limited, inc=Incorporated, corp=Corporation,
    pls plz=please, thx thnx=thanks, tmrw tmr tmw tmrrw=tomorrow, yrs=years, wk=week, wks=weeks,
    wknd wkend=weekend, hrs=hours, mins=minutes, secs=seconds, mtg=meeting, mtgs=meetings,
    appt=appointment, appts=appointments, assn assoc ass'n=association, univ=university, pts=points,
    qty=quantity, ppl=people, btw=by the way, ok=okay, xmas=Christmas, tel=phone, elem=elementary,
    km=kilometers, kg=kilograms, cm=centimeters, lbs=pounds, treas=treasurer, secy sec'y=secretary,
    qtr=quarter, ctr cntr=center, mgr=manager, mgmt=management, acct=account, amt=amount,
    pkg=package, pmt pymt=payment, reqd req'd=required, contd cont'd=continued, recd rec'd=received,
    sched=schedule, sch schl=school, hmwk hwk=homework, msg=message, tix tkts=tickets,
    bball=basketball, vball=volleyball, fball=football, bday=birthday, bkfst=breakfast,
    mtn=Mountain, twp=Township, hts=Heights, cnty=County, acad=academy, educ=education,
    jrs=juniors, srs=seniors, hosp=hospital, prev=previous, wkly=weekly,
    abt=about, bcuz=because, cmte=committee, tourn=tournament,
    prac=practice, lmk=let me know,
    ur=your, bc=because, mgrs=managers, appl=application, pkgs=packages,
    mth mnth=month, wkst wksht=worksheet, wkshp=workshop, tchr=teacher, tchrs=teachers, sgl=single,
    dbl=double, stdnt=student, exts=extensions, choc=chocolate, chkn=chicken"""
)
# Without their stop these are words, names or initials.
WITH_A_STOP = table(
    """min=minimum, max=maximum, apt=apartment, ct=Court, sq=Square, pl=Place, est=established,
    ea=each, co=Company, bros=Brothers, hr=hour, lib=library, eng=English, lit=literature,
    lang=language, sci=science, hist=history, geog=geography, geom=geometry, alg=algebra,
    soc=social, span=Spanish, pres=president, sec=secretary, gov=government, gen=general,
    conf=conference, aud=auditorium, dist=district, div=division, sem=semester, reg=regular,
    req=required, lg=large, sm=small, hon=honors, orch=orchestra, dir=director, coord=coordinator,
    org=organization, mid=middle, var=varsity, inv=invitational, gr=grade,
    fr=freshman, cert=certificate, int=intermediate, reh=rehearsal,
    perf=performance, perm=permission, eval=evaluation, avail=available, mo=month,
    opt=optional, ent=entrance, res=resource"""
)
# These are said as they are written, but their stop need not end a sentence.
CLIPPED = frozenset(
    {"bio", "chem", "calc", "trig", "econ", "psych", "phys", "ed", "tech", "comp", "admin"}
    | {"info", "intro", "prep", "rec", "soph", "stats", "ag", "med", "caf", "temp", "grad"}
)
PHRASES = table(
    """e.g=for example, i.e=that is, w/o w/out=without, w/in=within, w/=with, c/o=care of,
    n/a=not applicable, b/c=because, b/w b/t=between, w/c=week commencing, w/b=week beginning,
    w/e=week ending, and/or=and or, s/he=she or he, ph.d phd=P H D, a.s.a.p=A S A P, p/h=per hour,
    y/o=year old, o.k=okay, m.p.h=miles per hour, wi-fi=wifi, b.sc bsc=B S C, a/c=A C,
    wwi ww1=World War one, wwii ww2=World War two, prek=pre K, p/u=pick up,
    fr/so=freshman sophomore, dofe=D of E, btec=B tech,
    y.o=years old"""
) | {"comp. sci": "computer science"}
