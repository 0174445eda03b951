// Math as LaTeX. One faulty formula would stop the whole build, so what TeX would refuse is shown as its source.
import type { MathReader, Tex } from "../math/mathml";
import { asMeant, TAG } from "../math/tex";
import { asSymbol, namedValues } from "./characters";

/** What the app's math knows and LaTeX does not. They are defined last, so that the writer's own win. */
export const MATH_COMMANDS = namedValues(
  String.raw`lt:< gt:> R:\mathbb{R} N:\mathbb{N} Z:\mathbb{Z} Q:\mathbb{Q} C:\mathbb{C} degree:^\circ omicron:o
  infin:\infty rarr:\rightarrow larr:\leftarrow harr:\leftrightarrow Rarr:\Rightarrow isin:\in plusmn:\pm sdot:\cdot
  argmax:\operatorname*{arg\,max} argmin:\operatorname*{arg\,min} sgn:\operatorname{sgn} exist:\exists`,
);

/**
 * The other commands that Temml reads and LaTeX lacks. A star stands for any ending. A test asks pdflatex whether one
 * is missing here.
 */
const FOREIGN_NAMES = `Alpha Angstrom Beta Bot Bqty Chi Complex Coppa Dagger Darr Earth Epsilon Eta Harr Iota Kappa
  Koppa Larr Lrarr Mu Nand Nor Nu Omicron Otimes Overrightarrow PV Perp QED Reals Res Rho Sampi Sqcap Sqcup Stigma Tau
  Temml Tiny Tr Uarr VDash Vee Wedge Xor Zeta abs* acomm alef* angl angln anticomm* arcctg arceq arctg astro* backcong
  backdprime backtrprime ballotx barcap barcup barvee bigcupdot bigcupplus bigdouble* bigsqcap blackhour* boxast
  boxbox boxcircle boxslash bqty bull capbarcup capdot capovercup ce cent ch chem* circledequal circledparallel
  circledvert circlehbar class closedvar* clubs cnums coh coloncolon* colonequals colonminus comm* concave* coppa
  cosec cotg cp cross* ctg cth cupovercap curl dArr darr data dd derivative diameter diamonds differential divergence
  dotminus dotproduct dotsx doublebarvee dprime dv dyad eqdef eqeq eqeqeq equal* equilibrium* erf euro ev*
  expectationvalue expval fdv female fint fullouter* functional* grad gradient hArr hdashline hearts hourglass id
  iddots image* incoh inner* intBar intbar intc* interleave intlarhk intx invamp invlazys ketbra koppa lAngle lArr
  lBrace lang laplacian leftmodels leftmoon leftouter* lightning llangle llbracket llparenthesis longdiv
  longleftharpoondown longrightharpoonup lozengeminus lrArr lrarr male mapsfrom mathsfit matrix matrixel matrixelement
  measeq mel mesomerism minus* multimapboth multimapinv natnums norm notni nsubset nsupset obar obslash oc odiv odv
  ogreaterthan oiiint oiint olessthan op operp order origof otimeshat outer* overgroup overleftharpoon overparen
  overrightharpoon parr partialderivative pb pdv permil phase plim pointint poisson* pqty principal* pu pv qall qand
  qas qassume qc qcc qcomma qelse qeven qfor qgiven qif qin qinteger qlet qodd qor qotherwise qprime qq qqtext qsince
  qthen qty quantity questeq qunless qusing rAngle rArr rBrace rang rank reals rightmoon rightouter* rppolint rrangle
  rrbracket rrparenthesis sampi scoh scpolint sect sfrac sh shift shneg shpos shuffle sincoh sixptsize smashtimes
  smiley sout spades sqint sslash standard* stareq stigma strict* style sub sube sun supe tg thetasym threedot* toggle
  tr triDash triangleminus triangleplus triangletimes tripleDash* trprime twocaps twocups typecolon uArr uarr
  undergroup underparen uniDash upalpha upand upbeta upchi updelta upepsilon upeta upgamma upiota upkappa uplambda
  upmu upnu upomega upomicron upphi uppi uppsi uprho upsigma uptau uptheta upupsilon upxi upzeta utilde va var
  varclubsuit varcoppa vardiamondsuit varheartsuit variation varointclockwise varspadesuit varvdots vb vdot vector*
  veedot veedoublebar veeeq veeonvee vqty vu wedgebar wedgedot wedgedoublebar wedgeonwedge wedgeq weierp whitesquare*
  widecheck wideparen with wn xlongequal xtofrom xtwohead* yields*`;
const FOREIGN = new RegExp(`^.(?:${FOREIGN_NAMES.replaceAll("*", ".*").replace(/\s+/g, "|")})$`);
/** An environment and the colours that it lacks. */
const FOREIGN_USE =
  /\\begin\{darray\}|\\(?:text|f)?color(?:box)?\s*\{(?!(?:red|green|blue|cyan|magenta|yellow|black|(?:dark|light)?gray|white|brown|lime|olive|orange|pink|purple|teal|violet)\})[^{}]*\}/;

const DISPLAY = /\\(begin|end)\{(equation|align|alignat|gather|multline)\*?\}/g;
/** The form that each can take inside another display. */
const INNER: Record<string, string> = { align: "aligned", alignat: "alignedat" };

function commandsIn(tex: string): string[] {
  return tex.match(/\\[a-zA-Z]+/g) ?? [];
}

export class LatexMath {
  /** The commands that the writer has defined so far, and whether that definition is in the file. */
  private readonly own = new Map<string, boolean>();

  constructor(private readonly reader: MathReader) {}

  /** Raw LaTeX is taken to define every command that it names. */
  noteRaw(tex: string, isWritten = true): void {
    for (const command of commandsIn(tex)) this.own.set(command, isWritten);
  }

  /** Null, with a warning, when TeX would refuse it. */
  write(source: Tex, display: boolean): string | null {
    const tex = asMeant(source.tex, display)
      .replace(/\n\s*/g, "\n")
      .replace(/\\(?:La)?TeX\b/g, "\\text{$&}")
      .replace(/[^\0-\x7f]/gu, (char) => asSymbol(char) ?? `\\text{${char}}`);
    const definitions =
      tex
        .match(/\\gdef\s*\\[a-zA-Z]+/g)
        ?.join("")
        .replaceAll("\\gdef", "") ?? "";
    this.noteRaw(definitions);
    const fault = this.faultIn(source.tex, display);
    this.noteRaw(definitions, !fault);
    if (fault) return this.reader.refuse(source, fault);
    return display ? displayed(tex) : `\\(${tex}${tex.includes("\n") ? "\n" : ""}\\)`;
  }

  private faultIn(tex: string, display: boolean): string | undefined {
    const attempt = this.reader.attempt(tex, display);
    if (typeof attempt === "string" && !this.own.get(commandsIn(attempt)[0] ?? "")) return attempt;
    const isKnown = (command: string): boolean => this.own.get(command) ?? !FOREIGN.test(command);
    const foreign = commandsIn(tex).find((command) => !isKnown(command)) ?? FOREIGN_USE.exec(tex)?.[0];
    return foreign && `LaTeX has no ${foreign}`;
  }
}

/** Only an equation with a label takes a number. */
function displayed(tex: string): string {
  const star = tex.includes("\\label") ? "" : "*";
  const marks = [...tex.matchAll(DISPLAY)];
  const [first, last] = marks;
  const isWhole = marks.length === 2 && first?.index === 0 && tex.endsWith(last?.[0] ?? "");
  if (isWhole && first[2] !== "equation") return star ? tex.replace(DISPLAY, "\\$1{$2*}") : tex;
  const inner = tex.replace(DISPLAY, (_, edge: string, name: string) =>
    name === "equation" ? "" : `\\${edge}{${INNER[name] ?? "gathered"}}`,
  );
  // TeX takes a tag only outside the rows.
  const tag = TAG.exec(inner)?.[0] ?? "";
  const rows = inner.replace(tag, "");
  return `\\begin{equation${star}}${tag}\n${rows}\n\\end{equation${star}}`.replace(/\n\s*/g, "\n");
}
