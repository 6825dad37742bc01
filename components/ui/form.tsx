"use client";
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { createContext, useEffect, useId, useRef, useTransition, type ReactNode } from "react";
import { FormProvider, useForm, type DefaultValues, type FieldValues, type Path } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { Button, type ButtonLook } from "./button";
import { Callout } from "./callout";
import { SignInAgain } from "./sign-in-again";
import { useAction } from "./use-action";
import { useHydrated } from "./use-hydrated";

/** Prefixes the ids of a form's fields, so that a page can hold several forms. */
export const FormId = createContext("");

/** A schema's message is a key of `errors`, or else (in the office's forms) the English sentence itself. */
export function useErrorText(): (message: string) => string {
  const t = useTranslations("errors");
  return (message) => {
    const key = message as Parameters<typeof t>[0];
    return /^\w+$/.test(message) && t.has(key) ? t(key) : message;
  };
}

function flatten(errors: object, prefix = ""): { name: string; message: string }[] {
  return Object.entries(errors).flatMap(([key, error]: [string, { message?: unknown } | undefined]) => {
    if (typeof error?.message === "string") return [{ name: prefix + key, message: error.message }];
    return error ? flatten(error, `${prefix}${key}.`) : [];
  });
}

interface Props<Values extends FieldValues, Answer> {
  /** The action gets the values as typed, and parses them with this same schema. */
  schema: $ZodType<unknown, Values>;
  defaultValues: DefaultValues<Values>;
  action: (values: Values) => Promise<ActionResult<Answer>>;
  /** By default a returned path is the next page, and otherwise this page is refreshed. */
  onDone?: (answer: Answer) => void;
  submitLabel: string;
  submitLook?: ButtonLook;
  /** Shown once the action has succeeded, for a form that stays on its page. */
  doneMessage?: string;
  children: ReactNode;
}

/** A form that keeps what was typed, whatever goes wrong, and lists its errors with a link to each field. */
export function Form<Values extends FieldValues, Answer>(props: Props<Values, Answer>): ReactNode {
  const { schema, defaultValues, action, onDone, submitLabel, submitLook, doneMessage, children } = props;
  const t = useTranslations("common");
  const errorText = useErrorText();
  const router = useRouter();
  const call = useAction();
  const id = useId();
  const summary = useRef<HTMLDivElement>(null);
  const [leaving, startLeaving] = useTransition();
  const form = useForm<Values>({
    resolver: standardSchemaResolver(schema as $ZodType<Values, Values>, undefined, { raw: true }),
    defaultValues,
    shouldFocusError: false,
    // Errors that vanish during typing would move the fields under a finger.
    reValidateMode: "onSubmit",
  });
  const { errors, isSubmitting, isSubmitSuccessful, submitCount } = form.formState;
  const problems = flatten(errors);
  const busy = isSubmitting || leaving;

  useEffect(() => summary.current?.focus(), [submitCount]);

  async function submit(values: Values): Promise<void> {
    const result = await call(() => action(values));
    if (!result.ok) {
      const known = result.field !== undefined && form.getValues(result.field as Path<Values>) !== undefined;
      return form.setError(known ? (result.field as Path<Values>) : `root.${result.code}`, { message: result.message });
    }
    startLeaving(() => {
      if (onDone) onDone(result.value);
      else if (typeof result.value === "string") router.push(result.value);
      else router.refresh();
    });
  }

  return (
    <FormProvider {...form}>
      <FormId value={id}>
        <form
          method="post"
          noValidate
          className="space-y-5"
          onSubmit={(event) => (busy ? event.preventDefault() : form.handleSubmit(submit)(event))}
        >
          {problems.length > 0 && (
            <Callout ref={summary} tabIndex={-1} tone="bad" role="alert" title={t("problem")}>
              <ul className="space-y-1">
                {problems.map(({ name, message }) => (
                  <li key={name}>
                    {name.startsWith("root") ? (
                      errorText(message)
                    ) : (
                      <a href={`#${id}${name}`} className="text-bad inline-block py-0.5 font-medium underline">
                        {errorText(message)}
                      </a>
                    )}
                  </li>
                ))}
              </ul>
              {errors.root?.signedOut && <SignInAgain />}
            </Callout>
          )}
          {children}
          <div className="flex flex-wrap items-center gap-4">
            <Button type="submit" disabled={!useHydrated()} aria-busy={busy} className="max-sm:w-full" {...submitLook}>
              {submitLabel}
            </Button>
            {doneMessage && (
              <p role="status" className="text-good font-medium">
                {isSubmitSuccessful && !busy && doneMessage}
              </p>
            )}
          </div>
        </form>
      </FormId>
    </FormProvider>
  );
}
