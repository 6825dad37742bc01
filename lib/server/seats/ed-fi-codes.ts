import "server-only";
import { and, eq, inArray, sql } from "drizzle-orm";
import { insertMany } from "@/db/bulk";
import { db } from "@/db/client";
import { edFiCodes } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { compareGrades } from "@/lib/domain/schools/grades";
import { edFiForm, type EdFiValues } from "@/lib/domain/seats/ed-fi-form";
import { type EdFiCodes, gradeFault, schoolIdFault } from "@/lib/files/exports/ed-fi";
import { type Actor, authorize } from "@/lib/server/access/actor";
import { roundsBeside } from "@/lib/server/applications/conditions";
import { recordAudit } from "@/lib/server/platform/audit";
import { getRound, type Round } from "@/lib/server/rounds/round";

export async function loadEdFiCodes(): Promise<EdFiCodes> {
  const codes: EdFiCodes = { school: new Map(), grade: new Map() };
  for (const { kind, own, code } of await db().select().from(edFiCodes)) codes[kind].set(own, code);
  return codes;
}

export type EdFiEntry = { own: string; name: string; code: string; fault: string | null };

/** Every school and grade of a round's year, with its code and with what a server would refuse. */
export async function edFiEntries(actor: Actor, round: Round): Promise<Record<"schools" | "grades", EdFiEntry[]>> {
  authorize(actor, "oversee", onRound(round.id));
  const codes = await loadEdFiCodes();
  const places = await db().execute<{ id: string; name: string; grade: string }>(sql`
    select s.id, s.name, g.grade from school_grades g join schools s on (s.round_id, s.id) = (g.round_id, g.school_id)
    where g.round_id in (${roundsBeside(round.id)}) order by s.name, s.id`);
  const names = new Map(places.map(({ id, name }) => [id, name]));
  return {
    schools: Array.from(names, ([own, name]) => ({
      own,
      name,
      code: codes.school.get(own) ?? "",
      fault: schoolIdFault(own, codes),
    })),
    grades: [...new Set(places.map(({ grade }) => grade))]
      .sort(compareGrades)
      .map((own) => ({ own, name: `Grade ${own}`, code: codes.grade.get(own) ?? "", fault: gradeFault(own, codes) })),
  };
}

/** The codes are the district's, and serve every year. */
export async function saveEdFiCodes(actor: Actor, roundId: number, values: EdFiValues): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  const { schools, grades } = edFiForm.parse(values);
  await db().transaction(async (tx) => {
    const round = await getRound(roundId, tx);
    for (const [kind, given] of [
      ["school", schools],
      ["grade", grades],
    ] as const) {
      const codes = new Map(given.map(({ own, code }) => [own, code]));
      await tx.delete(edFiCodes).where(and(eq(edFiCodes.kind, kind), inArray(edFiCodes.own, [...codes.keys()])));
      const rows = Array.from(codes, ([own, code]) => ({ kind, own, code })).filter(({ code }) => code !== "");
      await insertMany(tx, edFiCodes, rows, sql`on conflict (kind, own) do update set code = excluded.code`);
    }
    await recordAudit(tx, actor, { action: "ed_fi.mapped", roundId: round.id });
  });
}
