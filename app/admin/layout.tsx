import type { ReactNode } from "react";
import { languageOptions } from "@/app/language-options";
import { WithLanguages } from "@/components/ui/localized-field";
import { SectionNav } from "@/components/ui/section-nav";
import { DISTRICT, may, type Permission } from "@/lib/domain/access/access-rules";
import { requireVisitor } from "@/lib/server/access/request";
import { settings } from "@/lib/server/platform/settings";

const SECTIONS: [href: string, label: string, Permission][] = [
  ["/admin", "Rounds", "read"],
  ["/admin/district", "District", "oversee"],
  ["/admin/staff", "Staff", "oversee"],
  ["/admin/notices", "Notices", "oversee"],
  ["/admin/languages", "Languages", "oversee"],
  ["/admin/audit", "Audit log", "oversee"],
  ["/admin/check", "Check", "manage"],
];

// A layout is skipped on most navigations, so every page checks its own permission too.
export default async function OfficeLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const visitor = await requireVisitor("read");
  const sections = SECTIONS.filter(
    ([href, , needs]) => may(visitor, needs, DISTRICT) && !(settings().demo && href === "/admin/check"),
  ).map(([href, label]) => ({
    href,
    label,
  }));
  return (
    <>
      <div className="border-line border-b bg-white">
        <div className="mx-auto max-w-6xl px-4 sm:px-6">
          <SectionNav label="Office" sections={sections} look="tabs" />
        </div>
      </div>
      <div className="page">
        <WithLanguages languages={languageOptions()}>{children}</WithLanguages>
      </div>
    </>
  );
}
