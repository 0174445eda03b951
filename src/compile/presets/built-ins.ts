// The presets that every project has, in the form that a binder's `presets` takes.
import type { Properties } from "../../markdown/properties";

export const BUILT_INS = {
  plain: "Plain",
  novel: "Novel",
  manuscript: "Submission manuscript",
  thesis: "Thesis",
  outline: "Outline",
  screenplay: "Screenplay",
  "stage-play": "Stage play",
} as const;

export type BuiltIn = keyof typeof BUILT_INS;

export function isBuiltIn(name: string): name is BuiltIn {
  return Object.hasOwn(BUILT_INS, name);
}

export function presetLabel(name: string): string {
  return isBuiltIn(name) ? BUILT_INS[name] : name;
}

/** What a part and a chapter are called, by language. */
export const DIVISIONS: Readonly<Record<string, readonly [part: string, chapter: string]>> = {
  en: ["Part", "Chapter"],
  ar: ["الجزء", "الفصل"],
  ca: ["Part", "Capítol"],
  cs: ["Část", "Kapitola"],
  da: ["Del", "Kapitel"],
  de: ["Teil", "Kapitel"],
  el: ["Μέρος", "Κεφάλαιο"],
  es: ["Parte", "Capítulo"],
  fi: ["Osa", "Luku"],
  fr: ["Partie", "Chapitre"],
  he: ["חלק", "פרק"],
  id: ["Bagian", "Bab"],
  it: ["Parte", "Capitolo"],
  nb: ["Del", "Kapittel"],
  nl: ["Deel", "Hoofdstuk"],
  no: ["Del", "Kapittel"],
  pl: ["Część", "Rozdział"],
  pt: ["Parte", "Capítulo"],
  ro: ["Partea", "Capitolul"],
  ru: ["Часть", "Глава"],
  sv: ["Del", "Kapitel"],
  tr: ["Kısım", "Bölüm"],
  uk: ["Частина", "Розділ"],
  vi: ["Phần", "Chương"],
};

/** English spells its chapters out. Elsewhere that takes an ordinal of the right gender, so digits are safer. */
function titles(language: string): [part: string, chapter: string] {
  if (language === "en") return ["Part <$R:part>: <$title>", "Chapter <$t:chapter>: <$title>"];
  if (language === "zh" || language === "ja") return ["第<$n:part>部 <$title>", "第<$n:chapter>章 <$title>"];
  const [part, chapter] = DIVISIONS[language] ?? [];
  if (!part) return ["<$R:part>. <$title>", "<$n:chapter>. <$title>"];
  const colon = language === "fr" ? "\u00a0:" : ":";
  return [`${part} <$R:part>${colon} <$title>`, `${chapter} <$n:chapter>${colon} <$title>`];
}

/** `language` is the project's, without its region. */
export function builtIn(name: BuiltIn, language: string): Properties {
  const [part, chapter] = titles(language);
  const page = (title?: string): Properties => ({ ...(title && { title }), "new-page": true });
  const sections = {
    part: page(part),
    chapter: page(chapter),
    scene: {},
    unnumbered: page("<$title>"),
    front: page(),
    back: page(),
  };
  const book = { "drop-tags": true, typography: true, links: true, "title-page": "book" };
  const fiction = (separator: string): Properties => ({
    ...book,
    shape: "book",
    "indented-prose": true,
    sections: { ...sections, scene: { separator } },
  });
  const numbered = "<$hn> <$title>";
  switch (name) {
    case "plain":
      return {};
    case "novel":
      return fiction("* * *");
    case "manuscript":
      return { ...fiction("#"), links: false, toc: false, "title-page": "submission" };
    case "thesis":
      return {
        ...book,
        shape: "report",
        toc: true,
        sections: { ...sections, chapter: page(numbered), scene: { title: numbered } },
      };
    case "outline": {
      const titled = { title: "<$title>" };
      const layouts = { part: { title: part }, chapter: { title: numbered }, scene: { title: numbered } };
      const apart = { unnumbered: titled, front: titled, back: titled };
      return {
        shape: "report",
        sections: { ...layouts, ...apart },
        "drop-tags": true,
        text: false,
        synopses: true,
        toc: false,
      };
    }
    case "screenplay":
    case "stage-play":
      return { "drop-tags": true };
  }
}
