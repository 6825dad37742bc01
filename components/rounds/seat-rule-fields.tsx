"use client";
import type { ReactNode } from "react";
import { useFieldArray, useWatch } from "react-hook-form";
import { Callout } from "@/components/ui/callout";
import { ChoiceField, SelectField, TextField } from "@/components/ui/fields";
import type { PolicyValues } from "@/lib/domain/rounds/policy-form";
import { AddRow, ListRow, SchoolsField } from "./list-fields";
import { useCriteria } from "./use-criteria";

const SEAT_RULES = [
  { value: "none", label: "Neither", hint: "Caps in the schools file still apply." },
  { value: "quotas", label: "Quotas", hint: "Cap each type of child at every school." },
  { value: "reserves", label: "Reserves", hint: "Set seats aside for a group. Anyone can take those it leaves." },
];

const FILL_ORDERS = [
  { value: "open_first", label: "Open seats fill first", hint: "The reserve adds to what the group wins anyway." },
  {
    value: "reserved_first",
    label: "Reserved seats fill first",
    hint: "The reserve is only a floor. Boston’s 50% walk-zone reserve had almost no effect this way.",
  },
];

const PERCENT = { inputMode: "decimal", className: "max-w-32" } as const;

function QuotaFields(): ReactNode {
  const mix = useFieldArray<PolicyValues, "mix">({ name: "mix" });
  return (
    <>
      <TextField
        name="points"
        label="Band in percentage points"
        hint="With a 60/40 mix, a band of 15 and 100 seats, the caps are 75 and 55."
        {...PERCENT}
      />
      <p className="text-muted text-sm">
        Types come from the column “type” of the applications file. State the district’s mix, or leave it out to use
        that of each grade’s applicants.
      </p>
      {mix.fields.map(({ id }, index) => (
        <ListRow key={id} title={`Type ${index + 1}`} index={index} list={mix}>
          <TextField name={`mix.${index}.type`} label="Name of the type" />
          <TextField name={`mix.${index}.percent`} label="Percent of children" {...PERCENT} />
        </ListRow>
      ))}
      <AddRow onClick={() => mix.append({ type: "", percent: "" })}>Add a type</AddRow>
    </>
  );
}

function ReserveFields({ schools }: { schools: Map<string, string> }): ReactNode {
  const reserves = useFieldArray<PolicyValues, "reserves">({ name: "reserves" });
  const criteria = useCriteria();
  const trades = useWatch<PolicyValues>({ name: "mechanism" }) === "ttc";
  return (
    <>
      {trades && (
        <Callout tone="warn" title="Under top trading cycles, reserved seats can be traded">
          <p className="text-sm">
            A child of the group can trade her claim for a seat elsewhere, and a child outside it then gets the reserved
            seat. The reserve helps the group, but sets no floor at the school.
          </p>
        </Callout>
      )}
      {reserves.fields.map(({ id }, index) => (
        <ListRow key={id} title={`Reserve ${index + 1}`} index={index} list={reserves}>
          <SelectField name={`reserves.${index}.group`} label="Who it is for" options={criteria} />
          <TextField name={`reserves.${index}.percent`} label="Percent of seats" {...PERCENT} />
          <SchoolsField name={`reserves.${index}.schools`} schools={schools} />
        </ListRow>
      ))}
      <AddRow onClick={() => reserves.append({ group: criteria[0]!.value, percent: "", schools: [] })}>
        Add a reserve
      </AddRow>
      <ChoiceField name="fillOrder" label="Which seats fill first" options={FILL_ORDERS} />
    </>
  );
}

export function SeatRuleFields(props: { schools: Map<string, string>; hasPriorities: boolean }): ReactNode {
  const seatRule = useWatch<PolicyValues, "seatRule">({ name: "seatRule" });
  const options = SEAT_RULES.filter(({ value }) => props.hasPriorities || value !== "reserves");
  return (
    <section className="card space-y-3">
      <h2>Quotas and reserves</h2>
      <Callout tone="warn" title="A note on race">
        <p className="text-sm">
          A US district may not assign a child by her own race (Parents Involved v. Seattle, 2007). No type or fact is
          built in: you name your own, so check them with your counsel.
        </p>
      </Callout>
      <ChoiceField name="seatRule" label="Use one, or neither" options={options} />
      {seatRule === "quotas" && <QuotaFields />}
      {seatRule === "reserves" && props.hasPriorities && <ReserveFields schools={props.schools} />}
    </section>
  );
}
