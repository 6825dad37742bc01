import type { Situation } from "@/lib/domain/applications/situations";
import type { Application } from "@/lib/server/applications/application";
import type { Group } from "@/lib/server/applications/conditions";
import type { Queue } from "@/lib/server/casework/queue-counts";

export const QUEUE_WORDS: Record<Queue, { title: string; ifLeft: string }> = {
  situations: {
    title: "Families to help first",
    ifLeft: "They need give no address or proof, so they get no priority from a home until you place it or grant one.",
  },
  answers: { title: "Answers and proofs", ifLeft: "An answer that is still waiting gives no fact or type." },
  siblings: { title: "Sibling claims", ifLeft: "A claim that is still waiting gives no priority." },
  addresses: { title: "Addresses", ifLeft: "A home that is not confirmed gets no priority from where it is." },
  reviews: { title: "Review requests", ifLeft: "A family that thinks its priority is wrong is waiting for an answer." },
  duplicates: {
    title: "Likely duplicates",
    ifLeft: "A child with two applications could have two lottery tickets, or two seats.",
  },
};

export const GROUP_NAMES: Record<Group, string> = {
  unsubmitted: "Lists saved but not submitted",
  changed: "Lists changed after submitting",
  empty: "Children with no list",
  unlocated: "Homes without confirmed coordinates",
  untyped: "Children with no type",
  noFacts: "Children whose facts were never stated",
  offRoster: "Current schools that the roster does not bear out",
};

export const childName = (child: { firstName: string | null; lastName: string | null; studentId: string }): string =>
  [child.firstName, child.lastName].filter(Boolean).join(" ") || `Student ${child.studentId}`;

export const childHref = (roundHref: string, applicationId: string): string =>
  `${roundHref}/applicants/${applicationId}`;

/** In the query, since a district's id may be any text, "new" and ".." included. */
export const officeSchoolHref = (roundHref: string, schoolId: string): string =>
  `${roundHref}/schools/school?${new URLSearchParams({ id: schoolId })}`;

export const SITUATION_NAMES: Record<Situation, string> = {
  no_fixed_address: "No fixed address",
  carer: "In foster or kinship care",
  military: "Military family with orders to move",
};

export const SOURCE_NAMES: Record<Application["source"], string> = {
  family: "Online",
  import: "Imported",
  paper: "On paper",
};

export const HOME_NOTES: Record<Application["homeStatus"], string> = {
  missing: "No home given",
  located: "Placed on the map",
  pinned: "Pinned by the family, not confirmed",
  unlocated: "Not found on the map",
};

export function listStatus({ withdrawnAt, submittedRanking, ranking, late }: Application): string {
  if (withdrawnAt) return "Withdrawn";
  if (late) return submittedRanking ? "Late, submitted" : "Late, not submitted";
  return submittedRanking ? "Submitted" : ranking.length > 0 ? "Saved only" : "No list";
}

/** Each record is named by one of its applications. */
export const mergeHref = (child: string, other: string): string =>
  `/admin/children/merge?${new URLSearchParams({ child, other })}`;
