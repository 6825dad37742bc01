import "server-only";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { guardians, invitations } from "@/db/schema";
import { guardianForm, letterForm } from "@/lib/domain/applications/office-forms";
import { sha256 } from "@/lib/domain/platform/sha256";
import type { Actor } from "../access/actor";
import { getDistrict } from "../district/get-district";
import { addGuardians, removeGuardians } from "../households/store-guardians";
import { chooseLocale, translatorFor } from "../platform/languages";
import { readableCode } from "../platform/readable-codes";
import { settings } from "../platform/settings";
import { updateChild } from "./application";
import { asStaff, untilFinished, withChild } from "./with-child";

// Who may see a child decides no placement, so it can change after the freeze too.

export function addGuardian(actor: Actor, applicationId: string, values: { email: string }): Promise<void> {
  return withChild(asStaff(actor, applicationId), untilFinished, async (tx, { child, record }) => {
    const { email } = guardianForm.parse(values);
    await addGuardians(tx, [{ childId: child.childId, email }]);
    await record({ action: "guardian.added" });
  });
}

/** Also in a finished round, whose pages still show the child's address. */
export function removeGuardian(actor: Actor, applicationId: string, email: string): Promise<void> {
  return withChild(asStaff(actor, applicationId), null, async (tx, { child, record }) => {
    await removeGuardians(tx, [{ childId: child.childId, email }]);
    await updateChild(tx, child, { settled: [...new Set([...child.settled, "guardian" as const])] });
    await record({ action: "guardian.removed" });
  });
}

export interface AccessLetter {
  locale: string;
  direction: string;
  district: string;
  address: string | null;
  url: string;
  code: string;
  text: Record<"title" | "lead" | "open" | "signIn" | "enter" | "private" | "help", string>;
}

const CODE_LENGTH = 12;

/** Only the code's hash is stored, so a letter can be printed only now. It ends any earlier letter's code. */
export function issueLetter(actor: Actor, applicationId: string, values: { locale: string }): Promise<AccessLetter> {
  return withChild(asStaff(actor, applicationId), untilFinished, async (tx, { child, record }) => {
    const locale = chooseLocale(letterForm.parse(values).locale);
    const code = readableCode(CODE_LENGTH);
    await updateChild(tx, child, { letterCodeHash: sha256(code) });
    await record({ action: "letter.issued", details: { locale } });

    const district = await getDistrict(tx);
    const t = translatorFor(locale);
    // Isolated, so that a phone number or a Latin name keeps its order in a right-to-left letter.
    const isolate = (text: string): string => `\u2068${text}\u2069`;
    const name =
      [child.firstName, child.lastName].filter(Boolean).join(" ") || t("common.student", { id: child.studentId });
    const contact = [district.contactPhone, district.contactEmail].filter(Boolean).join(" · ");
    return {
      locale,
      direction: t("language.direction"),
      district: district.name,
      address: child.currentHome?.address ?? null,
      url: `${settings().publicUrl}/family/letter`,
      code: code.replace(/(.{4})(?=.)/g, "$1-"),
      text: {
        title: t("accessLetter.title"),
        lead: t("accessLetter.lead", { child: isolate(name) }),
        open: t("accessLetter.open"),
        signIn: t("accessLetter.signIn"),
        enter: t("accessLetter.enter"),
        private: t("accessLetter.private"),
        help: contact && t("accessLetter.help", { contact: isolate(contact) }),
      },
    };
  });
}

export function setGuardianApart(actor: Actor, applicationId: string, email: string, apart: boolean): Promise<void> {
  return withChild(asStaff(actor, applicationId), null, async (tx, { child, record }) => {
    for (const table of [guardians, invitations])
      await tx
        .update(table)
        .set({ apart: z.boolean().parse(apart) })
        .where(and(eq(table.childId, child.childId), eq(table.email, email)));
    await record({ action: "guardian.set_apart", details: { apart } });
  });
}
