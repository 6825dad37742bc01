type OfRound = { roundId: number };
type OfChild = OfRound & { applicationId: string };
type OfRoundOrChild = OfRound & { applicationId?: string };
type Reason = { reason: string };
/** Ids and counts only: the log can never be erased. */
type With<Details> = { details: Details };
type OfSeat = OfChild & Partial<Reason> & With<{ grade: string; schoolId: string; source?: string }>;

/** `fields` is never set. It only carries the type. */
const event = <Fields = unknown>(words: string): { words: string; fields?: Fields } => ({ words });

/** All that the log can hold. Stored entries keep their names for good, so none can leave this list. */
const EVENTS = {
  // The district
  "district.changed":
    event<With<{ name: string; colour: string; timeZone: string; usesCensusGeocoder: boolean }>>("District changed"),
  "staff.role_granted": event<With<{ email: string; role: string; schoolId?: string }>>("Staff role granted"),
  "staff.role_removed": event<With<{ email: string; role: string }>>("Staff role removed"),
  "mail_rate.changed": event<With<{ mailPerMinute: number; mailPerDay?: number | null }>>("Mail rate changed"),
  "staff.rule_changed": event<With<{ rule: string }>>("Staff sign-in rule changed"),
  "factor.enrolled": event("Second factor set up"),
  "factor.recovery_used": event("Recovery code used"),
  "factor.removed": event<With<{ email: string }>>("Second factor removed"),
  "texts.agreed": event<With<{ wording: string }>>("Texts agreed to"),
  "texts.declined": event("Texts turned off"),
  "texts.stopped": event("Texts stopped by reply"),
  "texts.restarted": event("Texts started again by reply"),
  "second_address.added": event("Second address added"),
  "second_address.removed": event("Second address removed"),
  "translations.uploaded": event<With<{ locale: string; changed: number }>>("Translations uploaded"),
  "translations.removed": event<With<{ locale: string }>>("Translations removed"),
  "message.sent": event<OfRound & With<{ messageId: number; audience: string; children: number }>>("Message sent"),
  "notices.resent": event<With<{ count: number }>>("Notices resent"),
  "notices.viewed": event("Notices viewed"),
  "audit_log.viewed": event<With<{ children: number }>>("Audit log viewed"),

  // A round's steps
  "round.created": event<OfRound & With<{ name: string; closesAt: Date; mechanism: string; copiedFromId?: number }>>(
    "Round created",
  ),
  "round.dates_changed": event<OfRound & With<{ closesAt?: Date; resultsAt: Date | null }>>("Round dates changed"),
  "round.policy_changed": event<OfRound & With<{ policy: object }>>("Round policy changed"),
  "round.opened": event<OfRound & With<{ commitment: string }>>("Round opened"),
  "round.extended": event<OfRound & Reason & With<{ closesAt: Date }>>("Round extended"),
  "round.closed": event<OfRound>("Round closed"),
  "round.reopened": event<OfRound & Reason & With<{ closesAt: Date }>>("Round reopened"),
  "round.past_demand_changed": event<OfRound & With<{ children: number }>>("Earlier applicants changed"),
  "round.frozen": event<OfRound & With<{ hash: string; children: number; beaconRound?: number; uncovered?: string }>>(
    "Round frozen",
  ),
  "round.drawn": event<OfRound & With<{ publicValue: string; seed: string }>>("Round drawn"),
  "round.matched": event<OfRound & With<{ runId: number }>>("Round matched"),
  "round.publishing_requested": event<OfRound & With<{ runId: number; publishAt: Date | null }>>(
    "Round publishing requested",
  ),
  "round.publishing_approved": event<OfRound & With<{ runId: number }>>("Round publishing approved"),
  "round.publishing_cancelled": event<OfRound & With<{ runId: number }>>("Round publishing cancelled"),
  "round.published": event<OfRound & With<{ runId: number; approvedBy?: string }>>("Round published"),
  "round.finished": event<OfRound>("Round finished"),
  "round.erased": event<OfRound & With<{ children: number }>>("Round erased"),
  "round.rehearsal_started": event<OfRound>("Round rehearsal started"),
  "round.open_failed": event<OfRound & Reason>("Round open failed"),
  "round.close_failed": event<OfRound & Reason>("Round close failed"),
  "round.freeze_failed": event<OfRound & Reason>("Round freeze failed"),
  "round.draw_failed": event<OfRound & Reason>("Round draw failed"),
  "round.match_failed": event<OfRound & Reason>("Round match failed"),
  "round.publish_failed": event<OfRound & Reason>("Round publish failed"),
  "round.rehearse_failed": event<OfRound & Reason>("Round rehearse failed"),

  "round.amended": event<OfRound & Reason & With<{ changes: string[]; affected: number }>>("Round amended"),
  "round.cancelled": event<OfRound & Reason>("Round cancelled"),
  "round.applications_moved": event<OfRound & With<{ fromRoundId: number; applications: number }>>(
    "Round applications moved",
  ),

  // A school year
  "year.ages_changed": event<With<{ yearId: number; ageCutoff: string | null }>>("Ages of grades changed"),
  "school.attribute_changed": event<With<{ attributeId: string }>>("School attribute changed"),
  "year.renamed": event<With<{ yearId: number; name: string }>>("Year renamed"),
  "year.closed": event<With<{ yearId: number; offers: number; waits: number }>>("Year closed"),
  "year.erased": event<With<{ yearId: number; children: number }>>("Year erased"),

  // Children and households
  "child.corrected": event<OfChild & Reason & With<{ parts: string[] }>>("Child corrected"),
  "child.merged": event<OfChild & Reason & With<{ absorbedStudentId: string }>>("Child merged"),
  "household.erased": event<Reason & With<{ children: number }>>("Household erased"),
  "letters.sent": event<With<{ letters: number }>>("Letters sent"),

  // Schools and imports
  "school.added": event<OfRound & Partial<Reason> & With<{ schoolId: string }>>("School added"),
  "school.changed": event<
    OfRound & Partial<Reason> & With<{ schoolId: string; campusId: string | null; location: object | null }>
  >("School changed"),
  "school.seats_changed": event<
    OfRound & Partial<Reason> & With<{ schoolId: string; before: object | null; after: object }>
  >("School seats changed"),
  "school.grade_removed": event<OfRound & Partial<Reason> & With<{ schoolId: string; grade: string }>>(
    "School grade removed",
  ),
  "school.removed": event<OfRound & Partial<Reason> & With<{ schoolId: string }>>("School removed"),
  "import.uploaded": event<OfRound & With<{ kind: string; bytes: number }>>("Import uploaded"),
  "import.applied": event<OfRound & Partial<Reason> & With<{ kind: string; [change: string]: string | number }>>(
    "Import applied",
  ),

  "school.closed": event<OfRound & Partial<Reason> & With<{ schoolId: string; grade?: string }>>("School closed"),
  "school.profile_changed": event<With<{ schoolId: string }>>("School profile changed"),

  // One application
  "application.started": event<OfChild>("Application started"),
  "application.started_late": event<OfChild>("Application started late"),
  "application.entered": event<OfChild & With<{ ranking: string[]; settles: string[] }>>("Application entered"),
  "application.corrected": event<OfChild & With<{ grade: string }>>("Application corrected"),
  "application.amended": event<
    OfChild & Reason & With<{ grade: string; settles: string[]; ranking?: string[]; before?: string[] }>
  >("Application amended"),
  "application.submitted": event<OfChild & With<{ reference: string; ranking: string[] }>>("Application submitted"),
  "application.withdrawn": event<OfChild & Partial<Reason>>("Application withdrawn"),
  "application.restored": event<OfChild & Partial<Reason>>("Application restored"),
  "home.changed": event<OfChild & Partial<With<{ homeStatus: string }>>>("Home changed"),
  "answer.given": event<OfChild & With<{ questionId: string }>>("Question answered"),
  "answer.confirmed": event<OfChild & With<{ questionId: string }>>("Answer confirmed"),
  "answer.returned": event<OfChild & With<{ questionId: string }>>("Answer returned"),
  "proof.added": event<OfChild & With<{ questionId: string }>>("Proof added"),
  "proof.removed": event<OfChild>("Proof removed"),
  "proof.viewed": event<OfChild>("Proof viewed"),
  "situation.changed": event<OfChild>("Family’s situation changed"),
  "situation.helped": event<OfChild>("Family helped"),
  "guardian.set_apart": event<OfChild & With<{ apart: boolean }>>("What a guardian sees changed"),
  "score.entered": event<OfChild & With<{ schoolId: string; score: number | null }>>("Score entered"),
  "scores.viewed": event<OfRound & With<{ schoolId: string }>>("Scores viewed"),
  "home.pinned": event<OfChild>("Home pinned"),
  "home.settled": event<OfChild>("Home settled"),
  "sibling.claimed": event<OfChild & With<{ schoolId: string; status: string }>>("Sibling claimed"),
  "sibling.dropped": event<OfChild & With<{ schoolId: string }>>("Sibling dropped"),
  "sibling.confirmed": event<OfChild & With<{ schoolId: string }>>("Sibling confirmed"),
  "sibling.rejected": event<OfChild & With<{ schoolId: string }>>("Sibling rejected"),
  "ticket.shared": event<OfChild>("Ticket shared"),
  "ticket.separated": event<OfChild>("Ticket separated"),
  "review.requested": event<OfChild & With<{ schoolId: string }>>("Review requested"),
  "review.answered": event<OfChild & With<{ schoolId: string }>>("Review answered"),
  "priority.overridden": event<OfChild & Reason & With<{ schoolId: string; criterion: string; decision: string }>>(
    "Priority overridden",
  ),
  "duplicate.dismissed": event<OfChild & Reason>("Duplicate dismissed"),
  "guardian.added": event<OfChild>("Guardian added"),
  "guardian.removed": event<OfChild>("Guardian removed"),
  "guardian.invited": event<OfChild>("Guardian invited"),
  "guardian.uninvited": event<OfChild>("Guardian uninvited"),
  "guardian.joined": event<OfChild & Partial<With<{ by: "letter" }>>>("Guardian joined"),
  "letter.issued": event<OfChild & With<{ locale: string }>>("Letter issued"),

  // Seats
  "seat.offered": event<OfSeat>("Seat offered"),
  "seat.held": event<OfSeat>("Seat held"),
  "seat.declined": event<OfSeat>("Seat declined"),
  "seat.lapsed": event<OfSeat>("Seat lapsed"),
  "seat.released": event<OfSeat>("Seat released"),
  "seat.exchanged": event<OfSeat>("Seat exchanged"),
  "seat.withdrawn": event<OfSeat>("Seat withdrawn"),
  "seat.replaced": event<OfSeat>("Seat replaced"),
  "seat.expired": event<OfSeat>("Seat expired"),
  "seat.resized": event<
    OfRound & Reason & With<{ grade: string; schoolId: string; seats: number; quotas: [string, number][] }>
  >("Seat resized"),
  "seat.retyped": event<OfChild & Reason & With<{ grade: string; type?: string }>>("Seat retyped"),
  "placement.accepted": event<OfChild & With<{ schoolId: string }>>("Placement accepted"),
  "waiting.joined": event<OfChild & With<{ schoolId: string }>>("Waiting joined"),
  "waiting.left": event<OfChild & With<{ schoolId: string }>>("Waiting left"),
  "seat.marked": event<OfChild & With<{ schoolId: string; attendance: string | null }>>("Seat marked"),
  "offer.told": event<OfChild>("Offer told"),
  "offers.released": event<OfRound & With<{ offers: number }>>("Offers released"),
  "offer_rules.changed": event<
    OfRound & With<{ nearestFallback: boolean; automatic: boolean; offerHours: number; acceptBy: Date | null }>
  >("Offer rules changed"),

  // Repairs
  "repair.previewed": event<OfRound & Reason & With<{ correction: object }>>("Repair previewed"),
  "repair.discarded": event<OfRound>("Repair discarded"),
  "round.repaired": event<
    OfRoundOrChild & Reason & With<{ correction: object; hash: string; runId: number; affected: number }>
  >("Round repaired"),

  // Views and exports of children's data
  "child.viewed": event<OfChild>("Child viewed"),
  "result.viewed": event<OfChild & With<{ runId: number }>>("Result viewed"),
  "seats.viewed": event<OfChild>("Seats viewed"),
  "letters.viewed": event<OfRoundOrChild & With<{ grade?: string; schoolId?: string; letters: number }>>(
    "Letters viewed",
  ),
  "applicants.listed": event<OfRound & With<{ children: number }>>("Applicants listed"),
  "queue.viewed": event<OfRound & With<{ queue: string; items: number }>>("Queue viewed"),
  "school_tiers.viewed": event<OfRound & With<{ schoolId: string; grade: string }>>("School tiers viewed"),
  "roster.viewed": event<OfRound & With<{ schoolId: string; grade: string }>>("Roster viewed"),
  "offers.viewed": event<OfRound & With<{ children: number }>>("Offers viewed"),
  "import.viewed": event<OfRound & With<{ kind: string }>>("Import viewed"),
  "applicants.exported": event<OfRound & With<{ children: number }>>("Applicants exported"),
  "placements.exported": event<OfRound & With<{ runId: number; children: number }>>("Placements exported"),
  "seats.exported": event<OfRound & With<{ name: string; rows: number; grade?: string; schoolId?: string }>>(
    "Seats exported",
  ),
  "ed_fi.mapped": event<OfRound>("Ed-Fi codes changed"),
  "bundle.exported": event<OfRound & With<{ runs: number }>>("Bundle exported"),
  "school_seats.viewed": event<With<{ yearId: number; schoolId: string }>>("School seats viewed"),
  "year.exported": event<With<{ yearId: number; name: string; rows: number; schoolId?: string }>>("Year exported"),
  "likely_matches.viewed": event<With<{ children: number }>>("Likely matches viewed"),
  "waiting_letters.viewed": event<With<{ letters: number }>>("Waiting letters viewed"),
  "record.exported": event<OfChild>("Record exported"),
};

export type AuditAction = keyof typeof EVENTS;
export type AuditEvent = {
  [Action in AuditAction]: { action: Action } & Required<(typeof EVENTS)[Action]>["fields"];
}[AuditAction];

type Without<Event, Known> = Event extends unknown
  ? keyof Known extends keyof Event
    ? Omit<Event, keyof Known>
    : never
  : never;
/** For a caller that fills in the round itself. */
export type RoundEvent = Without<AuditEvent, OfRound>;
/** For a caller that fills in the round and the application itself. */
export type ChildEvent = Without<AuditEvent, OfChild>;

export const AUDIT_ACTIONS = Object.keys(EVENTS) as AuditAction[];
export const actionWords = (action: AuditAction): string => EVENTS[action].words;
