import { expect, it } from "vitest";
import { db } from "@/db/client";
import { auditEntries, district } from "@/db/schema";
import { ADMIN } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { searchAudit } from "./search-audit";

useDatabase();

// Node knows the second by this name, and no build of PostgreSQL does.
it.each(["America/Indianapolis", "IET"])("searches by the district's day in %s", async (timeZone) => {
  await db().update(district).set({ timeZone });
  const moments = ["2027-07-01T03:59Z", "2027-07-01T04:00Z", "2027-07-02T03:59Z", "2027-07-02T04:00Z"].map(
    (at) => new Date(at),
  );
  await db()
    .insert(auditEntries)
    .values(moments.map((at) => ({ at, actor: "schedule", action: "notices.viewed" })));
  const { entries } = await searchAudit(ADMIN, {
    text: "",
    round: "",
    before: "",
    from: "2027-07-01",
    to: "2027-07-01",
  });
  expect(entries.map(({ at }) => at)).toEqual([moments[2], moments[1]]);
});
