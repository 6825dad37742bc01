import "server-only";
import { and, eq, notInArray, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { applications, guardians, invitations, rounds } from "@/db/schema";
import { inviteForm, type InviteValues } from "@/lib/domain/applications/family-forms";
import { letterCodeForm } from "@/lib/domain/households/household-forms";
import { sha256 } from "@/lib/domain/platform/sha256";
import type { Actor } from "../access/actor";
import { addGuardians } from "../households/store-guardians";
import { noticeOne } from "../notices/enqueue-notices";
import { recordAudit } from "../platform/audit";
import { found, Refusal } from "../platform/errors";
import { requireWithinLimit } from "../platform/rate-limit";
import { lockRound } from "../rounds/round";
import { refuseIfFinished } from "../rounds/unfrozen-round";
import { type Application, findChild } from "./application";
import type { OwnChild } from "./own-child";
import { actingAs, asGuardian, atHome, untilFinished, withChild } from "./with-child";

export interface ListedGuardian {
  email: string;
  apart: boolean;
}

export async function listGuardians({ child }: OwnChild): Promise<Record<"joined" | "invited", ListedGuardian[]>> {
  const [joined, invited] = await Promise.all(
    [guardians, invitations].map((table) =>
      db()
        .select({ email: table.email, apart: table.apart })
        .from(table)
        .where(eq(table.childId, child.childId))
        .orderBy(table.createdAt),
    ),
  );
  return { joined: joined!, invited: invited! };
}

/** Guardians who live with the child see one another, and those whom they have invited. One who lives apart sees, and is seen by, nobody. */
export async function guardiansShownTo(actor: Actor, own: OwnChild): ReturnType<typeof listGuardians> {
  const { joined, invited } = await listGuardians(own);
  if (own.apart) return { joined: joined.filter(({ email }) => email === actor.email), invited: [] };
  return { joined: joined.map((each) => (each.apart ? { ...each, email: "" } : each)), invited };
}

export async function inviteGuardian(
  actor: Actor,
  applicationId: string,
  values: InviteValues,
  locale: string,
): Promise<void> {
  const { email, apart = false } = inviteForm.parse(values);
  await requireWithinLimit("invitation", actor.email);
  await withChild(asGuardian(actor, applicationId), atHome(untilFinished), async (tx, { child, record }) => {
    if (await tx.$count(guardians, and(eq(guardians.childId, child.childId), eq(guardians.email, email))))
      throw new Refusal("alreadyGuardian", "email");
    await tx
      .insert(invitations)
      .values({ childId: child.childId, email, invitedBy: actor.email, apart })
      .onConflictDoUpdate({ target: [invitations.childId, invitations.email], set: { apart } });
    await noticeOne(
      tx,
      child.id,
      email,
      apart ? { kind: "invitationApart", locale } : { kind: "invitation", invitedBy: actor.email, locale },
    );
    await record({ action: "guardian.invited" });
  });
}

export function cancelInvitation(actor: Actor, applicationId: string, email: string): Promise<void> {
  return withChild(asGuardian(actor, applicationId), atHome(untilFinished), async (tx, { child, record }) => {
    await tx.delete(invitations).where(and(eq(invitations.childId, child.childId), eq(invitations.email, email)));
    await record({ action: "guardian.uninvited" });
  });
}

/** An invitation says nothing of the child, in case it went to the wrong address. */
export function listInvitations(actor: Actor): Promise<{ applicationId: string; invitedBy: string | null }[]> {
  return db()
    .selectDistinctOn([invitations.childId], {
      applicationId: applications.id,
      invitedBy: sql<string | null>`case when not ${invitations.apart} then ${invitations.invitedBy} end`,
    })
    .from(invitations)
    .innerJoin(applications, eq(applications.childId, invitations.childId))
    .innerJoin(rounds, eq(rounds.id, applications.roundId))
    .where(and(eq(invitations.email, actor.email), notInArray(rounds.state, ["finished", "cancelled"])));
}

async function join(
  tx: Transaction,
  actor: Actor,
  { id: applicationId, roundId, childId }: Pick<Application, "id" | "roundId" | "childId">,
  apart: boolean,
  details?: { by: "letter" },
): Promise<void> {
  await addGuardians(tx, [{ childId, email: actor.email, apart }]);
  await recordAudit(tx, actingAs({ actor, as: "guardian" }), {
    action: "guardian.joined",
    roundId,
    applicationId,
    details,
  });
}

export async function answerInvitation(actor: Actor, applicationId: string, accept: boolean): Promise<void> {
  await db().transaction(async (tx) => {
    const child = await findChild(applicationId, tx);
    const hers = and(eq(invitations.childId, child.childId), eq(invitations.email, actor.email));
    found((await tx.select().from(invitations).where(hers))[0]);
    refuseIfFinished(await lockRound(tx, child.roundId, "shared"));
    const { apart } = found((await tx.delete(invitations).where(hers).returning())[0]);
    if (!accept) return;
    await join(tx, actor, child, apart);
  });
}

/** Makes the visitor a guardian of the child whose letter bears the code, which works once. Returns the child's id. */
export async function redeemLetterCode(actor: Actor, values: { code: string }): Promise<string> {
  const { code } = letterCodeForm.parse(values);
  await requireWithinLimit("letterCode", actor.email);
  return db().transaction(async (tx) => {
    const bearsCode = eq(applications.letterCodeHash, sha256(code));
    const [child] = await tx.select().from(applications).where(bearsCode);
    const round = child && refuseIfFinished(await lockRound(tx, child.roundId, "shared"));
    if (!child || !round?.isPublic) throw new Refusal("letterCode", "code");
    const { count } = await tx.update(applications).set({ letterCodeHash: null }).where(bearsCode);
    if (count === 0) throw new Refusal("letterCode", "code");
    await join(tx, actor, child, false, { by: "letter" });
    return child.id;
  });
}
