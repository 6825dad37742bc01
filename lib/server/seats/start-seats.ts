import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { amongIds, insertMany } from "@/db/bulk";
import { applications, capacities, seats, shares } from "@/db/schema";
import type { Snapshot, SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import { placeAtNearest } from "@/lib/domain/results/nearest-fallback";
import type { RoundOrigins } from "@/lib/domain/seats/check-seats";
import { Place, placeKey, publishTo, waitsOf } from "@/lib/domain/seats/seats";
import type { Actor } from "../access/actor";
import { reviewLateList } from "../applications/application";
import type { LiveInputs } from "../lottery/store-snapshot";
import { noticeEach } from "../notices/enqueue-notices";
import { loadPlacements } from "../results/load-placements";
import type { Round } from "../rounds/round";
import { getOfferRules } from "./offer-rules";
import { GivenSeat, type Seat, SeatBook, SeatEntry } from "./seat-book";
import { releaseShares, sharesOf } from "./shares";
import { canBeTold, isLive } from "./vacancies";
import { NewWait } from "./waiting-lists";

const CHOICES_PER_BATCH = 250_000;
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

/** So that the places on waiting lists that are in memory at once stay few, however long the lists. */
function* inBatches(students: SnapshotStudent[]): Generator<SnapshotStudent[]> {
  let [start, choices] = [0, 0];
  for (const [place, { ranking }] of students.entries()) {
    if ((choices += ranking.length) < CHOICES_PER_BATCH && place < students.length - 1) continue;
    yield students.slice(start, place + 1);
    [start, choices] = [place + 1, 0];
  }
}

/** What publishing does for some children. `withdrawn` and `seated` are the waits that they have no use for. */
interface Outcome
  extends Record<"match" | "nearest", GivenSeat[]>, Record<"waits" | "withdrawn" | "seated", NewWait[]> {
  replaced: Seat[];
  passed: (SeatEntry & Place)[];
}

async function enterOutcome(book: SeatBook, outcome: Outcome): Promise<void> {
  await book.end(outcome.replaced, "replaced");
  await book.give(outcome.match);
  await book.give(outcome.nearest, NEAREST_SCHOOL);
  await book.enter(outcome.passed);
  await book.lists.add(outcome.waits, "lottery");
  await book.lists.forgo(outcome.withdrawn, "withdrawn");
  await book.lists.forgo(outcome.seated, "seated");
  for (const place of outcome.passed) book.mayHaveRoom(place);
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

  for (const { grade, students } of snapshot.markets)
    for (const batch of inBatches(students)) {
      const outcome: Outcome = {
        replaced: [],
        match: [],
        nearest: [],
        passed: [],
        waits: [],
        withdrawn: [],
        seated: [],
      };
      for (const student of batch) {
        const { applicationId, childId, withdrawnAt } = applicantOf.get(student.id)!;
        const { schoolId, choice, reserve, position } = placed.get(student.id)!;
        const { status, replaces, waitsAt } = publishTo(
          { grade, ranking: student.ranking, schoolId, withdrawn: withdrawnAt !== null },
          liveSeats.get(childId) ?? [],
        );
        outcome.replaced.push(...replaces);
        const [roundId, type] = [round.id, student.type ?? null];
        if (schoolId !== null) {
          const source = choice === null ? "nearest" : "match";
          if (status === "passed")
            outcome.passed.push({ kind: status, roundId, grade, applicationId, schoolId, source, type });
          else
            outcome[source].push({
              roundId,
              grade,
              applicationId,
              childId,
              schoolId,
              choice,
              reserve,
              source,
              status,
              type,
            });
        }
        for (const wait of waitsOf(student, position, schoolId, round.policy))
          outcome[waitsAt.has(wait.schoolId) ? "waits" : withdrawnAt ? "withdrawn" : "seated"].push({
            roundId,
            grade,
            applicationId,
            childId,
            type,
            line: runId,
            schoolId: wait.schoolId,
            choice: wait.choice,
            tier: wait.tier,
            position: wait.position,
            groups: wait.groups,
          });
      }
      await enterOutcome(book, outcome);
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
