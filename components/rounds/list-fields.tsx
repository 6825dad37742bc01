"use client";
import { ArrowDown, ArrowUp, X } from "lucide-react";
import { use, type ReactNode } from "react";
import { useController, type UseFieldArrayMove } from "react-hook-form";
import { Button } from "@/components/ui/button";
import type { Option } from "@/components/ui/fields";
import { FormId } from "@/components/ui/form";

// These fields are controlled, since their rows are added, moved and removed.

function useList(name: string) {
  const { field, fieldState } = useController<Record<string, string[]>>({ name });
  const message = fieldState.error?.message;
  return {
    id: use(FormId) + name,
    chosen: field.value,
    toggle: (value: string) =>
      field.onChange(
        field.value.includes(value) ? field.value.filter((each) => each !== value) : [...field.value, value],
      ),
    error: message && <p className="text-bad mb-1.5 text-sm font-semibold">{message}</p>,
  };
}

export function CriteriaField({ name, options }: { name: string; options: Option[] }): ReactNode {
  const { id, chosen, toggle, error } = useList(name);
  // One whose fact was renamed or removed stays in sight, so that it can be unticked.
  const strays = chosen.filter((value) => !options.some((option) => option.value === value));
  return (
    <div>
      {error}
      <div className="flex flex-wrap gap-2">
        {[...options, ...strays.map((value) => ({ value, label: value }))].map(({ value, label }, index) => (
          <label
            key={index}
            className="border-line has-checked:border-brand has-checked:bg-brand-soft flex min-h-11 cursor-pointer items-center gap-2 rounded-lg border px-3 text-sm"
          >
            <input
              id={index === 0 ? id : undefined}
              type="checkbox"
              className="accent-brand size-5 shrink-0"
              checked={chosen.includes(value)}
              onChange={() => toggle(value)}
            />
            {label}
          </label>
        ))}
      </div>
    </div>
  );
}

export function SchoolsField({ name, schools }: { name: string; schools: Map<string, string> }): ReactNode {
  const { id, chosen, toggle, error } = useList(name);
  return (
    <div>
      <label htmlFor={id} className="mb-1 block font-semibold">
        Where it counts
      </label>
      {error}
      <select id={id} className="input" value="" onChange={({ target }) => toggle(target.value)}>
        <option value="">{chosen.length === 0 ? "At every school" : "Add another school"}</option>
        {[...schools]
          .filter(([schoolId]) => !chosen.includes(schoolId))
          .map(([schoolId, schoolName]) => (
            <option key={schoolId} value={schoolId}>
              {schoolName}
            </option>
          ))}
      </select>
      <div className="mt-2 flex flex-wrap gap-2 empty:hidden">
        {chosen.map((schoolId) => (
          <Button key={schoolId} small variant="secondary" onClick={() => toggle(schoolId)}>
            <span className="sr-only">Remove</span> {schools.get(schoolId) ?? schoolId}
            <X aria-hidden className="size-4 shrink-0" />
          </Button>
        ))}
      </div>
    </div>
  );
}

interface RowProps {
  /** Such as "Tier 2". */
  title: string;
  index: number;
  list: { fields: unknown[]; remove: (index: number) => void; move: UseFieldArrayMove };
  ordered?: boolean;
  children: ReactNode;
}

export function ListRow({ title, index, list, ordered, children }: RowProps): ReactNode {
  const name = title.toLowerCase();
  const control = (label: string, Icon: typeof X, press: () => void) => (
    <button type="button" aria-label={label} onClick={press} className="text-brand hover:bg-sand rounded-lg p-2.5">
      <Icon aria-hidden className="size-5" />
    </button>
  );
  return (
    <div role="group" aria-label={title} className="border-line space-y-3 rounded-xl border p-3 pt-1">
      <div className="flex items-center">
        <p className="grow font-semibold">{title}</p>
        {ordered && index > 0 && control(`Move ${name} up`, ArrowUp, () => list.move(index, index - 1))}
        {ordered &&
          index < list.fields.length - 1 &&
          control(`Move ${name} down`, ArrowDown, () => list.move(index, index + 1))}
        {control(`Remove ${name}`, X, () => list.remove(index))}
      </div>
      {children}
    </div>
  );
}

export function AddRow({ onClick, children }: { onClick: () => void; children: string }): ReactNode {
  return (
    <Button small variant="secondary" onClick={onClick}>
      {children}
    </Button>
  );
}
