import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { AuditList } from "@/components/records/audit-list";
import { Button, ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { requireVisitor } from "@/lib/server/access/request";
import { currentDistrict } from "@/lib/server/district/current-district";
import { searchAudit } from "@/lib/server/records/search-audit";
import { listRounds } from "@/lib/server/rounds/list-rounds";

function Filter({ name, label, children }: { name: string; label: string; children: ReactNode }): ReactNode {
  return (
    <div className="min-w-0">
      <label htmlFor={name} className="mb-1 block text-sm font-semibold">
        {label}
      </label>
      {children}
    </div>
  );
}

export default async function AuditPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const visitor = await requireVisitor("oversee");
  const query = await searchParams;
  const given = (name: string): string => queryText(query, name);
  const search = { text: given("text"), round: given("round"), from: given("from"), to: given("to") };
  const [{ entries, older, problem }, rounds, { timeZone }] = await Promise.all([
    searchAudit(visitor, { ...search, before: given("before") }),
    listRounds(visitor),
    currentDistrict(),
  ]);
  const field = (name: keyof typeof search) => ({ id: name, name, defaultValue: search[name], className: "input" });
  return (
    <div className="space-y-6">
      <PageHeader title="Audit log">
        Every action by staff, and every view or export of children’s data. No entry can be changed or removed.
      </PageHeader>
      <form
        role="search"
        className="grid grid-cols-1 items-end gap-3 sm:grid-cols-2 lg:grid-cols-[3fr_2fr_auto_auto_auto]"
      >
        <Filter name="text" label="Person, action, reason or student ID">
          <input type="search" {...field("text")} />
        </Filter>
        <Filter name="round" label="Round">
          <select {...field("round")}>
            <option value="">All rounds</option>
            {rounds.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </Filter>
        <Filter name="from" label="First day">
          <input type="date" {...field("from")} />
        </Filter>
        <Filter name="to" label="Last day">
          <input type="date" {...field("to")} />
        </Filter>
        <Button type="submit">Search</Button>
      </form>
      {problem ? (
        <Callout tone="bad" role="alert" title={problem} />
      ) : entries.length === 0 ? (
        <EmptyState title="No entries match" />
      ) : (
        <AuditList entries={entries} timeZone={timeZone} />
      )}
      {older && (
        <ButtonLink variant="secondary" href={`?${new URLSearchParams({ ...search, before: String(older) })}`}>
          Older entries
        </ButtonLink>
      )}
    </div>
  );
}
