export const ROLES = ["staff", "admin", "auditor"] as const;
export type Role = (typeof ROLES)[number];

export interface Person {
  email: string;
  role: Role | null;
}

export type Permission =
  /** See and act for a child as her family. */
  | "parent"
  /** See rounds, applicants and queues. */
  | "read"
  /** Enter paper applications, settle claims and addresses, record answers to offers. */
  | "casework"
  /** See unpublished results, exports, the audit log and the audit bundle. */
  | "oversee"
  /** Set up, freeze, draw, match, publish and manage staff. */
  | "manage";

/** What is asked about, with the facts of it that a rule can go by. */
export type Resource =
  | { kind: "district" }
  | { kind: "round"; id: number | string }
  | { kind: "school"; id: string }
  | { kind: "child"; id: string; guardians: string[] };

export const DISTRICT: Resource = { kind: "district" };
export const onRound = (id: number | string): Resource => ({ kind: "round", id });
export const onSchool = (id: string): Resource => ({ kind: "school", id });
/** Without her guardians, only a role can give access. */
export const onChild = (id: string, guardians: string[] = []): Resource => ({ kind: "child", id, guardians });

/** Whatever no rule grants is refused. */
const RULES: { grants: Permission[]; when: (person: Person, resource: Resource) => boolean }[] = [
  { grants: ["read", "casework", "oversee", "manage"], when: ({ role }) => role === "admin" },
  { grants: ["read", "casework"], when: ({ role }) => role === "staff" },
  { grants: ["read", "oversee"], when: ({ role }) => role === "auditor" },
  { grants: ["parent"], when: ({ email }, on) => on.kind === "child" && on.guardians.includes(email) },
];

export function may(person: Person, permission: Permission, resource: Resource): boolean {
  return RULES.some(({ grants, when }) => grants.includes(permission) && when(person, resource));
}
