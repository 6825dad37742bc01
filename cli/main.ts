import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { InputError } from "@/lib/domain/platform/input-error";
import { MECHANISMS } from "@/lib/matching/document";
import { MarketError } from "@/lib/matching/market-error";

const BAD_INPUT = 2;

const program = new Command("fairseat")
  .description("School enrollment whose every seat can be explained and checked.")
  .showHelpAfterError("Add --help to see how it is used.")
  .exitOverride();

// Each action imports its file only when it runs, to keep start-up short.

const mechanismOption = (): Option =>
  new Option("--mechanism <name>", "the rule that gives out seats").choices(MECHANISMS);

function miles(text: string): number {
  const number = /^\d*[.,]?\d+$/.test(text.trim()) ? Number(text.replace(",", ".")) : NaN;
  if (!(number <= 100)) throw new InvalidArgumentError("Give a number of miles from 0 to 100, such as 1.5.");
  return number;
}

function notEmpty(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It must not be empty.");
  return text;
}

function lotteryCount(text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text)) throw new InvalidArgumentError("Give a whole number from 1 to 9999.");
  return Number(text);
}

const withRoundInputs = (command: Command): Command =>
  command
    .requiredOption("--schools <file>", "schools and their seats (CSV or xlsx)")
    .requiredOption("--applications <file>", "children and their rankings (CSV or xlsx)")
    .option("--policy <file>", "tiers, guarantees, quotas and reserves (JSON)")
    .option("--zones <file>", "walk zones and attendance areas (GeoJSON)")
    .option("--walk-miles <number>", "the walk radius (default: the policy's, or 1)", miles)
    .addOption(
      new Option("--date-order <order>", "how to read a date such as 03/04/2019").choices(["month-first", "day-first"]),
    );

withRoundInputs(program.command("assign"))
  .description("Run a whole round from files, with no database, and print the placements as CSV")
  .requiredOption("--seed <text>", "the lottery's seed", notEmpty)
  .addOption(mechanismOption())
  .addOption(new Option("--fallback <rule>", "give unplaced children the nearest seat left").choices(["nearest"]))
  .action(async (options) => (await import("./assign")).assignCommand(options));

withRoundInputs(program.command("compare"))
  .description("Run every mechanism on the same files over many lotteries, and print them side by side")
  .option("--lotteries <count>", "how many lotteries to draw", lotteryCount, 20)
  .option("--seed <text>", "what the lotteries are drawn from", notEmpty, "compare")
  .option("--lottery-per-school", "also run ttc, boston and columbus with a lottery per school")
  .option("--json", "print the figures as JSON")
  .action(async (options) => (await import("./compare")).compareCommand(options));

program
  .command("match")
  .description("Run one mechanism on one market, and print the assignment as JSON")
  .argument("<market>", "a market file (JSON)")
  .addOption(mechanismOption().default("da"))
  .option("--cutoffs", "also print each school's cutoffs and trades")
  .action(async (file, options) => (await import("./match")).matchCommand(file, options));

program
  .command("verify")
  .description("Replay a round from its audit bundle, or check a result that anyone computed")
  .argument("[bundle]", "an audit bundle (JSON)")
  .option("--market <file>", "a market file (JSON)")
  .option("--assignment <file>", "the result to check, as `match` prints it")
  .addOption(mechanismOption().default("da"))
  .action(async (bundle, options, command: Command) => {
    const { market, assignment } = options;
    if (!bundle && market && assignment) return (await import("./verify")).verifyMarket(options);
    if (!bundle || market || assignment || command.getOptionValueSource("mechanism") === "cli") {
      command.error("error: give either a bundle alone, or both --market and --assignment");
    }
    (await import("./verify-bundle")).verifyBundle(bundle);
  });

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("A port is a number up to 65535.");
  return Number(text);
}
const portOption = (): Option =>
  new Option("--port <number>", "the port to listen on; 0 takes a free one").argParser(parsePort).default(3000);
const dataOption = (folder = ".fairseat"): Option =>
  new Option("--data <folder>", "where the embedded PostgreSQL keeps its files").default(folder);

program
  .command("demo")
  .description("Start the portal on loopback with an invented district")
  .addOption(portOption())
  .addOption(dataOption(".fairseat-demo"))
  .action(async (options) => (await import("./demo")).demo(options));

program
  .command("serve")
  .description("Start the real portal, on DATABASE_URL or else on the embedded PostgreSQL")
  .addOption(portOption())
  .addOption(dataOption())
  .action(async (options) => (await import("./serve")).serve(options));

program
  .command("admin")
  .description("Manage the portal's admins")
  .command("add")
  .description("Make the holder of an email address an admin")
  .argument("<email>", "the address they will sign in with")
  .addOption(dataOption())
  .action(async (email, options) => (await import("./admin-add")).addAdmin(email, options));

program
  .command("backup")
  .description("Save the whole database to one file, even while the portal runs")
  .argument("<file>", "the file to write")
  .addOption(dataOption())
  .action(async (file, options) => (await import("./backup")).backupCommand(file, options));

program
  .command("restore")
  .description("Fill an empty database from a backup")
  .argument("<file>", "a file that `backup` wrote")
  .addOption(dataOption())
  .action(async (file, options) => (await import("./restore")).restoreCommand(file, options));

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof InputError || error instanceof MarketError) {
    console.error(error.message);
    process.exitCode = BAD_INPUT;
  } else {
    throw error;
  }
}
