import * as z from "zod";
import { Problem } from "../../markdown/problem";
import type { Book } from "./book";

export interface Tool {
  description: string;
  input: z.ZodObject;
  /** Text goes to the client as it is, and anything else as JSON. */
  run(book: Book, args: Record<string, unknown>): Promise<string | object>;
}

/** mcp-writing serves many projects at once, and its clients say which. */
const IGNORED = ["project_id", "universe_id"];

export function tool<Shape extends z.ZodRawShape>(
  description: string,
  shape: Shape,
  run: (book: Book, args: z.output<z.ZodObject<Shape>>) => Promise<string | object> | string | object,
): Tool {
  const input = z.object(shape);
  return {
    description,
    input,
    async run(book, given) {
      const args: Record<string, unknown> = {};
      for (const [name, value] of Object.entries(given)) {
        // mcp-writing has `character` in one tool and `character_id` in the next, so either will do.
        const key = [name, `${name}_id`, name.replace(/_id$/, "")].find((one) => Object.hasOwn(shape, one));
        // Some clients send null for what they leave out.
        if (key) args[key] ??= given[key] ?? value ?? undefined;
        else if (name === "commit" && value) throw new Problem("commit: Only the present text can be read.");
        else if (!IGNORED.includes(name))
          book.warnings.push({ message: `The argument “${name}” is unknown, and was ignored.` });
      }
      const { data, error } = input.safeParse(args);
      if (!error) return run(book, data);
      throw new Problem(
        error.issues.map(({ path, message }) => `${path.map(String).join(".")}: ${message}.`).join(" "),
      );
    },
  };
}

export const name = (about: string): z.ZodString => z.string().trim().min(1).max(2000).describe(about);

export const SCENE_ID = name("An item's path from the project folder, or its scene_id property");
export const CHARACTER_ID = name("A character's name, alias or character_id");

export const PAGING = {
  page: z.int().min(1).default(1),
  page_size: z.int().min(1).default(20),
};

/** One page of a list. Only what is on it is described. */
export function paged<Item>(
  items: readonly Item[],
  { page, page_size }: { page: number; page_size: number },
  describe: (item: Item) => unknown,
): object {
  const pages = Math.ceil(items.length / page_size);
  return {
    results: items.slice((page - 1) * page_size, page * page_size).map((item) => describe(item)),
    total_count: items.length,
    total_pages: pages,
    page,
    page_size,
    has_next_page: page < pages,
  };
}
