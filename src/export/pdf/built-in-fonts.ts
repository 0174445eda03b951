// The fonts that come with Binder. Each face is split by script, to be tried in this order.
import serifLatin from "@fontsource/pt-serif/files/pt-serif-latin-400-normal.woff";
import serifLatinExt from "@fontsource/pt-serif/files/pt-serif-latin-ext-400-normal.woff";
import serifCyrillic from "@fontsource/pt-serif/files/pt-serif-cyrillic-400-normal.woff";
import serifCyrillicExt from "@fontsource/pt-serif/files/pt-serif-cyrillic-ext-400-normal.woff";
import serifItalicLatin from "@fontsource/pt-serif/files/pt-serif-latin-400-italic.woff";
import serifItalicLatinExt from "@fontsource/pt-serif/files/pt-serif-latin-ext-400-italic.woff";
import serifItalicCyrillic from "@fontsource/pt-serif/files/pt-serif-cyrillic-400-italic.woff";
import serifItalicCyrillicExt from "@fontsource/pt-serif/files/pt-serif-cyrillic-ext-400-italic.woff";
import serifBoldLatin from "@fontsource/pt-serif/files/pt-serif-latin-700-normal.woff";
import serifBoldLatinExt from "@fontsource/pt-serif/files/pt-serif-latin-ext-700-normal.woff";
import serifBoldCyrillic from "@fontsource/pt-serif/files/pt-serif-cyrillic-700-normal.woff";
import serifBoldCyrillicExt from "@fontsource/pt-serif/files/pt-serif-cyrillic-ext-700-normal.woff";
import serifBoldItalicLatin from "@fontsource/pt-serif/files/pt-serif-latin-700-italic.woff";
import serifBoldItalicLatinExt from "@fontsource/pt-serif/files/pt-serif-latin-ext-700-italic.woff";
import serifBoldItalicCyrillic from "@fontsource/pt-serif/files/pt-serif-cyrillic-700-italic.woff";
import serifBoldItalicCyrillicExt from "@fontsource/pt-serif/files/pt-serif-cyrillic-ext-700-italic.woff";
import monoLatin from "@fontsource/courier-prime/files/courier-prime-latin-400-normal.woff";
import monoLatinExt from "@fontsource/courier-prime/files/courier-prime-latin-ext-400-normal.woff";
import monoItalicLatin from "@fontsource/courier-prime/files/courier-prime-latin-400-italic.woff";
import monoItalicLatinExt from "@fontsource/courier-prime/files/courier-prime-latin-ext-400-italic.woff";
import monoBoldLatin from "@fontsource/courier-prime/files/courier-prime-latin-700-normal.woff";
import monoBoldLatinExt from "@fontsource/courier-prime/files/courier-prime-latin-ext-700-normal.woff";
import monoBoldItalicLatin from "@fontsource/courier-prime/files/courier-prime-latin-700-italic.woff";
import monoBoldItalicLatinExt from "@fontsource/courier-prime/files/courier-prime-latin-ext-700-italic.woff";
import greek from "@fontsource/literata/files/literata-greek-400-normal.woff";

/** PT Serif has none. To keep the plugin small there is one face, and the other styles are imitated. */
export const GREEK = greek;

/** Regular, italic, bold and bold italic. */
export const BUILT_IN = {
  serif: [
    [serifLatin, serifLatinExt, serifCyrillic, serifCyrillicExt],
    [serifItalicLatin, serifItalicLatinExt, serifItalicCyrillic, serifItalicCyrillicExt],
    [serifBoldLatin, serifBoldLatinExt, serifBoldCyrillic, serifBoldCyrillicExt],
    [serifBoldItalicLatin, serifBoldItalicLatinExt, serifBoldItalicCyrillic, serifBoldItalicCyrillicExt],
  ],
  mono: [
    [monoLatin, monoLatinExt],
    [monoItalicLatin, monoItalicLatinExt],
    [monoBoldLatin, monoBoldLatinExt],
    [monoBoldItalicLatin, monoBoldItalicLatinExt],
  ],
};
