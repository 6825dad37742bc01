export const ROLES = ["staff", "admin", "auditor"] as const;
export type Role = (typeof ROLES)[number];

const PERMISSIONS = {
  /** See rounds, applicants and queues. */
  read: ["staff", "admin", "auditor"],
  /** Enter paper applications, settle claims and addresses, record answers to offers. */
  casework: ["staff", "admin"],
  /** See unpublished results, exports, the audit log and the audit bundle. */
  oversee: ["admin", "auditor"],
  /** Set up, freeze, draw, match, publish and manage staff. */
  manage: ["admin"],
} as const satisfies Record<string, Role[]>;
export type Permission = keyof typeof PERMISSIONS;

export function may(role: Role | null, permission: Permission): boolean {
  return PERMISSIONS[permission].some((allowed) => allowed === role);
}
