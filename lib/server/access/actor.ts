import { may, type Permission, type Role } from "@/lib/domain/access/roles";
import { NotFound } from "../platform/errors";

export interface Actor {
  userId: string | null;
  email: string;
  role: Role | null;
}

export const SCHEDULE: Actor = { userId: null, email: "schedule", role: "admin" };
export const COMMAND_LINE: Actor = { userId: null, email: "command line", role: "admin" };

export function authorize(actor: Actor, permission: Permission): void {
  if (!may(actor.role, permission)) throw new NotFound();
}
