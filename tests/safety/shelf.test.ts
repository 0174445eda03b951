import { Problem } from "../../src/markdown/problem";
import { makeBackup } from "../../src/safety/backup/backup";
import { shelve } from "../../src/safety/backup/shelf";
import { book, MemoryFiles, openProject } from "../kit";

afterEach(() => jest.restoreAllMocks());

/** A shelf, and a way to back a book up onto it in a given year. */
function shelf() {
  const files = new MemoryFiles();
  const backUp = async (year, keep = 2, contents = book({ A: "a", B: "b" })) => {
    jest.spyOn(Date, "now").mockReturnValue(Date.UTC(year, 0));
    const { project } = await openProject(contents);
    const backup = await makeBackup(project, { sizeOf: () => 1 });
    const { read, remove } = files;
    const place = { folder: "", paths: await files.list(), read, remove, create: files.create.bind(files) };
    return (await shelve(project, backup, place, keep)).warnings.map(({ message }) => message);
  };
  return { files, backUp, years: () => [...files.bytes.keys()].map((name) => Number(/\d{4}/.exec(name)[0])) };
}

test("the last backup to hold a missing scene stays until the scene is back", async () => {
  const { backUp, years } = shelf();
  const lacking = { ...book({ A: "a" }), "binder.md": book({ A: "", B: "" })["binder.md"] };
  for (const year of [2001, 2002]) await backUp(year);
  for (const year of [2003, 2004]) await backUp(year, 2, lacking);
  expect(await backUp(2005, 2, lacking)).toEqual([expect.stringMatching(/2002.* last backup to hold B.md/)]);
  expect(years()).toEqual([2002, 2004, 2005]);
  await backUp(2006);
  expect(years()).toEqual([2005, 2006]);
});

test("a backup that is dated in the future pushes no other out", async () => {
  const { backUp, years } = shelf();
  for (const year of [2099, 2001, 2002, 2003]) await backUp(year);
  expect(years()).toEqual([2099, 2002, 2003]);
});

test("a backup that cannot be removed is told of, and does not hold up the others", async () => {
  const { backUp, years, files } = shelf();
  for (const year of [2001, 2002]) await backUp(year, 2);
  const { remove } = files;
  files.remove = (path) => (path.includes("2002") ? Promise.reject(new Problem("Locked.", path)) : remove(path));
  await expect(backUp(2003, 1)).rejects.toThrow(/Locked.*new one is stored/);
  expect(years()).toEqual([2002, 2003]);
});
