import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { IntlProvider } from "use-intl";
import { PolicyWords } from "@/components/rounds/policy-words";
import english from "@/lib/messages/en.json";
import * as attack from "./attacks";

const always = () => true;
const rule =
  (name) =>
  ({ rules }) =>
    rules[name];
const under =
  (...mechanisms) =>
  ({ rules }) =>
    mechanisms.includes(rules.mechanism);

/** Read off the real component, with each message's key in place of its words. */
const inPublicRules = ({ policy, schools }, key) => {
  const keys = (messages, path) =>
    Object.fromEntries(
      Object.entries(messages).map(([name, value]) => [
        name,
        typeof value === "string" ? `[${path}${name}]` : keys(value, `${path}${name}.`),
      ]),
    );
  const words = createElement(PolicyWords, {
    policy,
    schools: new Map(),
    hasSchoolQuotas: schools.some(({ grades }) => grades[0].quotas),
  });
  return renderToStaticMarkup(
    createElement(IntlProvider, { locale: "en", timeZone: "UTC", messages: keys(english, "") }, words),
  ).includes(`[${key}]`);
};

/**
 * The sentences that make a claim about a round's rules, each as `[key, the words that make the claim, where it is shown, attack]`.
 * A sentence that loses those words fails the test until someone has decided what it claims now.
 */
export const CLAIMS = [
  ["promise.lead", /No other order .* better school in the lottery/, always, attack.noOrderIsBetter],
  ["promise.popular", /lottery chance at your second choice is the same/, always, attack.firstChoiceCostsNothing],
  ["promise.more", /never hurts your lottery chance/, always, attack.addingNeverHurts],
  ["promise.private", /do not see your order/, always, attack.orderIsUnseen],
  ["how.lines", /never changes your child's place/, inPublicRules, attack.orderIsUnseen],
  ["how.da", /a child who asks later loses nothing/, inPublicRules, attack.firstChoiceCostsNothing],
  ["how.ttc", /keep that seat, or trade it/, inPublicRules, attack.verifierAgrees],
  ["how.serial", /highest school on their list that still has a seat/, inPublicRules, attack.wentToThoseAhead],
  ["rank.guarantee", /as long as there is room for every child/, rule("guarantees"), attack.guaranteeHoldsWithRoom],
  ["rank.guaranteeHelp", /counts as your last choice/, rule("guarantees"), attack.guaranteeIsListed],
  ["policy.guarantee", /as long as the school has room/, inPublicRules, attack.guaranteeHoldsWithRoom],
  ["policy.reserve", /sets aside/, inPublicRules, attack.reserveIsKept],
  ["policy.reserveAt", /set aside/, inPublicRules, attack.reserveIsKept],
  ["policy.claim", /offered first/, inPublicRules, attack.reserveIsOfferedFirst],
  ["policy.claimAt", /offered first/, inPublicRules, attack.reserveIsOfferedFirst],
  ["policy.reservesTraded", /may go to children outside/, inPublicRules, attack.reserveIsOfferedFirst],
  ["policy.schoolQuotas", /own limit/, inPublicRules, attack.quotasHold],
  ["twins.share.help", /next to each other/, rule("sharedTickets"), attack.twinsStandTogether],
  ["lottery.shared", /shared one ticket/, rule("sharedTickets"), attack.twinsStandTogether],
  ["lottery.help", /same number counted at every school/, always, attack.verifierAgrees],
  ["record.freeze.text", /the new fingerprint is posted/, always, attack.everyFingerprintIsPosted],
  ["record.draw.text", /no second draw/, rule("repair"), attack.ticketsStay],
  ["record.tickets", /posted in order/, always, attack.ticketIsPosted],
  ["record.fromId", /student ID/, ({ rules }) => !rules.privateCodes, attack.idGivesTicket],
  ["record.fromCode", /does not give it away/, rule("privateCodes"), attack.idGivesNothing],
  ["since.noRepairs", /No mistake/, always, attack.wasNotRepaired],
  ["since.before", /same lottery numbers/, rule("repair"), attack.ticketsStay],
  ["since.after", /Nobody lost a seat/, rule("repair"), attack.repairTakesNoSeat],
  ["cutoffs.privacy", /fewer than/, always, attack.smallCutoffsAreHidden],
  ["result.unplacedHelp", /No other order of those schools .* in the lottery/, always, attack.noOrderSeatsHer],
  ["result.noSeats", /no seats/, always, attack.hadNoSeats],
  ["result.filled", /ahead of {name} in line/, under("da", "serial"), attack.wentToThoseAhead],
  ["result.quotaZero", /no seats for children/, rule("quotas"), attack.quotaWasFull],
  ["result.quotaFilled", /went to others first/, rule("quotas"), attack.quotaWasFull],
  ["result.decidedBy.group", /higher priority group/, under("da"), attack.wasDecidedBy("group")],
  ["result.decidedBy.sameGroup", /same group .* lower lottery number/, under("da"), attack.wasDecidedBy("sameGroup")],
  [
    "result.decidedBy.reserve",
    /all went to children they are set aside for/,
    under("da"),
    attack.wasDecidedBy("reserve"),
  ],
  ["result.decidedBy.lottery", /lower lottery number/, under("serial"), attack.wasDecidedBy("lottery")],
  ["result.taken.here", /in this school's line/, under("ttc"), attack.wasTaken("here")],
  ["result.taken.traded", /at another school/, under("ttc"), attack.wasTaken("traded")],
  ["result.taken.both", /either here or/, under("ttc"), attack.wasTaken("both")],
  ["result.taken.barred", /was not eligible/, under("ttc"), attack.wasTaken("barred")],
  ["result.smallTrades", /not far enough forward/, under("ttc"), attack.wasTaken("both")],
  ["result.moreTrades", /not far enough forward/, under("ttc"), attack.wasTaken("both")],
  ["trial.lead", /real match again/, always, attack.trialIsTrue],
  ["trial.none", /none of its schools/, always, attack.trialIsTrue],
  ["trial.nearest", /nearest school with a seat left, if there is one/, rule("nearest"), attack.trialGetsNearest],
  ["seat.sources.nearest", /not one of your choices/, rule("nearest"), attack.nearestIsNoChoice],
  ["seat.sources.repair", /the lottery or the waiting list would have offered/, rule("repair"), attack.verifierAgrees],
  ["waiting.lead", /first child waiting who can take it/, rule("waitingLists"), attack.verifierAgrees],
  ["waiting.keeps", /keep the seat/, rule("waitingLists"), attack.keepsSeatWhileWaiting],
  ["result.ineligible", /not eligible here/, ({ rules }) => rules.eligibility || rules.scores, attack.wasNotEligible],
  ["policy.eligibility", /only children who meet/, rule("eligibility"), attack.wasNotEligible],
  ["result.decidedBy.score", /same group .* higher score/, under("da"), attack.wasDecidedBy("score")],
  ["result.scoredLead", /score comes before the lottery number/, rule("scores"), attack.wentToThoseAhead],
  ["chance.help", /same in any order/, rule("chances"), attack.chanceIgnoresOrder],
  ["chance.add", /at the end would raise it/, rule("chances"), attack.suggestionsRaiseIt],
  ["policy.checks.staff", /once staff confirm/, inPublicRules, attack.waitingAnswerGivesNothing],
  ["answers.countsLater", /counts once staff accept/, rule("questions"), attack.waitingAnswerGivesNothing],
  ["policy.siblingOnLists", /on that school's waiting list/, inPublicRules, attack.siblingsMoveOnLists],
  ["waiting.started", /started at number/, always, attack.movesAddUp],
];

/** Claims that were once made and are false. One whose words come back is attacked in place of today's. */
export const FALSE_CLAIMS = [
  [
    "promise.lead",
    /No other order can get your child a school you like better\.$/,
    rule("waitingLists"),
    attack.noOrderEndsBetter,
  ],
  ["rank.guarantee", /guaranteed seat at {name}\.$/, rule("guarantees"), attack.guaranteeHolds],
  ["record.freeze.text", /Any change would give a different fingerprint/, always, attack.frozenInputsAreUsed],
  ["trial.none", /gets no seat/, always, attack.trialGetsNoSeat],
  // Here it was the place that was wrong: the words were shown under TTC too.
  ["policy.reserve", null, rule("reserves"), attack.reserveIsKept],
];

/** In these sections every sentence is a claim above, or is accounted for below. */
export const SECTIONS =
  /^(promise|how|policy|rank\.guarantee|twins|lottery|record|since|cutoffs|result|trial|seat|waiting|late|chance|answers)\b/;

/** Claims that a small round cannot show, by the test that holds them. */
export const TESTED_IN = {
  "lib/domain/applications/priorities.test.ts":
    /^policy\.(currentSchool|attendanceArea|sibling|walkZone|walkZoneByStreets|resident|fact|factAt)$/,
  "lib/domain/lottery/snapshot.test.ts": /^policy\.(quota|quotas|quotasFromApplicants|noLimit)$/,
  "lib/matching/properties.test.ts": /^(policy\.fillOrder|how\.oneLine|result\.whyLead)/,
  "lib/server/applications/ranking.db.test.ts": /^policy\.saved/,
  "lib/domain/results/explain.test.ts":
    /^(cutoffs\.(lead|leadTrades|otherTrades)|result\.(tradesHelp|won\w+|ownPlace))$/,
  "cli/chances.test.ts": /^chance\.partial/,
  "lib/server/applications/answers.db.test.ts": /^(answers\.|policy\.(asked|checks))/,
  "components/lottery/check-ticket.test.ts": /^(lottery\.check|record\.seal)/,
  "lib/server/steps/beacon-draw.db.test.ts": /^record\.otherKey/,
  "lib/server/records/mistakes.db.test.ts": /^lottery\.lost/,
  "lib/server/seats/seats.db.test.ts":
    /^(seat\.(sources|offer[A-Z]|accept|pleaseAnswer|\w+Warning|endings)|waiting\.leaveWarning)/,
  "lib/server/seats/later-rounds.db.test.ts": /^(late\.|seat\.lateLead|waiting\.(pauses|moreLead|canMove))/,
  "lib/server/seats/checkable-lists.db.test.ts": /^(waiting\.(started\w+|moves)|since\.(corrected|sourcesLead))/,
};

/** Sentences that advise, or say how things stand, and promise nothing. */
export const NO_CLAIM =
  /^(promise\.noSeat|twins\.separate|record\.lead|cutoffs\.notYet|result\.(guaranteed|noList|nextUnplaced)|trial\.(same|other|unlisted|unchanged)|seat\.(noSeatNow|left)|waiting\.none)/;
