import { PUBLISHABLE_MECHANISMS, type PublishableMechanism } from "@/lib/domain/rounds/policy";

export const MECHANISM_NAMES: Record<PublishableMechanism, string> = {
  da: "Deferred acceptance",
  ttc: "Top trading cycles",
  serial: "Lottery order only",
};

const MECHANISM_HINTS: Record<PublishableMechanism, string> = {
  da: "Nobody loses a school to a child with lower priority there. The usual choice.",
  ttc: "Children trade priorities, so no swap could help everyone in it. A child can lose a school to one with lower priority there.",
  serial: "Children choose in lottery order. Priorities, guarantees and reserves play no part.",
};

export const MECHANISM_OPTIONS = PUBLISHABLE_MECHANISMS.map((value) => ({
  value,
  label: MECHANISM_NAMES[value],
  hint: MECHANISM_HINTS[value],
}));
