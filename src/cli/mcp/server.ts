import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import { CallToolRequestSchema, ListToolsRequestSchema, type CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { PassThrough } from "node:stream";
import * as z from "zod";
import { version } from "../../../manifest.json";
import { describe, Problem, type Warning } from "../../markdown/problem";
import { relativePath } from "../../project/paths";
import { Queue } from "../../project/queue";
import { Story } from "../../story/story";
import { warn, type Run } from "../command";
import { openProject } from "../open";
import { Book } from "./book";
import { FreshProject } from "./fresh";
import { READING } from "./reading";
import type { Tool } from "./tool";
import { WRITING } from "./writing";

const INSTRUCTIONS =
  "These tools index one book. Ask the index first (get_outline, find_scenes, get_arc, the searches), and then load " +
  "only the prose that you need.";
const WARNINGS_SHOWN = 10;

export const serve: Run = async (call) => {
  const { project, disk } = await openProject(call.word(0));
  const fresh = await FreshProject.open(disk.root, project.path);
  const tools = new Map<string, Tool>(Object.entries({ ...READING, ...(call.flag("allow-write") && WRITING) }));
  const told = ({ message, path, line }: Warning): string =>
    describe({ message, line, path: path && relativePath(project.folder, path) });

  async function answer(name: string, args: Record<string, unknown>): Promise<string[]> {
    const tool = tools.get(name);
    if (Object.hasOwn(WRITING, name) && !tool) throw new Problem(`${name} needs the server to run with --allow-write.`);
    if (!tool) throw new Problem(`There is no tool “${name}”.`);
    const book = new Book(await Story.of(await fresh.now()));
    const result = await tool.run(book, args);
    const warnings = [...new Set(book.warnings.map(told))];
    const more = warnings.splice(WARNINGS_SHOWN).length;
    if (more) warnings.push(`And ${more} more.`);
    if (typeof result === "string") return [result, ...warnings.map((warning) => `Warning: ${warning}`)];
    return [JSON.stringify({ ...result, ...(warnings.length > 0 && { warnings }) })];
  }

  const reply = (texts: string[]): CallToolResult => ({ content: texts.map((text) => ({ type: "text", text })) });
  const refuse = (error: unknown): CallToolResult => ({
    ...reply([error instanceof Problem ? told(error) : `Binder failed: ${String(error)}`]),
    isError: true,
  });

  const { server } = new McpServer(
    { name: "binder", version },
    { capabilities: { tools: {} }, instructions: INSTRUCTIONS },
  );
  server.setRequestHandler(ListToolsRequestSchema, () => ({
    tools: [...tools].map(([name, { description, input }]) => ({
      name,
      description,
      inputSchema: z.toJSONSchema(input, { io: "input", target: "draft-7" }),
      annotations: { readOnlyHint: Object.hasOwn(READING, name), openWorldHint: false },
    })),
  }));
  // One call at a time, so that each sees what those before it wrote.
  const calls = new Queue();
  server.setRequestHandler(CallToolRequestSchema, ({ params }) =>
    calls.run(() => answer(params.name, params.arguments ?? {})).then(reply, refuse),
  );
  server.onerror = () => warn([{ message: "A line of input was not a message of the protocol, and was passed over." }]);

  // The last request may lack its line end. Nothing closes the server: Node exits once every answer is written.
  const input = new PassThrough();
  let ended = true;
  process.stdin.on("data", (chunk: Buffer) => (ended = chunk.at(-1) === 10));
  process.stdin.on("end", () => input.end(ended ? "" : "\n")).pipe(input, { end: false });
  // Each long answer waits for the reader with a listener of its own.
  process.stdout.setMaxListeners(0);
  await server.connect(new StdioServerTransport(input));
};
