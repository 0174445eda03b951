import { parseArgs } from "node:util";
import { version } from "../../manifest.json";
import { describeError } from "../markdown/problem";
import { Call, print, UsageError, type Command } from "./command";

const TERMS = `PROJECT is a folder or its binder note.
ITEM is a path from the project folder, a title, or an outline number such as 2.1.
FILTER is any number of --tag T (all must match) and --not-tag T (none may).`;

function help(commands: [string, Command][]): string {
  return `${commands.map(([name, { usage, about }]) => `binder ${name} ${usage}\n    ${about}.`).join("\n")}\n\n${TERMS}`;
}

async function run(commands: Record<string, Command>, [name, ...args]: string[]): Promise<number | void> {
  if (name === "--version" || name === "-v") return print(version);
  if (name === "--help" || name === "-h" || name === "help") return print(help(Object.entries(commands)));
  if (name === undefined) throw new UsageError(help(Object.entries(commands)));
  const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (!command) throw new UsageError(`There is no command “${name}”. See binder --help.`);
  const usage = `Usage: binder ${name} ${command.usage}`;
  let call: Call;
  try {
    const options = { ...command.options, help: { type: "boolean", short: "h" } } as const;
    const { positionals, values } = parseArgs({ args, options, allowPositionals: true });
    call = new Call(positionals, values);
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}. ${usage}`);
  }
  if (call.flag("help")) return print(help([[name, command]]));
  if (call.words.length < command.words[0] || call.words.length > command.words[1]) throw new UsageError(usage);
  return (await command.load())(call);
}

function fail(error: unknown): number {
  process.stderr.write(`${describeError(error)}\n`);
  return error instanceof UsageError ? 2 : 1;
}

export function main(commands: Record<string, Command>): void {
  // A reader such as `head` may stop listening early, which is no fault.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : fail(error)));

  void run(commands, process.argv.slice(2))
    .catch(fail)
    .then((status) => (process.exitCode = status ?? 0));
}
