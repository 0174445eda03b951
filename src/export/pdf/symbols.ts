// Signs that notes often hold and the built-in fonts lack, drawn with a pen when no font has them.

const BOX = "M10 0H70V-60H10Z";
const [UP, DOWN, LEFT, RIGHT] = ["M30-30V-95", "M30-30V35", "M33-30H0", "M27-30H60"];

/** The width and the SVG path of each, in hundredths of an em from the start of the baseline. */
export const SYMBOLS: Record<string, [width: number, path: string]> = {
  "→": [90, "M8-28H80M60-46L80-28L60-10"],
  "←": [90, "M82-28H10M30-46L10-28L30-10"],
  "↔": [100, "M10-28H90M70-46L90-28L70-10M30-46L10-28L30-10"],
  "⇒": [90, "M8-38H70M8-18H70M56-52L82-28L56-4"],
  "↪": [60, "M8-56V-22H50M36-36L50-22L36-8"],
  "≤": [60, "M52-58L8-38L52-18M8-4H52"],
  "≥": [60, "M8-58L52-38L8-18M8-4H52"],
  "≠": [60, "M6-40H54M6-20H54M42-58L18-2"],
  "≈": [60, "M6-36C20-56 40-24 54-44M6-16C20-36 40-4 54-24"],
  "≡": [60, "M6-48H54M6-30H54M6-12H54"],
  "∈": [60, "M52-54H32C0-54 0-6 32-6H52M8-30H50"],
  "∘": [45, "M12-30a10 10 0 1 0 20 0a10 10 0 1 0-20 0"],
  "∑": [85, "M72-62V-76H12L44-28L12 20H72V6"],
  "∏": [85, "M8-76H76M22-76V20M62-76V20"],
  "∫": [50, "M46-72C24-94 26 34 4 14"],
  "∂": [56, "M14-62C34-82 56-62 46-26C38 8 4 6 9-22C13-46 42-48 47-30"],
  "∇": [72, "M8-66H64L36-2Z"],
  "∀": [68, "M8-68L34-2L60-68M18-44H50"],
  "∃": [58, "M8-66H48V-2H8M12-34H48"],
  "⊂": [66, "M58-52H32C0-52 0-8 32-8H58"],
  "∪": [64, "M10-56V-26C10 6 54 6 54-26V-56"],
  "∩": [64, "M10-2V-32C10-64 54-64 54-32V-2"],
  "∞": [90, "M45-30C30-56 8-48 8-30S30-4 45-30S82-48 82-30S60-4 45-30"],
  "✓": [70, "M8-30L26-6L62-62"],
  "✗": [70, "M12-56L58-4M58-56L12-4"],
  "☐": [80, BOX],
  "☑": [80, `${BOX}M22-32L36-16L60-48`],
  "─": [60, LEFT + RIGHT],
  "│": [60, UP + DOWN],
  "┌": [60, DOWN + RIGHT],
  "┐": [60, DOWN + LEFT],
  "└": [60, UP + RIGHT],
  "┘": [60, UP + LEFT],
  "├": [60, UP + DOWN + RIGHT],
  "┤": [60, UP + DOWN + LEFT],
  "┬": [60, DOWN + LEFT + RIGHT],
  "┴": [60, UP + LEFT + RIGHT],
  "┼": [60, UP + DOWN + LEFT + RIGHT],
};

/** For a character that no font has. */
export const MISSING: [width: number, path: string] = [60, "M10-2H50V-68H10Z"];
