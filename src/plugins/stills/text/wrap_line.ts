/** A line may break after these, and between two words that touch, as in Chinese, Japanese and Thai. */
const BREAKS_AFTER = /[ \t\u200b\u3000\-–—/、。，！？]$/;

/** Breaks a line into lines that `fit`: between words if `atWords`, and inside one that is too long alone. */
export function wrapLine(line: string, atWords: boolean, fits: (text: string) => boolean): string[] {
  if (fits(line)) return [line];
  const pieces = atWords
    ? words(line).flatMap((word) => fits(word.trimEnd()) ? [word] : characters(word))
    : characters(line);
  const lines = [""];
  for (const piece of pieces) {
    const last = lines.at(-1)!;
    if (last === "" || piece.trim() === "" || fits((last + piece).trimEnd())) {
      lines[lines.length - 1] += piece;
    } else lines.push(piece);
  }
  return lines.map((each) => each.trimEnd());
}

/** Each word keeps the punctuation around it and the spaces after it. */
function words(line: string): string[] {
  const pieces = [""];
  let afterWord = false;
  for (
    const { segment, isWordLike = false } of new Intl.Segmenter("und", { granularity: "word" }).segment(line)
  ) {
    const starts = afterWord && isWordLike || segment.trim() !== "" && BREAKS_AFTER.test(pieces.at(-1)!);
    if (starts) pieces.push(segment);
    else pieces[pieces.length - 1] += segment;
    afterWord = isWordLike;
  }
  return pieces;
}

function characters(text: string): string[] {
  return Array.from(new Intl.Segmenter("und").segment(text), ({ segment }) => segment);
}
