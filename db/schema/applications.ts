import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  date,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgEnum,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { ENTRY_SOURCES, type Part } from "@/lib/domain/applications/edit";
import type { Situation } from "@/lib/domain/applications/situations";
import type { RosterGuardian } from "@/lib/domain/applications/pupils";
import { HOME_STATUSES } from "@/lib/domain/households/home";
import type { Answer } from "@/lib/domain/rounds/questions";
import { childId, children } from "./households";
import { bytea, createdAt, moment, textList } from "./platform";
import { roundId } from "./rounds";

export const entrySource = pgEnum("entry_source", ENTRY_SOURCES);

export const homeStatus = pgEnum("home_status", HOME_STATUSES);

/** One child in one round. Its home is the one that her priorities follow from, so a move after the freeze leaves it. */
export const applications = pgTable(
  "applications",
  {
    id: uuid().primaryKey().defaultRandom(),
    /** The order of arrival, which exports keep. */
    sequence: bigint({ mode: "number" }).notNull().generatedByDefaultAsIdentity(),
    roundId: roundId(),
    childId: childId(),
    /** Her ticket follows from it, so it stays as it is when her records are merged. */
    studentId: text().notNull(),
    /** Her private code. Every application of hers in one year has the same. */
    lotteryId: text()
      .notNull()
      .default(sql`left(md5(gen_random_uuid()::text), 16)`),
    grade: text().notNull(),
    source: entrySource().notNull(),

    /** Made after the freeze, for free seats and waiting lists. It has no ticket. */
    late: boolean().notNull().default(false),
    /** When a late list was last entered on the waiting lists. */
    listEnteredAt: moment(),
    /** Left out of the freeze by mistake, and put into the lottery by a repair. */
    lost: boolean().notNull().default(false),
    erased: boolean().notNull().default(false),
    address: text(),
    latitude: doublePrecision(),
    longitude: doublePrecision(),
    homeStatus: homeStatus().notNull().default("missing"),

    type: text(),
    facts: textList(),
    /** False until a file or staff have said which facts hold. A family is not asked. */
    factsStated: boolean().notNull().default(false),
    /** As the district listed them. A family's own claims are in `sibling_claims`. */
    siblingSchools: textList(),
    walkZoneSchools: textList(),
    currentSchool: text(),
    /** The current school as the family gave it. It counts only where the roster agrees. */
    claimedSchool: text(),
    /** What the roster said at the freeze, so that no later correction or merge changes a frozen round. */
    rosterSchool: text(),
    rosterSiblings: textList(),
    /** Seen by her family and the office alone. */
    situation: text().$type<Situation>(),
    /** Staff have been in touch about it. */
    situationHelped: boolean().notNull().default(false),
    siblingsAnswered: boolean().notNull().default(false),
    ticketGroup: text(),

    /** The list being worked on. Each change raises `rankingVersion`, so that a stale tab is noticed. */
    ranking: textList(),
    rankingVersion: integer().notNull().default(0),
    submittedRanking: text().array(),
    submittedAt: moment(),
    submittedVia: entrySource(),

    withdrawnAt: moment(),
    /** The parts that a family or staff have entered, which no import replaces. */
    settled: textList().$type<Part[]>(),
    /** Staff have rejected a sibling of hers, so they decide every claim that she makes from then on. */
    siblingRejected: boolean().notNull().default(false),
    /** Of the code on a printed letter, by which a guardian finds a child whom staff entered. */
    letterCodeHash: text().unique(),
    createdAt: createdAt(),
  },
  (table) => [
    uniqueIndex("one_ticket_per_student")
      .on(table.roundId, table.studentId)
      .where(sql`not ${table.late}`),
    index().on(table.roundId, table.sequence),
    index().on(table.childId),
  ],
);

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- Drizzle infers the column's type.
export const applicationId = () =>
  uuid()
    .notNull()
    .references(() => applications.id, { onDelete: "cascade" });

export const claimStatus = pgEnum("claim_status", ["waiting", "confirmed", "rejected"]);

export const siblingClaims = pgTable(
  "sibling_claims",
  {
    id: uuid().primaryKey().defaultRandom(),
    applicationId: applicationId(),
    firstName: text().notNull(),
    lastName: text().notNull(),
    birthDate: date().notNull(),
    schoolId: text().notNull(),
    status: claimStatus().notNull(),
    /** Once true, no roster confirms the claim or takes that back. */
    staffDecide: boolean().notNull().default(false),
    /** Written by staff for the family to read. */
    answer: text(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.applicationId)],
);

export const reviewRequests = pgTable(
  "review_requests",
  {
    id: uuid().primaryKey().defaultRandom(),
    applicationId: applicationId(),
    schoolId: text().notNull(),
    message: text().notNull(),
    /** Written by staff for the family to read; null while the request waits. */
    answer: text(),
    answeredAt: moment(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.applicationId)],
);

export const priorityOverrides = pgTable(
  "priority_overrides",
  {
    applicationId: applicationId(),
    schoolId: text().notNull(),
    criterion: text().notNull(),
    met: boolean().notNull(),
    reason: text().notNull(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.applicationId, table.schoolId, table.criterion] })],
);

/** The district's current pupils, for sibling claims and guaranteed seats. */
export const rosterEntries = pgTable(
  "roster_entries",
  {
    roundId: roundId(),
    studentId: text().notNull(),
    firstName: text(),
    lastName: text(),
    birthDate: date(),
    /** From `identityKey`; null when the name or birth date is missing. */
    identityKey: text(),
    schoolId: text().notNull(),
    grade: text(),
    returning: boolean().notNull(),
    /** As the district's student system has them. */
    guardians: jsonb().$type<RosterGuardian[]>(),
    /** Her own record, if she holds a seat of an earlier year. */
    childId: uuid().references(() => children.id),
    /** No file lists her: the entry follows from that seat. */
    fromSeat: boolean().notNull().default(false),
  },
  (table) => [
    primaryKey({ columns: [table.roundId, table.studentId] }),
    index().on(table.roundId, table.identityKey),
    index().on(table.childId),
  ],
);

/** To the questions of the round's policy. */
export const answers = pgTable(
  "answers",
  {
    applicationId: applicationId(),
    questionId: text().notNull(),
    value: text().notNull(),
    status: text().$type<Answer["status"]>().notNull().default("waiting"),
    /** Written by staff for the family to read. */
    note: text(),
    /** The child's type came from this answer, and so follows it. One that the district stated does not. */
    gaveType: boolean().notNull().default(false),
    /** New whenever the answer or its proofs change, so that staff decide on what they saw. */
    version: uuid().notNull().defaultRandom(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.applicationId, table.questionId] })],
);

export const proofs = pgTable(
  "proofs",
  {
    id: uuid().primaryKey().defaultRandom(),
    applicationId: applicationId(),
    questionId: text().notNull(),
    kind: text().$type<"jpg" | "pdf">().notNull(),
    content: bytea().notNull(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.applicationId)],
);

/** From an audition or an exam. */
export const scores = pgTable(
  "scores",
  { applicationId: applicationId(), schoolId: text().notNull(), score: doublePrecision().notNull() },
  (table) => [primaryKey({ columns: [table.applicationId, table.schoolId] })],
);
