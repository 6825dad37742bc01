import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { amongIds, insertMany } from "@/db/bulk";
import { applications, capacities, seats, shares } from "@/db/schema";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import { placeAtNearest } from "@/lib/domain/results/nearest-fallback";
import type { RoundOrigins } from "@/lib/domain/seats/check-seats";
import { placeKey, publishTo, type SeatSource, waitsOf } from "@/lib/domain/seats/seats";
import type { Actor } from "../access/actor";
import { reviewLateList } from "../applications/application";
import type { LiveInputs } from "../lottery/store-snapshot";
import { noticeEach } from "../notices/enqueue-notices";
import { loadPlacements } from "../results/load-placements";
import type { Round } from "../rounds/round";
import { getOfferRules } from "./offer-rules";
import { type Seat, SeatBook } from "./seat-book";
import { releaseShares, sharesOf } from "./shares";
import { canBeTold, isLive } from "./vacancies";

const CHILDREN_PER_BATCH = 4000;
const NEAREST_SCHOOL: Actor = { userId: null, email: "nearest school", role: "admin" };

/** Enters the schools and grades that no earlier round of the year has had. A repair may have changed their seats since the freeze. */
async function openSchools(book: SeatBook, round: Round, snapshot: Snapshot, origins: RoundOrigins): Promise<void> {
  const known = new Set(origins.map(placeKey));
  const opened = sharesOf(round, snapshot).filter((share) => !known.has(placeKey(share)));
  await insertMany(
    book.tx,
    shares,
    opened.map((share) => ({ ...share, setAside: true })),
    sql`on conflict (round_id, grade, school_id) do update set
    seats = excluded.seats, quotas = excluded.quotas, reserves = excluded.reserves`,
  );
  await insertMany(
    book.tx,
    capacities,
    opened.map((share) => ({ ...share, fillOrder: round.policy.fillOrder })),
  );
  await book.enter(
    opened.map(({ roundId, grade, schoolId, seats, quotas, reserves }) => ({
      kind: "opened",
      ...{ roundId, grade, schoolId, seats, quotas, reserves },
      fillOrder: round.policy.fillOrder,
    })),
  );
}

async function liveSeatsByChild(book: SeatBook): Promise<Map<string, Seat[]>> {
  const byChild = new Map<string, Seat[]>();
  for (const seat of await book.tx
    .select()
    .from(seats)
    .where(and(book.at(seats), isLive)))
    if (!byChild.get(seat.childId)?.push(seat)) byChild.set(seat.childId, [seat]);
  return byChild;
}

/** Turns the run that is being published into seats and waiting lists, and tells every family to look. */
export async function startSeats(
  book: SeatBook,
  round: Round,
  runId: number,
  { snapshot, schools, applicants, origins }: LiveInputs & { origins: RoundOrigins },
): Promise<void> {
  const { tx } = book;
  await openSchools(book, round, snapshot, origins);
  const liveSeats = await liveSeatsByChild(book);
  for (const { acceptedAt, childId } of [...liveSeats.values()].flat()) if (acceptedAt) book.mayMoveSiblings(childId);
  const matched = await loadPlacements(tx, runId);
  const seatless = applicants.filter(
    ({ childId, withdrawnAt }) => !withdrawnAt && !liveSeats.get(childId)?.some(({ status }) => status === "held"),
  );
  const { nearestFallback } = await getOfferRules(round.id, tx);
  const placed = new Map(
    (nearestFallback ? placeAtNearest(snapshot, matched, schools, seatless) : matched).map((each) => [
      each.studentId,
      each,
    ]),
  );
  const applicantOf = new Map(applicants.map((applicant) => [applicant.studentId, applicant]));

  for (const { grade, students } of snapshot.markets) {
    for (let start = 0; start < students.length; start += CHILDREN_PER_BATCH) {
      const children = students.slice(start, start + CHILDREN_PER_BATCH).map((student) => {
        const { applicationId, childId, withdrawnAt } = applicantOf.get(student.id)!;
        const { schoolId, choice, reserve, position } = placed.get(student.id)!;
        const key = { roundId: round.id, grade, applicationId, childId };
        const live = liveSeats.get(childId) ?? [];
        const { status, replaces, waitsAt } = publishTo(
          { grade, ranking: student.ranking, schoolId, withdrawn: withdrawnAt !== null },
          live,
        );
        const owed = waitsOf(student, position, schoolId, round.policy).map((wait) =>
          Object.assign(wait, key, { line: runId }),
        );
        const source: SeatSource = choice === null ? "nearest" : "match";
        return {
          replaces,
          seat:
            schoolId === null
              ? []
              : [{ schoolId, choice, reserve, source, status, type: student.type ?? null, ...key }],
          waits: owed.filter((wait) => waitsAt.has(wait.schoolId)),
          unused: owed.filter((wait) => !waitsAt.has(wait.schoolId)),
          withdrawnAt,
        };
      });
      const given = children.flatMap(({ seat }) => seat);
      const from = (wanted: SeatSource) =>
        given.filter(
          (seat): seat is typeof seat & { status: "held" | "offered" } =>
            seat.source === wanted && seat.status !== "passed",
        );
      const passed = given.filter(({ status }) => status === "passed");
      await book.end(
        children.flatMap(({ replaces }) => replaces),
        "replaced",
      );
      await book.give(from("match"));
      await book.give(from("nearest"), NEAREST_SCHOOL);
      await book.enter(
        passed.map(({ roundId, applicationId, schoolId, source, type }) => ({
          kind: "passed",
          roundId,
          grade,
          applicationId,
          schoolId,
          source,
          type,
        })),
      );
      await book.lists.add(
        children.flatMap(({ waits }) => waits),
        "lottery",
      );
      await book.lists.forgo(
        children.flatMap(({ unused, withdrawnAt }) => (withdrawnAt ? unused : [])),
        "withdrawn",
      );
      await book.lists.forgo(
        children.flatMap(({ unused, withdrawnAt }) => (withdrawnAt ? [] : unused)),
        "seated",
      );
      for (const place of passed) book.mayHaveRoom(place);
    }
  }
  await releaseShares(book, round);

  const ofRound = eq(applications.roundId, round.id);
  await noticeEach(tx, { kind: "results" }, and(ofRound, eq(applications.late, false)));
  const timed = await book.startClocks(and(eq(seats.roundId, round.id), canBeTold()));
  if (timed[0])
    await noticeEach(
      tx,
      { kind: "offer", answerBy: timed[0].lapsesAt!.toISOString() },
      amongIds(
        applications.id,
        timed.map(({ applicationId }) => applicationId),
      ),
    );
  for (const { id } of await tx
    .select({ id: applications.id })
    .from(applications)
    .where(and(ofRound, eq(applications.late, true)))
    .orderBy(applications.sequence))
    await reviewLateList(tx, id);
}
