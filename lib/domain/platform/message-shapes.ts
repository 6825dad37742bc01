import { type MessageFormatElement, parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { FORMATS } from "@/lib/messages/formats";

/** Each placeholder of a message, as "{name}" or "<tag>", with the kinds of value that it is used as. */
type Placeholders = Map<string, Set<"text" | "number" | "date" | "choice" | "tag">>;

const STYLES = {
  number: ["integer", "percent", ...Object.keys(FORMATS.number)],
  date: ["short", "medium", "long", "full", ...Object.keys(FORMATS.dateTime)],
};

function gather(elements: MessageFormatElement[], found: Placeholders, choices: Set<string>): void {
  for (const element of elements) {
    if (element.type === TYPE.literal || element.type === TYPE.pound) continue;
    const kind = (
      {
        [TYPE.argument]: "text",
        [TYPE.number]: "number",
        [TYPE.plural]: "number",
        [TYPE.date]: "date",
        [TYPE.time]: "date",
        [TYPE.select]: "choice",
        [TYPE.tag]: "tag",
      } as const
    )[element.type];
    const name = kind === "tag" ? `<${element.value}>` : `{${element.value}}`;
    found.set(name, (found.get(name) ?? new Set()).add(kind));
    if ("style" in element && element.style && !STYLES[kind as "number" | "date"].includes(element.style as string))
      throw new RangeError(`${name} has a style that does not exist. Copy it from the English.`);
    if (element.type === TYPE.tag) gather(element.children, found, choices);
    if (element.type === TYPE.select)
      for (const option of Object.keys(element.options)) choices.add(`“${option}” of ${name}`);
    if ("options" in element) for (const option of Object.values(element.options)) gather(option.value, found, choices);
  }
}

function shapeOf(message: string): { placeholders: Placeholders; choices: Set<string> } {
  const shape = { placeholders: new Map(), choices: new Set<string>() };
  gather(parse(message), shape.placeholders, shape.choices);
  return shape;
}

/** Why a translation could not be filled in with the values that its English is given, or null if it can. */
export function translationProblem(english: string, translation: string): string | null {
  let own;
  try {
    own = shapeOf(translation);
  } catch (error) {
    return error instanceof RangeError
      ? error.message
      : "Its braces or tags do not pair up, or a plural lacks “other”. Compare it with the English.";
  }
  const wanted = shapeOf(english);
  for (const [name, kinds] of own.placeholders) {
    const given = wanted.placeholders.get(name);
    if (!given) return `${name} is not in the English. Leave the names in braces and tags untranslated.`;
    const fits = (kind: string): boolean =>
      kind === "text" ? !given.has("date") || given.has("text") : given.has(kind as "text");
    if (![...kinds].every(fits))
      return `${name} is used as another kind of value than in the English. Copy it from there.`;
  }
  const missing = [...wanted.placeholders.keys()].find((name) => !own.placeholders.has(name));
  if (missing) return `${missing} is missing. (An apostrophe just before a brace hides it: write two.)`;
  const lost = [...wanted.choices].find((choice) => !own.choices.has(choice));
  return lost ? `The case ${lost} is missing. Leave the cases' names untranslated.` : null;
}

interface Tree {
  [name: string]: string | Tree;
}

/** By keys such as "signIn.title". */
export const flatMessages = (tree: Tree, prefix = ""): [string, string][] =>
  Object.entries(tree).flatMap(([name, value]) =>
    typeof value === "string" ? [[prefix + name, value]] : flatMessages(value, `${prefix}${name}.`),
  );

/** The same tree, with the words that `textOf` has for a key in place of its own. */
export function reworded<Shape extends Tree>(
  tree: Shape,
  textOf: (key: string) => string | undefined,
  prefix = "",
): Shape {
  const entries = Object.entries(tree).map(([name, value]) => [
    name,
    typeof value === "string" ? (textOf(prefix + name) ?? value) : reworded(value, textOf, `${prefix}${name}.`),
  ]);
  return Object.fromEntries(entries) as Shape;
}
