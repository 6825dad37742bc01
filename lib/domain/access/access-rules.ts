export const ROLES = ["staff", "admin", "auditor", "school"] as const;
export type Role = (typeof ROLES)[number];

export interface Person {
  email: string;
  role: Role | null;
  /** The schools that the role "school" is limited to. */
  schoolIds?: string[];
}

export type Permission =
  /** See and act for a child as her family. */
  | "parent"
  /** See who is coming to a school, and who waits for it. */
  | "seeSchool"
  /** Keep a school's profile, and mark its children as registered or not. */
  | "keepSchool"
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
  | { kind: "year"; id: number | string }
  | { kind: "round"; id: number | string }
  | { kind: "school"; id: string }
  | { kind: "child"; id: string; guardians: string[] };

export const DISTRICT: Resource = { kind: "district" };
export const onYear = (id: number | string): Resource => ({ kind: "year", id });
export const onRound = (id: number | string): Resource => ({ kind: "round", id });
export const onSchool = (id: string): Resource => ({ kind: "school", id });
/** Without her guardians, only a role can give access. */
export const onChild = (id: string, guardians: string[] = []): Resource => ({ kind: "child", id, guardians });

/** Whatever no rule grants is refused. */
const RULES: { grants: Permission[]; when: (person: Person, resource: Resource) => boolean }[] = [
  {
    grants: ["read", "casework", "oversee", "manage", "seeSchool", "keepSchool"],
    when: ({ role }) => role === "admin",
  },
  { grants: ["read", "casework", "seeSchool"], when: ({ role }) => role === "staff" },
  { grants: ["read", "oversee", "seeSchool"], when: ({ role }) => role === "auditor" },
  {
    grants: ["seeSchool", "keepSchool"],
    when: ({ role, schoolIds = [] }, on) => role === "school" && on.kind === "school" && schoolIds.includes(on.id),
  },
  { grants: ["parent"], when: ({ email }, on) => on.kind === "child" && on.guardians.includes(email) },
];

export function may(person: Person, permission: Permission, resource: Resource): boolean {
  return RULES.some(({ grants, when }) => grants.includes(permission) && when(person, resource));
}

export const deskOf = ({ role }: Person): "office" | "school" | null =>
  role && (role === "school" ? "school" : "office");
