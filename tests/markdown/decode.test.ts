import { decode, rewrite } from "../../src/markdown/decode";

test("UTF-16 without a mark gains one when its new start would hide what it is", () => {
  const bytes = Buffer.from("Go", "utf16le");
  const edited = (start) => rewrite(bytes, "a.md", (text) => start + text);
  expect(decode(edited("“"), "a.md")).toEqual({ text: "“Go", encoding: "utf-16le", marked: true });
  expect(edited("So ")).toEqual(new Uint8Array(Buffer.from("So Go", "utf16le")));
});
