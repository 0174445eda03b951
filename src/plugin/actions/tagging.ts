import { getAllTags, type App } from "obsidian";
import { isTagName } from "../../markdown/inline";
import { groupBy } from "../../markdown/lists";
import { counted } from "../../markdown/problem";
import { distinctTags } from "../../markdown/tags";
import { fold } from "../../markdown/text";
import { describeTerm, withTerm, type Term } from "../../outline/filter";
import type { Entry } from "../../project/entry";
import { tagItems, untagItems } from "../../project/tagging";
import { Story } from "../../story/story";
import { valuesOf } from "../../story/values";
import { pick, type Choice } from "../dialogs/prompts";
import { searchVault } from "../private-api";
import { idsOf, type Action, type Context, type ItemContext } from "./action";

/** The entries' tags, the most used first. With `parents`, `pov/anna` counts for `pov` too. */
function tagChoices(entries: readonly Entry[], parents = false): Choice<string>[] {
  const withParents = (tag: string): string[] => tag.split("/").map((_, at, parts) => parts.slice(0, at + 1).join("/"));
  const all = entries.flatMap(({ tags }) => (parents ? distinctTags(tags.flatMap(withParents)) : tags));
  const uses = [...groupBy(all, fold).values()].sort((a, b) => b.length - a.length);
  return uses.map(({ 0: tag = "", length }) => ({ value: tag, text: `#${tag}`, note: counted(length, "item") }));
}

function vaultTags({ vault, metadataCache }: App): string[] {
  const tags = vault.getMarkdownFiles().flatMap((file) => getAllTags(metadataCache.getFileCache(file) ?? {}) ?? []);
  return distinctTags([...new Set(tags)].map((tag) => tag.slice(1))).sort();
}

async function addTag({ app, project, targets }: ItemContext): Promise<void> {
  await project.load();
  const own = tagChoices(project.entries);
  const known = new Set(own.map(({ value }) => fold(value)));
  const others = vaultTags(app).filter((tag) => !known.has(fold(tag)));
  const tag = await pick(app, {
    placeholder: "Add a tag",
    choices: [...own, ...others.map((value) => ({ value, text: `#${value}`, note: "In the vault" }))],
    fromQuery(query) {
      const value = query.replace(/^#/, "").replace(/\s+/g, "-");
      return isTagName(value) ? { value, text: `#${value}`, note: "New tag" } : null;
    },
    empty: "Type a tag: letters, digits, _, - and /.",
  });
  if (tag !== null) await tagItems(project, idsOf(targets), tag);
}

async function pickTag(
  { app, project }: Context,
  entries: readonly Entry[],
  placeholder: string,
): Promise<string | null> {
  await project.load(entries);
  return pick(app, { placeholder, choices: tagChoices(entries), empty: "There is no such tag here." });
}

async function removeTag(context: ItemContext): Promise<void> {
  const tag = await pickTag(context, context.targets, "Remove a tag");
  if (tag !== null) await untagItems(context.project, idsOf(context.targets), tag);
}

async function searchForTag(context: ItemContext): Promise<void> {
  const { tags } = context.entry;
  const tag = tags.length === 1 ? tags[0] : await pickTag(context, [context.entry], "Search the vault for a tag");
  if (tag) searchVault(context.app, `tag:#${tag}`);
}

async function narrow({ app, open, project }: Context, not: boolean): Promise<void> {
  const values = valuesOf(await Story.of(project)).map(({ term, count, aliases }) => ({
    value: term,
    text: describeTerm(term),
    note: [counted(count, "item"), ...aliases].join(" · "),
  }));
  const tags = tagChoices(project.entries, true).map((choice) => ({ ...choice, value: { value: choice.value } }));
  const term = await pick<Term>(app, {
    placeholder: `${not ? "Exclude" : "Narrow"} by a tag or property`,
    choices: [...tags, ...values],
    empty: "No item has such a tag or property.",
  });
  if (term) open.filter = withTerm(open.filter, not ? { ...term, not } : term);
}

const tagged = ({ targets }: Context): boolean => targets.some(({ tags }) => tags.length > 0);

export const TAGGING: Action[] = [
  {
    id: "add-tag",
    name: "Add tag",
    label: "Add a tag…",
    icon: "tag",
    group: "Mark",
    keys: ["t"],
    menu: "item",
    needs: "item",
    run: addTag,
  },
  {
    id: "remove-tag",
    name: "Remove tag",
    label: "Remove a tag…",
    icon: "eraser",
    group: "Mark",
    keys: ["T"],
    menu: "item",
    when: tagged,
    command: "when",
    needs: "item",
    run: removeTag,
  },
  {
    id: "search-tag",
    name: "Search the vault for a tag",
    icon: "search",
    group: "Mark",
    menu: "item",
    command: false,
    when: ({ entry }) => !!entry?.tags.length,
    needs: "item",
    run: searchForTag,
  },
  {
    id: "narrow",
    name: "Narrow by tag or property",
    label: "Narrow by tag or property…",
    icon: "filter",
    group: "Narrow",
    keys: ["/"],
    menu: "project",
    needs: "project",
    run: (context) => narrow(context, false),
  },
  {
    id: "exclude",
    name: "Exclude by tag or property",
    label: "Exclude by tag or property…",
    icon: "filter-x",
    group: "Narrow",
    keys: ["\\"],
    menu: "project",
    needs: "project",
    run: (context) => narrow(context, true),
  },
  {
    id: "clear-filter",
    name: "Clear filter",
    icon: "x",
    group: "Narrow",
    keys: ["|"],
    menu: "project",
    when: ({ open }) => open.filter.length > 0,
    command: "when",
    needs: "project",
    run: ({ open }) => (open.filter = []),
  },
];
