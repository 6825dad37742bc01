import "server-only";
import { db } from "@/db/client";
import { onYear } from "@/lib/domain/access/access-rules";
import type { OutputTable } from "@/lib/files/formats/columns";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import type { Year } from "../years/year";
import { seatedChildren } from "./seat-lists";
import { seatOverview } from "./seat-overview";

async function yearSeats(_: Actor, yearId: number): Promise<OutputTable> {
  const rows = await seatedChildren({ yearId });
  return [
    ["student_id", "grade", "school_id", "status", "round"],
    ...rows.map((row) => [row.studentId, row.grade, row.schoolId, row.status, row.roundName]),
  ];
}

async function yearCapacity(actor: Actor, yearId: number): Promise<OutputTable> {
  const rows = await seatOverview(actor, { yearId });
  return [
    ["school_id", "grade", "seats", "held", "offered", "set_aside", "waiting"],
    ...rows.map((row) => [row.schoolId, row.grade, row.seats, row.held, row.offered, row.setAside, row.waiting]),
  ];
}

const YEAR_TABLES = new Map([
  ["seats", yearSeats],
  ["capacity", yearCapacity],
]);

export async function exportYear(actor: Actor, { id: yearId }: Year, name: string): Promise<OutputTable> {
  authorize(actor, "oversee", onYear(yearId));
  const table = await found(YEAR_TABLES.get(name))(actor, yearId);
  await recordAudit(db(), actor, { action: "year.exported", details: { yearId, name, rows: table.length - 1 } });
  return table;
}
