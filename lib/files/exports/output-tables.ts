import type { Placement } from "@/lib/domain/results/outcome-types";
import { DIFFERENCES, type Replayed } from "@/lib/domain/results/replay";
import { inFigures } from "@/lib/files/formats/limits";
import type { OutputTable } from "../formats/columns";
import type { FileProblem } from "../formats/problems";

type PlacementRow = Pick<Placement, "studentId" | "grade" | "schoolId" | "choice" | "tier" | "position">;

/** What `assign` prints and the portal exports. Rows follow `studentOrder`; any child it leaves out comes last. */
export function placementsTable(placements: PlacementRow[], studentOrder: string[] = []): OutputTable {
  const places = new Map(studentOrder.map((id, place) => [id, place]));
  const listed = new Array<OutputTable[number]>(studentOrder.length);
  for (const { studentId, grade, schoolId, choice, tier, position } of placements) {
    listed[places.get(studentId) ?? listed.length] = [studentId, grade, schoolId, choice, tier, position];
  }
  return [["student_id", "grade", "school_id", "choice", "tier", "lottery_position"], ...listed.filter(Boolean)];
}

export function problemsTable(problems: FileProblem[]): OutputTable {
  return [
    ["file", "row", "column", "problem", "student_id"],
    ...problems.map(({ file, row, column, message, studentId = null, more }) => [
      file,
      row,
      column,
      more ? `${message} ${inFigures(more)} more like this are not listed.` : message,
      studentId,
    ]),
  ];
}

/** A table of placements, with what another system gave each child. */
export function withOldResults([header, ...rows]: OutputTable, replayed: Replayed[]): OutputTable {
  const added = new Map(
    replayed.map(({ placement, before, difference }) => [
      placement.studentId,
      [before ?? null, before === undefined ? "not in the old results" : difference && DIFFERENCES[difference]],
    ]),
  );
  return [[...header!, "old_school_id", "difference"], ...rows.map((row) => [...row, ...added.get(String(row[0]))!])];
}
