import { analyse } from "chardet";
import { decodeAs } from "./encoding.js";

const SAMPLE_BYTES = 16_384;

/** On the few names in a job list, letter statistics are weak, so the commonest code page wins ties. */
const USUAL = "windows-1252";
const FALLBACKS = ["windows-1250", "windows-1251", "macintosh", "shift_jis", "gb18030"];

/** What text in the right code page seldom has. */
const ODDITIES = [
  /[\p{Cc}\p{Co}\uff61-\uff9f](?<![\t\r\n])/gu,
  /\p{Ll}(?![A-Z])\p{Lu}|(?![A-Z])\p{Lu}\p{Lu}\p{Ll}/gu,
  /\p{L}[^\p{L}\p{M}\0-\x7f’–—\xa0\u3000-\u303f\u30fb\uff01-\uff60]+(?=\p{L})|[¤¥¦¨¬¯±³¶¸¹¼¾÷ˆ˜ƒ‰†‡‚](?=\p{L})|\p{L}[¤¥¦¨¬¯±¶¸¹¼¾¿÷ˆ˜ƒ‰†‡‚]/gu,
  /(?<=[À-ɏ]{2})[À-ɏ]/gu,
  /[a-z](?!\p{Script=Latin})\p{L}|(?!\p{Script=Latin})\p{L}[a-z]/gu,
];

const oddityOf = (text: string): number =>
  ODDITIES.reduce((sum, pattern) => sum + (text.match(pattern)?.length ?? 0), 0);

/** The cells that are not plain ASCII, with spaces between. No code page uses these separators inside a character. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  let [from, isPlain] = [0, true];
  for (let at = 0; at <= bytes.length && sample.length < SAMPLE_BYTES; at++) {
    const byte = bytes[at] ?? 10;
    if (byte > 127) isPlain = false;
    if (byte > 13 && byte !== 44 && byte !== 59) continue;
    if (!isPlain) sample.push(...bytes.subarray(from, Math.min(at, from + SAMPLE_BYTES)), 32);
    [from, isPlain] = [at + 1, true];
  }
  return Uint8Array.from(sample);
}

/** Decodes text from before Unicode, in the code page that makes the least nonsense of it. */
export function decodeCodePage(bytes: Uint8Array): { text: string; encoding: string } {
  const sample = sampleOf(bytes);
  const detected = analyse(sample)
    .map(({ name }) => name.toLowerCase())
    .filter((name) => !/^(utf|ascii|iso-2022)/.test(name));
  const ranked = [...new Set([USUAL, ...detected.slice(0, 1), ...FALLBACKS, ...detected])]
    .map((encoding) => ({ encoding, text: decodeAs(sample, encoding) }))
    .flatMap(({ encoding, text }) => (text === undefined ? [] : [{ encoding, oddity: oddityOf(text) }]))
    .sort((a, b) => a.oddity - b.oddity);
  for (const { encoding } of ranked) {
    const text = decodeAs(bytes, encoding);
    if (text !== undefined) return { text, encoding };
  }
  return { text: new TextDecoder(USUAL).decode(bytes, { stream: true }), encoding: USUAL };
}
