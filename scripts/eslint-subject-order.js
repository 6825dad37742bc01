import path from "node:path";
import { fileURLToPath } from "node:url";

/** Lowest first. A subject has the same name in every layer, and imports only from those before it. */
export const SUBJECTS = [
  ...["platform", "ui", "frame"],
  ...["access", "district", "notices", "sign-in"],
  ...["years", "rounds", "schools", "households"],
  "applications",
  ...["lottery", "results", "seats", "chances"],
  ...["steps", "repairs"],
  ...["imports", "casework", "records"],
  ...["demo", "worker", "runtime"],
];

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const IN_A_LAYER = /^(?:components|lib\/domain|lib\/server|db\/schema)\/([^/.]+)/;
const subjectOf = (file) => IN_A_LAYER.exec(path.relative(ROOT, file).replaceAll(path.sep, "/"))?.[1];

export const subjectOrder = {
  meta: {
    type: "problem",
    messages: {
      unknown: '"{{own}}" is no subject. Move this file into one, or add it to SUBJECTS.',
      upward: '"{{own}}" stands below "{{other}}", so it cannot import from it.',
    },
  },
  create(context) {
    const own = subjectOf(context.filename);
    if (!SUBJECTS.includes(own))
      return { Program: (node) => context.report({ node, messageId: "unknown", data: { own } }) };

    function check({ source }) {
      const [, fromRoot, relative] = /^(?:@\/(.*)|(\..*))$/.exec(source?.value) ?? [];
      if (!fromRoot && !relative) return;
      const other = subjectOf(fromRoot ? path.join(ROOT, fromRoot) : path.join(context.filename, "..", relative));
      if (SUBJECTS.indexOf(other) > SUBJECTS.indexOf(own))
        context.report({ node: source, messageId: "upward", data: { own, other } });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
