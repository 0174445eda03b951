import { groupBy } from "../../markdown/lists";
import { counted } from "../../markdown/problem";
import { fold } from "../../markdown/text";
import { withTerm } from "../../outline/filter";
import type { Entry } from "../../project/entry";
import { setItemProperty } from "../../project/notes";
import { statusesOf, statusOf } from "../../project/status";
import { idsOf, type Action, type Context, type ItemContext } from "../actions/action";
import { askText, pick, type Choice } from "../dialogs/prompts";
import { LABEL, setTarget, TARGET } from "./facts";

/** The `first` values in their order, then the others that are in use. */
async function choicesOf(
  { project }: Context,
  read: (entry: Entry) => string,
  first: string[],
): Promise<Choice<string>[]> {
  await project.load();
  const uses = groupBy(project.entries.map(read).filter(Boolean), fold);
  const values = groupBy([...first, ...[...uses.values()].flat()], fold);
  return [...values].map(([key, [value = ""]]) => {
    const count = uses.get(key)?.length;
    return { value, text: value, note: count ? counted(count, "item") : "" };
  });
}

async function setStatus(context: ItemContext): Promise<void> {
  const { app, project, targets } = context;
  project.refuseIfReadOnly();
  const choices = [...(await choicesOf(context, statusOf, statusesOf(project))), { value: "", text: "No status" }];
  const empty = "No such status. The ladder is in the project's settings.";
  const status = await pick(app, { placeholder: "Set the status", choices, empty });
  if (status !== null) await setItemProperty(project, idsOf(targets), "status", status || undefined);
}

async function setLabel(context: ItemContext): Promise<void> {
  const { app, project, targets } = context;
  project.refuseIfReadOnly();
  const label = await pick(app, {
    placeholder: "Choose a label, or type a new one",
    choices: [...(await choicesOf(context, (entry) => LABEL.read(entry), [])), { value: "", text: "No label" }],
    fromQuery: (value) => ({ value, text: value, note: "New label" }),
  });
  if (label !== null) await setItemProperty(project, idsOf(targets), "label", label || undefined);
}

async function askTarget({ app, project, entry, targets }: ItemContext): Promise<void> {
  project.refuseIfReadOnly();
  await project.load([entry]);
  const typed = await askText(app, {
    title: "Word target",
    button: "Save",
    value: TARGET.read(entry),
    placeholder: "Empty for none",
    allowEmpty: true,
  });
  if (typed !== null) await setTarget(project, idsOf(targets), typed);
}

async function narrowByStatus(context: Context): Promise<void> {
  const { app, open, project } = context;
  const statuses = await choicesOf(context, statusOf, statusesOf(project));
  const choices = [false, true].flatMap((not) =>
    statuses.map(({ value, note }) => ({
      value: { property: "status", value, ...(not && { not }) },
      text: not ? `not ${value}` : value,
      note: not ? "" : note,
    })),
  );
  const term = await pick(app, { placeholder: "Show only the items with a status, or without it", choices });
  if (!term) return;
  // An item has one status, so asking for a second would show nothing.
  const others = open.filter.filter((one) => one.property !== "status" || (term.not && one.not));
  open.filter = withTerm(others, term);
}

const ofItem = { group: "Plan", menu: "item", needs: "item" } as const;

export const PLANNING: Action[] = [
  {
    id: "set-status",
    name: "Set status",
    label: "Status…",
    icon: "circle-dashed",
    keys: ["s"],
    ...ofItem,
    run: setStatus,
  },
  { id: "set-label", name: "Set label", label: "Label…", icon: "palette", keys: ["l"], ...ofItem, run: setLabel },
  {
    id: "set-target",
    name: "Set item's word target",
    label: "Word target…",
    icon: "target",
    keys: ["w"],
    ...ofItem,
    run: askTarget,
  },
  {
    id: "narrow-status",
    name: "Narrow by status",
    label: "Narrow by status…",
    icon: "circle-dashed",
    group: "Narrow",
    keys: ["S"],
    menu: "project",
    needs: "project",
    run: narrowByStatus,
  },
];
