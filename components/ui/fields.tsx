"use client";
import { use, useRef, type ComponentProps, type ReactNode } from "react";
import { get, useFormContext, useFormState, type FieldError } from "react-hook-form";
import { FormId, useErrorText } from "./form";

interface FieldProps {
  name: string;
  label: ReactNode;
  hint?: ReactNode;
}

export interface Option {
  value: string;
  label: string;
  hint?: string;
}

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

function useField({ name, hint }: FieldProps) {
  const { register, setValue, formState } = useFormContext();
  const { errors } = useFormState({ name });
  const errorText = useErrorText();
  const id = use(FormId) + name;
  const error = (get(errors, name) as FieldError | undefined)?.message;
  const registered = register(name);
  const initial: unknown = get(formState.defaultValues, name);
  const adopted = useRef(false);
  return {
    id,
    registered,
    initial,
    aria: { "aria-describedby": hint || error ? `${id}-notes` : undefined, "aria-invalid": error ? true : undefined },
    notes: (hint || error) && (
      <div id={`${id}-notes`} className="mb-1.5 text-sm">
        {hint && <p className="text-muted">{hint}</p>}
        {error && <p className="text-bad font-semibold">{errorText(error)}</p>}
      </div>
    ),
    /** Registering puts the default value back, which would wipe what was typed before the script arrived. */
    keepTyped(control: Control | null): void {
      const typed = control?.value;
      registered.ref(control);
      if (!control || adopted.current) return;
      adopted.current = true;
      if (typed && typed !== initial && typed !== control.value) setValue(name, typed);
    },
  };
}

function Labelled({ render, ...props }: FieldProps & { render: (control: object) => ReactNode }): ReactNode {
  const { id, registered, initial, aria, notes, keepTyped } = useField(props);
  return (
    <div>
      <label htmlFor={id} className="mb-1 block font-semibold">
        {props.label}
      </label>
      {notes}
      {render({ id, ...registered, ...aria, ref: keepTyped, defaultValue: initial })}
    </div>
  );
}

export function TextField({
  name,
  label,
  hint,
  className = "",
  ...input
}: FieldProps & ComponentProps<"input">): ReactNode {
  return (
    <Labelled
      {...{ name, label, hint }}
      render={(control) => <input {...input} {...control} className={`input ${className}`} />}
    />
  );
}

export function TextArea({ name, label, hint, ...area }: FieldProps & ComponentProps<"textarea">): ReactNode {
  return (
    <Labelled
      {...{ name, label, hint }}
      render={(control) => <textarea rows={4} {...area} {...control} className="input" />}
    />
  );
}

export function SelectField({ options, ...props }: FieldProps & { options: Option[] }): ReactNode {
  const choices = options.map(({ value, label }) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
  return (
    <Labelled
      {...props}
      render={(control) => (
        <select {...control} className="input">
          {choices}
        </select>
      )}
    />
  );
}

export function Choice({ label, hint, ...input }: Omit<FieldProps, "name"> & ComponentProps<"input">): ReactNode {
  return (
    <label className="border-line has-checked:border-brand has-checked:bg-brand-soft flex cursor-pointer gap-3 rounded-xl border bg-white p-3">
      <input {...input} className="accent-brand size-6 shrink-0" />
      <span className="min-w-0">
        <span className="font-medium">{label}</span>
        {hint && <span className="text-muted block text-sm">{hint}</span>}
      </span>
    </label>
  );
}

/** Radio buttons for one of the options, or with `multiple` checkboxes for a list of them. */
export function ChoiceField({
  options,
  multiple,
  ...props
}: FieldProps & { options: Option[]; multiple?: boolean }): ReactNode {
  const { id, registered, initial, aria, notes } = useField(props);
  return (
    <fieldset aria-describedby={aria["aria-describedby"]} className="min-w-0">
      <legend className="mb-1 font-semibold">{props.label}</legend>
      {notes}
      <div className="space-y-2">
        {options.map((option, index) => (
          <Choice
            key={option.value}
            id={index === 0 ? id : undefined}
            type={multiple ? "checkbox" : "radio"}
            defaultChecked={[initial].flat().includes(option.value)}
            {...option}
            {...registered}
          />
        ))}
      </div>
    </fieldset>
  );
}

export function CheckboxField({ name, label, hint }: FieldProps): ReactNode {
  const { id, registered, initial, aria, notes } = useField({ name, label });
  return (
    <div>
      {notes}
      <Choice
        id={id}
        type="checkbox"
        label={label}
        hint={hint}
        defaultChecked={initial === true}
        {...registered}
        {...aria}
      />
    </div>
  );
}
