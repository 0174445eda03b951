// One small book with everything in it that a format must carry.
import { deflateSync } from "node:zlib";
import { binder, type Contents } from "../kit";

/** A grey slope of any size. */
export function png(width: number, height: number) {
  const crc = (bytes: Buffer) => {
    let value = -1;
    for (const byte of bytes) {
      value ^= byte;
      for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    }
    return ~value >>> 0;
  };
  const long = (value: number) => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);
  const chunk = (name: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(name), data]);
    return Buffer.concat([long(data.length), body, long(crc(body))]);
  };
  const row = Buffer.from([0, ...Array.from({ length: width }, (_, x) => 60 + (x * 160) / width)]);
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.concat([long(width), long(height), Buffer.from([8, 0, 0, 0, 0])])),
    chunk("IDAT", deflateSync(Buffer.concat(Array(height).fill(row)))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

/** As a drawing program leaves it. */
export const SVG = `<?xml version="1.0"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd">
<svg xmlns="http://www.w3.org/2000/svg" xmlns:ed="urn:editor" ed:zoom="2" viewBox="0 0 120 40" onload="alert(1)">
<ed:view/><metadata>x</metadata><script>alert(2)</script>
<g id="a" data-name="Layer"><rect id="a" width="118" height="38" x="1" y="1" fill="none" stroke="black"/>
<a href="javascript:alert(3)"><text x="10" y="25" font-size="14" font-weight="550">Sounding</text></a></g></svg>`;

export const FORMULAS = String.raw`x^2 + y_i^{n+1} \le \frac{a}{b}
\sum_{k=1}^{n} k = \binom{n+1}{2}, \quad \int_0^\infty e^{-x}\,dx = 1
\sqrt{2} \cdot \sqrt[3]{x} \ne \left( \frac{1}{2} \right] \left\{ a \middle| b \right.
\begin{pmatrix} 1 & 0 \\ 0 & \alpha \end{pmatrix} \begin{vmatrix} a \\ b \end{vmatrix}
f(x) = \begin{cases} 1 & \text{if } x > 0 \\ 0 & \text{else} \end{cases}
\begin{align} a &= b + c \\ &= d \end{align}
\hat{x} \vec{v} \bar{y} \dot{z} \tilde{n} \overline{AB} \underline{c} \widehat{xyz} \overrightarrow{AB}
\underbrace{a + b}_{n} \overbrace{c}^{m} \overset{!}{=} \xrightarrow{f}
\lim_{x \to 0} \sin x \operatorname{rank} A \log_2 n \bmod 3
\mathbb{R} \mathcal{L} \mathbf{v} \mathrm{d}x \mathfrak{g} \boldsymbol{\beta} \R
\boxed{E = mc^2} \cancel{x} \phantom{y} \color{red}{z} \tag{1}
50% \lt a' \$ \# \& \_ |x| \|y\| [0, 1) \langle u, v \rangle 3.14 a/b; c! "q"
α ≤ β × 2 \text{ café}
a \\ b
\newcommand{\half}[1]{\frac{#1}{2}} \half{x}
\begin{align} a &= \lambda_\max \\ &= x^\hat{a} \end{align}.
\begin{aligned} a &= b \tag{7} \\ &= \LaTeX \end{aligned}
a &= b \label{rows} \\ &= c
\def\twice#1{2#1} \eqref{rows} \begin{matrix} 1&2&3&4&5&6&7&8&9&10&11 \end{matrix}
\twice{x}
\half{y} {}^{14}_{6}C \not\in \big( \ldots \big) \substack{a \\ b}`.split("\n");

const FERRY = `It was *50%* & a_b <3 Łódź, **bold**, ==bright and wide==, ~~gone for good~~, <u>under</u>, H<sub>2</sub>O.[^1]
Specials: \\# \\$ { } ~ ^ \\\\ \\[x\\] -- @me // a → b ≤ π, Việt.

Second paragraph with an aside^[Inline *note*.] and the first again.[^1] See [[Storm]], [[Storm#Damage|the damage]] on
page [[Storm|<$p>]], [a site](https://example.com/a_b?x=1&y=50%25#top) and \`code_{1} \\ %\`.

![A grey bay|200](my_bay%20(1).png "The bay at dawn")

> [!warning] Tide
> Low at six.[^2]
>
> - in a callout

> Quoted words.
>
> > And deeper.

* * *

After the break, $e^{i\\pi} = -1$ costs $5 and $6.

![[chart.svg|A sounding]]

[^1]: First note.
[^2]: Long note.

    With a second paragraph and \`code\`.

    \`\`\`
    in a note
    \`\`\`
`;

const STORM = `| Day[^h] | Wind | Knots |
|---|:-:|--:|
| Mon | Gale[^t] | 40 |
| *Tue* | Calm<br>later | 2 |

3. rope
4. sail
   - main
   - jib

- [x] done
- [ ] open

## Damage

### Rigging[^d]

\`\`\`rust
fn main() {
\tprintln!("<{}> & 100%", 'a'); // a rather long comment that goes on until it has to wrap around to the next line
}
\`\`\`

<div style="page-break-after: always"></div>

<center>Centred words</center>

As shown [@melville, p. 3].

${FORMULAS.map((tex) => `$$\n${tex}\n$$`).join("\n\n")}

\`\`\`{=latex}
\\textsc{Only in LaTeX}
\`\`\`

\`\`\`{=typst}
#smallcaps[Only in Typst]
\`\`\`

[^h]: Head note.
[^t]: Table note, ==lit== and ~~struck~~
[^d]: Heading note.
`;

export const sampler = (settings = ""): Contents => ({
  "binder.md": binder(
    "- [[Dedication]]\n- Going out\n\t- Crossing\n\t\t- [[Ferry]]\n\t\t- [[Gulls]]\n\t- Weather\n\t\t- [[Storm]]\n- [[Thanks]]",
    `subtitle: A crossing\nauthor: Ada Quill\npublisher: Quay & Co\ncover: cover.png\nbibliography: sources.bib\n` +
      `contact: [1 Harbour Row, ada@example.com]\n${settings}`,
  ),
  "Dedication.md": "---\nmatter: front\n---\nFor the pilots.\n",
  "Ferry.md": FERRY,
  "Gulls.md": `\tThe gulls came. ${"They wheeled over the water and settled again on the harbour wall. ".repeat(30)}\n\tThen they left.\n`,
  "Storm.md": STORM,
  "Thanks.md": "---\nmatter: back\n---\n# Thanks\n\nTo the crew.\n",
  "my_bay (1).png": png(400, 200),
  "cover.png": png(600, 900),
  "chart.svg": SVG,
  "sources.bib":
    "@book{melville, author = {Melville, Herman}, title = {Moby-Dick}, year = {1851}, publisher = {Harper}}\n",
});
