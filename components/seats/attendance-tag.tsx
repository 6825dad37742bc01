import type { ReactNode } from "react";
import { Tag } from "@/components/ui/tag";
import type { Attendance } from "@/lib/domain/seats/seats";

export function AttendanceTag({ attendance }: { attendance: Attendance }): ReactNode {
  return attendance === "registered" ? <Tag tone="good">Registered</Tag> : <Tag tone="bad">No-show</Tag>;
}
