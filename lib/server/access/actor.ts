import { may, type Permission, type Person, type Resource } from "@/lib/domain/access/access-rules";
import { NotFound } from "../platform/errors";

export interface Actor extends Person {
  userId: string | null;
}

export const SCHEDULE: Actor = { userId: null, email: "schedule", role: "admin" };
export const COMMAND_LINE: Actor = { userId: null, email: "command line", role: "admin" };

export function authorize(actor: Actor, permission: Permission, resource: Resource): void {
  if (!may(actor, permission, resource)) throw new NotFound();
}
