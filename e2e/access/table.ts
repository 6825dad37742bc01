import { EMAILS, PLANTED } from "./scene";

// Written out here rather than taken from lib/domain/access/access-rules.ts, so that a slip there fails the test.
export const EVERYONE = ["nobody", "otherGuardian", "guardian", "otherSchool", "school", "staff", "auditor", "admin"];
const SIGNED_IN = EVERYONE.slice(1);
const GUARDIAN = ["guardian"];
const OFFICE = ["staff", "auditor", "admin"];
const CASEWORK = ["staff", "admin"];
const OVERSIGHT = ["auditor", "admin"];
const ADMIN = ["admin"];
const SEES_SCHOOL = ["school", ...OFFICE];
const KEEPS_SCHOOL = ["school", "admin"];
const DEMO_ONLY = [];
const TWILIO_ONLY = [];
const ANY_ROLE = ["otherSchool", ...SEES_SCHOOL];

const ROUND = "/admin/rounds/[roundId]";

/**
 * Who may reach each page and route: `[name, roles, where]`. The brackets of a name are filled from `where`, which may
 * also hold a `query` and a `body`.
 */
export function addressRows({ open, matched, published }) {
  const about = ({ round, child }, more) => ({ roundId: round, applicationId: child, ...more });
  const page = (path, roles, where = about(open)) => [`PAGE ${path}`, roles, where];
  const family = (path, where) => page(`/family/[applicationId]${path}`, GUARDIAN, where);
  const office = (path, roles, where) => page(ROUND + path, roles, where);
  const year = { yearId: published.year };
  const atSchool = { query: `school=A&year=${published.year}` };
  const upload = about(open, { importId: open.upload });
  const download = (file, roles) => [`GET ${ROUND}/downloads/[file]`, roles, about(matched, { file })];
  return [
    ...["/", "/how-it-works", "/ping", "/rounds", "/sign-in", "/verify"].map((path) => page(path, EVERYONE)),
    page("/sign-in/code", EVERYONE, { query: "email=someone@example.org" }),
    page("/rounds/[roundId]", EVERYONE, about(published)),
    page("/schools", EVERYONE, { query: `child=${open.child}` }),
    page("/schools/[roundId]/[schoolId]", EVERYONE, about(open, { schoolId: "A", query: `child=${open.child}` })),
    page("/schools/compare", EVERYONE, { query: `round=${open.round}&school=A&school=B&child=${open.child}` }),
    page("/demo/mail", DEMO_ONLY),
    page("/sign-in/staff", ANY_ROLE),
    ...["/family/contact", "/family/messages"].map((path) => page(path, SIGNED_IN)),
    page("/admin/check", ADMIN),
    page("/admin/languages", OVERSIGHT),
    office("/messages", OFFICE),
    ["GET /admin/languages/sheet", OVERSIGHT, { query: "language=es" }],
    ["POST /api/texts", TWILIO_ONLY, { body: "From=%2B12025550123&Body=STOP" }],

    ...["/family", "/family/add", "/family/letter", "/family/results"].map((path) => page(path, SIGNED_IN)),
    ...["", "/check", "/details", "/guardians", "/home", "/home/pin", "/rank"].map((path) => family(path)),
    ...["/questions", "/receipt", "/siblings", "/siblings/add", "/twins", "/withdraw"].map((path) => family(path)),
    ...["/result", "/try", "/waiting"].map((path) => family(path, about(published))),

    page("/admin", OFFICE),
    ...["/audit", "/district", "/notices", "/staff"].map((path) => page(`/admin${path}`, OVERSIGHT)),
    page("/admin/rounds/new", ADMIN),
    ...["/children", "/letters"].map((path) => page(`/admin${path}`, OFFICE)),
    page("/admin/children/merge", ADMIN, { query: `child=${open.child}&other=${matched.child}` }),
    page("/admin/years/[yearId]", OFFICE, year),
    ...["/amend", "/amend/policy"].map((path) => office(path, ADMIN)),
    page("/school", SEES_SCHOOL, atSchool),
    page("/school/profile", KEEPS_SCHOOL, atSchool),
    page("/school/scores", SEES_SCHOOL, atSchool),
    ...["", "/dates", "/policy", "/lottery", "/queues", "/readiness", "/schools"].map((path) => office(path, OFFICE)),
    office("/schools/school", OFFICE, about(open, { query: "id=A&grade=K" })),
    office("/schools/new", ADMIN),
    office("/applicants", OFFICE),
    office("/applicants/new", CASEWORK),
    office("/applicants/[applicationId]", OFFICE),
    ...["/correct", "/home", "/letter", "/record"].map((path) =>
      office(`/applicants/[applicationId]${path}`, CASEWORK),
    ),
    ...["/imports", "/rehearsal", "/records"].map((path) => office(path, OVERSIGHT)),
    office("/imports/[importId]", OVERSIGHT, upload),
    ...["/results", "/results/[applicationId]", "/repairs"].map((path) => office(path, OVERSIGHT, about(matched))),
    ...["/seats", "/seats/[applicationId]"].map((path) => office(path, OFFICE, about(published))),
    office("/seats/school", OFFICE, about(published, { query: "school=A&grade=K" })),
    office("/seats/letters", OFFICE, about(published, { query: `child=${published.child}` })),
    office("/seats/late", CASEWORK, about(published)),
    office("/seats/rules", ADMIN, about(published)),

    ...["/api/health", "/api/ping", "/start"].map((path) => [`GET ${path}`, EVERYONE, {}]),
    ["GET /api/rounds/[roundId]/tickets", EVERYONE, about(matched, { query: "grade=K" })],
    ["GET /api/auth/[...nextauth]", EVERYONE, { nextauth: "session" }],
    ["POST /api/auth/[...nextauth]", EVERYONE, { nextauth: "signin/email", body: "email=someone@example.org" }],
    ["POST /sign-in/verify", EVERYONE, { body: "email=someone@example.org&code=1" }],
    ["POST /demo/sign-in", DEMO_ONLY, { body: "person=admin" }],
    ["GET /api/photos", EVERYONE, { query: `id=${open.photo}` }],
    ["POST /school/scores/upload", KEEPS_SCHOOL, { query: `school=A&round=${open.round}`, body: open.forms.scores }],
    ["POST /api/photos", KEEPS_SCHOOL, { query: "school=A", body: open.forms.photo }],
    ["GET /api/children/[applicationId]/proofs", [...GUARDIAN, ...OFFICE], about(open, { query: `id=${open.proof}` })],
    [
      "POST /api/children/[applicationId]/proofs",
      GUARDIAN,
      about(open, { query: "question=here", body: open.forms.proof }),
    ],
    [`POST ${ROUND}/rehearsal/past`, ADMIN, about(open, { body: open.forms.past })],
    ["POST /api/addresses", SIGNED_IN, { body: "17 Holly" }],
    ["GET /api/children/[applicationId]/ranking", GUARDIAN, about(open)],
    ["PUT /api/children/[applicationId]/ranking", GUARDIAN, about(open, { body: '{"ranking":["B"],"version":0}' })],
    ...["seats.csv", "capacity.xlsx"].map((file) => [
      "GET /admin/years/[yearId]/exports/[file]",
      OVERSIGHT,
      { ...year, file },
    ]),
    ...["roster.csv", "waiting-list.xlsx"].map((file) => [
      "GET /school/exports/[file]",
      SEES_SCHOOL,
      { ...atSchool, file },
    ]),
    download("policy.json", OFFICE),
    download("applicants.csv", OVERSIGHT),
    download("placements.csv", OVERSIGHT),
    download("audit-bundle.json", OVERSIGHT),
    [`GET ${ROUND}/imports/[importId]/problems`, OVERSIGHT, upload],
    [`GET ${ROUND}/imports/templates/[kind]`, OVERSIGHT, about(open, { kind: "schools" })],
    [`POST ${ROUND}/imports/upload`, ADMIN, about(open, { query: "kind=schools&name=a.csv", body: "school_id" })],
    [`GET ${ROUND}/records/[applicationId]`, OVERSIGHT, about(matched)],
    [`GET ${ROUND}/seats/exports/[file]`, OVERSIGHT, about(published, { file: "roster.csv" })],
  ];
}

const inFile = (file, rows) => rows.map(([name, roles, ...args]) => [`app${file}.ts ${name}`, roles, args]);

/** Who may call each server action: `[name, roles, ...arguments]`. What ends or removes something comes last. */
export function actionRows({ open, matched, published }) {
  const reason = "The family asked.";
  const person = { firstName: "New", lastName: "Child", birthDate: "2021-01-01" };
  const details = { ...person, grade: "K", claimedSchool: "" };
  const blank = { address: "", currentSchool: "", type: "", studentId: "", fingerprint: "", facts: [] };
  const paper = { ...person, ...blank, grade: "K", siblingSchools: [], choices: ["A"], reason };
  const place = { campusId: "", address: "", latitude: "", longitude: "", website: "", description: "", reason };
  const deadline = { closesAt: "2099-01-01T12:00", resultsAt: "" };
  const draft = { ...deadline, name: "Next year", opensAt: "", publicSource: "Dice", needsSecondAdmin: false };
  const correction = { studentId: "Twin", schoolId: "B", reason };
  const offerRules = {
    nearestFallback: false,
    pace: "batches",
    offerHours: "48",
    acceptBy: "",
    lateOrder: "arrival",
    untypedFits: false,
  };
  const unset = { contactEmail: "", contactPhone: "", tileUrl: "", tileAttribution: "", usesCensusGeocoder: false };
  const district = { ...unset, name: "Renamed District", colour: "#17594f", timeZone: "America/New_York" };
  const seatAnswers = (as, roles) => {
    const who = { as, applicationId: published.child };
    return inFile("/family/[applicationId]/seat-actions", [
      ["acceptSeatAction", roles, who, published.seat],
      ["askForOtherSchoolsAction", roles, who],
      ["leaveListAction", roles, who, "B"],
      ["declineSeatAction", roles, who, published.seat, "held"],
      ["leaveYearAction", roles, who],
    ]);
  };
  return [
    ...inFile("/actions", [["chooseLanguage", EVERYONE, new URLSearchParams({ locale: "en" })]]),
    ...inFile("/family/actions", [
      ["addChildAction", SIGNED_IN, open.round, null, details],
      ["addChildAction", GUARDIAN, open.round, published.child, details],
      ["answerInvitationAction", GUARDIAN, open.friend, true],
      ["redeemLetterCodeAction", SIGNED_IN, { code: "AAAA-BBBB-CCCC" }],
    ]),
    ...inFile(`${ROUND}/applicants/actions`, [
      ["enterPaperAction", CASEWORK, open.round, paper],
      ["correctAction", CASEWORK, open.round, open.child, paper],
      ["settleHomeAction", CASEWORK, open.child, PLANTED.address, "/admin", PLANTED.home],
      ["overrideAction", CASEWORK, open.child, { schoolId: "A", criterion: "sibling", decision: "grant", reason }],
      ["addGuardianAction", CASEWORK, open.child, { email: "uncle@example.org" }],
      ["removeGuardianAction", CASEWORK, open.child, "uncle@example.org"],
      ["letterAction", CASEWORK, open.child, { locale: "en" }],
      ["distinctAction", CASEWORK, open.child, { reason }],
      ["settleClaimAction", CASEWORK, open.child, open.claim, { status: "confirmed", answer: "" }],
      ["answerAction", CASEWORK, open.child, open.review, { answer: "You do." }],
      ["setApartAction", CASEWORK, open.friend, "friend@example.org", false],
      ["decideAnswerAction", CASEWORK, open.child, open.proof, { status: "confirmed", note: "" }],
      ["markHelpedAction", CASEWORK, open.child],
      ["withdrawAction", CASEWORK, open.friend, true, { reason }],
    ]),
    ...inFile("/family/[applicationId]/actions", [
      ["shareTicketAction", GUARDIAN, open.child, true],
      ["correctDetailsAction", GUARDIAN, open.child, { ...details, firstName: "Renamed" }],
      ["saveAddressAction", GUARDIAN, open.child, { address: "1 Other Street" }],
      ["pinHomeAction", GUARDIAN, open.child, { latitude: 42, longitude: -71 }],
      ["claimSiblingAction", GUARDIAN, open.child, { ...person, schoolId: "B" }],
      ["dropSiblingAction", GUARDIAN, open.child, open.claim],
      ["finishSiblingsAction", GUARDIAN, open.child],
      ["saveAnswersAction", GUARDIAN, open.child, { answers: { here: "yes" } }],
      ["removeProofAction", GUARDIAN, open.child, open.proof],
      ["submitAction", GUARDIAN, open.child, 0],
      ["appendSchoolAction", GUARDIAN, open.child, "A"],
      ["requestReviewAction", GUARDIAN, open.child, "B", { message: "Please look again." }],
      ["inviteAction", GUARDIAN, open.child, { email: "aunt@example.org" }],
      ["cancelInvitationAction", GUARDIAN, open.child, "aunt@example.org"],
      ["withdrawAction", GUARDIAN, open.child],
      ["restoreAction", GUARDIAN, open.child],
      ["tryOrderAction", GUARDIAN, published.child, ["B", "A"]],
    ]),
    ...inFile("/school/actions", [
      ["enterScoreAction", KEEPS_SCHOOL, "A", open.round, { studentId: "Twin", score: "1" }],
      ["removePhotoAction", KEEPS_SCHOOL, "A", open.photo],
      ["saveAttributeAction", ADMIN, { id: "uniform", kind: "yes_no", label: { en: "Uniform" } }],
      ["removeAttributeAction", ADMIN, "uniform"],
      ["markAttendanceAction", KEEPS_SCHOOL, "A", published.seat, "no_show"],
      ["saveProfileAction", KEEPS_SCHOOL, "A", { website: "", description: "A small school." }],
    ]),
    ...seatAnswers("guardian", GUARDIAN),
    ...seatAnswers("staff", CASEWORK),
    ...inFile(`${ROUND}/seats/actions`, [
      ["saveEdFiCodesAction", ADMIN, open.round, { schools: [], grades: [] }],
      ["saveOfferRulesAction", ADMIN, published.round, offerRules],
      ["releaseBatchAction", ADMIN, published.round],
      ["releaseUnansweredAction", CASEWORK, published.round],
      ["addSeatsAction", ADMIN, published.round, "K", "A", { seats: "1", type: "", reason }],
      ["placeChildAction", ADMIN, published.friend, { schoolId: "A", reason }],
      ["startOfferClockAction", CASEWORK, published.child],
      ["enterLateChildAction", CASEWORK, published.round, paper],
      ["releaseSeatAction", CASEWORK, published.child, published.seat, { reason }],
    ]),
    ...inFile(`${ROUND}/repairs/actions`, [
      ["repairPriorityAction", ADMIN, matched.round, { ...correction, criterion: "sibling", met: "yes" }],
      ["repairRankingAction", ADMIN, matched.round, { ...correction, ranking: "B" }],
      ["repairSeatsAction", ADMIN, matched.round, { ...correction, grade: "K", seats: "6" }],
      ["repairScoreAction", ADMIN, matched.round, { ...correction, score: "1" }],
      ["repairTypeAction", ADMIN, matched.round, { ...correction, type: "low" }],
      ["repairQuotaAction", ADMIN, matched.round, { ...correction, grade: "K", type: "low", cap: "1" }],
      ["repairLostAction", ADMIN, matched.round, correction],
      ["confirmRepairAction", ADMIN, 1, 1],
      ["discardRepairAction", ADMIN, 1],
    ]),
    ...inFile(`${ROUND}/imports/actions`, [
      ["confirmImportAction", ADMIN, open.upload, { reason }],
      [
        "remapAction",
        ADMIN,
        open.upload,
        { columns: [], repeats: "", dateOrder: "", idProperty: "", zoneKind: "walkZone" },
      ],
      ["discardAction", ADMIN, open.round, open.upload],
    ]),
    ...inFile(`${ROUND}/schools/actions`, [
      ["addSchoolAction", ADMIN, open.round, { ...place, id: "C", name: "C School" }],
      ["editSchoolAction", ADMIN, open.round, { ...place, id: "B", name: "Renamed School" }],
      [
        "seatsAction",
        ADMIN,
        open.round,
        "B",
        { grade: "1", seats: "9", previousApplicants: "", quotas: "", reason },
        true,
      ],
      ["closeSchoolAction", ADMIN, open.round, { schoolId: "B", grade: "K", reason }, false],
      ["removeGradeAction", ADMIN, open.round, "B", "1", { reason }],
      ["removeSchoolAction", ADMIN, open.round, "C", { reason }],
    ]),
    ...inFile("/admin/rounds/actions", [
      ["createRoundAction", ADMIN, { ...draft, copyFrom: "", mechanism: "da" }],
      ["saveDraftAction", ADMIN, open.round, draft],
      ["savePolicyAction", ADMIN, open.round, {}],
      ["readPolicyFileAction", ADMIN, open.round, {}],
      ["openAction", ADMIN, open.round],
      ["extendAction", ADMIN, open.round, { ...deadline, reason }],
      ["amendPolicyAction", ADMIN, open.round, { reason }, true],
      ["saveResultsDateAction", ADMIN, open.round, { resultsAt: "2099-02-01T12:00" }],
      ["rehearseAction", ADMIN, open.round],
      ["closeAction", ADMIN, open.round],
      ["reopenAction", ADMIN, open.round, { ...deadline, reason }],
      ["drawAction", ADMIN, open.round, { publicValue: "6", again: "6" }],
      ["pasteBeaconAction", ADMIN, open.round, { pasted: "a".repeat(96) }],
      ["matchAction", ADMIN, open.round],
      ["previewAction", OVERSIGHT, matched.round, { studentId: PLANTED.studentId }],
      ["requestPublishingAction", ADMIN, matched.round, 1, { timing: "now", publishAt: "", reviewed: true }],
      ["approvePublishingAction", ADMIN, matched.round, open.claim],
      ["cancelPublishingAction", ADMIN, matched.round],
      ["cancelRoundAction", ADMIN, open.round, { reason }, false],
    ]),
    ...inFile(`${ROUND}/readiness/actions`, [
      ["freezeAction", ADMIN, open.round, { read: true, beaconMinutes: "60", shortfall: [] }],
    ]),
    ...inFile("/admin/children/actions", [
      ["correctRecordAction", CASEWORK, open.child, { ...person, address: "", wholeHousehold: false, reason }, true],
      ["dismissMatchAction", CASEWORK, [open.child, matched.child], { reason }],
      ["mergeAction", ADMIN, [open.child, matched.child], { keep: open.child, reason }, false],
      ["eraseHouseholdAction", ADMIN, published.child, { reason }, false],
    ]),
    ...inFile("/admin/letters/actions", [["markLettersSentAction", CASEWORK, [1]]]),
    ...inFile("/admin/years/[yearId]/actions", [
      ["setAgeCutoffAction", ADMIN, published.year, { ageCutoff: "" }],
      ["renameYearAction", ADMIN, published.year, { name: "Renamed year" }],
      ["closeYearAction", ADMIN, published.year, true],
      ["eraseYearAction", ADMIN, published.year],
    ]),
    ...inFile("/admin/district/actions", [["saveDistrictAction", ADMIN, district]]),
    ...inFile("/admin/notices/actions", [
      ["resendNoticesAction", ADMIN, null],
      ["setMailRateAction", ADMIN, { mailPerMinute: "60" }],
    ]),
    ...inFile("/(auth)/sign-in/actions", [["checkNumberAction", EVERYONE, "202 555 0123"]]),
    ...inFile("/(auth)/sign-in/staff/actions", [
      ["beginEnrolmentAction", ANY_ROLE],
      ["finishEnrolmentAction", ANY_ROLE, { code: "1" }],
      ["passFactorAction", ANY_ROLE, { code: "1" }],
      ["removeOwnFactorAction", ANY_ROLE],
    ]),
    ...inFile("/family/contact/actions", [
      ["chooseChannelsAction", SIGNED_IN, { channels: "mail" }],
      ["askForSecondAddressAction", SIGNED_IN, { address: "202 555 0123" }],
      ["confirmSecondAddressAction", SIGNED_IN, "+12025550123", { code: "1" }],
      ["removeSecondAddressAction", SIGNED_IN],
    ]),
    ...inFile(`${ROUND}/messages/actions`, [
      [
        "sendMessageAction",
        ADMIN,
        published.round,
        { group: "everyone", schoolId: "", grade: "", wordings: [{ locale: "en", subject: "Hello", body: "Hello" }] },
        false,
      ],
    ]),
    ...inFile("/admin/languages/actions", [
      ["uploadTranslationsAction", ADMIN, new URLSearchParams({ file: "" })],
      ["removeTranslationsAction", ADMIN, "es"],
    ]),
    ...inFile("/admin/staff/actions", [
      ["setStaffRuleAction", ADMIN, { rule: "any" }],
      ["removeFactorAction", ADMIN, "nobody@example.org"],
      ["grantRoleAction", ADMIN, { email: "clerk@example.org", role: "staff" }],
      ["removeRoleAction", ADMIN, EMAILS.staff],
    ]),
    ...inFile("/actions", [["signOut", EVERYONE]]),
  ];
}
