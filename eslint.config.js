import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";
import { subjectOrder } from "./scripts/eslint-subject-order.js";

const ban = (regex, message, allowTypeImports = false) => ({ regex, message, allowTypeImports });
const folders = (...names) => `^(@/|(\\.\\./)+)(${names.join("|")})(/|$)`;
const restrict = (files, patterns, rules = {}) => ({
  files,
  ignores: ["**/*.test.ts"],
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }], ...rules },
});

const DATABASE = "^(drizzle-orm|postgres)(/|$)";
const pure = [
  ban(folders("app", "cli", "components", "db", "lib/server", "server"), "Pure folders import only each other."),
  ban(`${DATABASE}|^(next|react|node:(fs|net|http|child_process))`, "Pure folders use no framework or I/O."),
];
const noClockOrChance = {
  "no-restricted-syntax": [
    "error",
    { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: "Take the time as an argument." },
    { selector: "MemberExpression[object.name='Date'][property.name='now']", message: "Take the time as an argument." },
    { selector: "MemberExpression[object.name='Math'][property.name='random']", message: "Take a seed instead." },
  ],
};

export default typescript.config(
  { ignores: [".next", "dist", ".cache", ".fairseat*", "test-results", "next-env.d.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["app/**", "components/**"], ...reactHooks.configs.flat.recommended },
  {
    files: ["**/*.ts", "**/*.tsx"],
    ignores: ["e2e/**", "test/**", "**/*.test.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["{components,lib/domain,lib/server,db/schema}/**/*.{ts,tsx}"],
    ignores: ["**/*.test.ts", "db/schema/index.ts"],
    plugins: { fairseat: { rules: { "subject-order": subjectOrder } } },
    rules: { "fairseat/subject-order": "error" },
  },
  restrict(["lib/matching/**/*.ts", "lib/domain/**/*.ts", "lib/files/**/*.ts"], pure, noClockOrChance),
  restrict(
    ["lib/matching/verify/**/*.ts"],
    [...pure, ban("^(\\.\\./|@/)", "The verifier shares only types with the engine.", true)],
  ),
  restrict(["db/**/*.ts"], [ban(folders("app", "cli", "components", "lib/server"), "db is the lowest layer.")]),
  restrict(["lib/server/**/*.ts"], [ban(folders("app", "cli", "components"), "Use cases know nothing of callers.")]),
  restrict(
    ["app/**/*.{ts,tsx}", "cli/**/*.ts"],
    [ban(`${folders("db")}|${DATABASE}`, "Reach the database through lib/server.")],
  ),
  restrict(
    ["components/**/*.{ts,tsx}"],
    [ban(`${folders("app", "db", "lib/server")}|${DATABASE}`, "Components get data and actions as props.", true)],
  ),
);
