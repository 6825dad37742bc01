import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { InputError } from "@/lib/domain/platform/input-error";
import { MarketError } from "@/lib/matching/market-error";
import { addRoundCommands, mechanismOption } from "./round-options";

const BAD_INPUT = 2;

const program = new Command("fairseat")
  .description("School enrollment whose every seat can be explained and checked.")
  .showHelpAfterError("Add --help to see how it is used.")
  .exitOverride();

// Each action imports its file only when it runs, to keep start-up short.

addRoundCommands(program);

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
    await (await import("./verify-bundle")).verifyBundle(bundle);
  });

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("A port is a number up to 65535.");
  return Number(text);
}
const portOption = (meaning = "the port to listen on; 0 takes a free one"): Option =>
  new Option("--port <number>", meaning).argParser(parsePort).default(3000);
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
  .command("check")
  .description("Try each setting against its service, and say what to fix")
  .option("--mail-to <email>", "also send a test mail")
  .option("--text-to <number>", "also send a test text")
  .addOption(portOption("the port that the portal listens on"))
  .addOption(dataOption())
  .action(async (options) => (await import("./check")).checkCommand(options));

const admin = program.command("admin").description("Manage the portal's admins");

admin
  .command("recover")
  .description("Let a member of staff back in, by removing their authenticator app")
  .argument("<email>", "the address that has the role")
  .option("--allow-mail", "also lift the district's rule, so that a mailed code is enough for all staff")
  .addOption(dataOption())
  .action(async (email, options) => (await import("./admin-recover")).recoverAdmin(email, options));

admin
  .command("add")
  .description("Make the holder of an email address an admin")
  .argument("<email>", "the address they will sign in with")
  .addOption(dataOption())
  .action(async (email, options) => (await import("./admin-add")).addAdmin(email, options));

program
  .command("backup")
  .description("Save the whole database to one file, even while the portal runs")
  .argument("<file>", "the file to write")
  .option("--to <keys>", "encrypt to age public keys, with commas between (default: BACKUP_PUBLIC_KEYS)")
  .addOption(dataOption())
  .action(async (file, options) => (await import("./backup")).backupCommand(file, options));

program
  .command("restore")
  .description("Fill an empty database from a backup")
  .argument("<file>", "a file that `backup` wrote")
  .option("--identity <file>", "the age private key, for a backup that is encrypted")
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
