import type { ReactNode } from "react";
import type { RoundPage } from "@/app/admin/rounds/[roundId]/round-page";
import { EdFiForm } from "@/components/seats/ed-fi-form";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Disclosure } from "@/components/ui/disclosure";
import { count } from "@/components/ui/office-words";
import { edFiEntries } from "@/lib/server/seats/ed-fi-codes";
import { saveEdFiCodesAction } from "./actions";

const NAMED = 5;

export async function EdFiExport({ visitor, round, href, canManage }: RoundPage): Promise<ReactNode> {
  const entries = await edFiEntries(visitor, round);
  const faults = [entries.schools, entries.grades].map((each) => each.filter(({ fault }) => fault));
  return (
    <div className="space-y-3 pt-2">
      <form action={`${href}/seats/exports/ed-fi.csv`} className="flex flex-wrap items-end gap-3">
        <label className="text-sm font-semibold">
          First day of school, for the Ed-Fi file
          <input type="date" name="entryDate" required className="input mt-1 font-normal" />
        </label>
        <Button type="submit" variant="secondary">
          Ed-Fi as CSV
        </Button>
        <Button type="submit" variant="secondary" formAction={`${href}/seats/exports/ed-fi.xlsx`}>
          Ed-Fi as Excel
        </Button>
      </form>
      {faults.flat().length > 0 && (
        <Callout tone="warn" title="An Ed-Fi server may refuse this file">
          {faults.map(
            (found, kind) =>
              found.length > 0 && (
                <ul key={kind} className="text-sm">
                  {found.slice(0, NAMED).map(({ own, name, fault }) => (
                    <li key={own}>
                      {name}: {fault}
                    </li>
                  ))}
                  {found.length > NAMED && <li>And {count(found.length - NAMED)} more.</li>}
                </ul>
              ),
          )}
        </Callout>
      )}
      {canManage && (
        <Disclosure summary="Map schools and grades to Ed-Fi’s codes">
          <EdFiForm entries={entries} action={saveEdFiCodesAction.bind(null, round.id)} />
        </Disclosure>
      )}
    </div>
  );
}
