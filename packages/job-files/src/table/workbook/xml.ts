import { Parser } from "saxen";
import { type Part, unpack } from "./zip.js";

/** No tag or text of a workbook comes near this. The parser would buffer, and search again and again, what does. */
const LONGEST_TOKEN = 2 ** 24;

/** Names are without their namespace prefix. */
export interface Visitor {
  open?(name: string, attributes: () => Record<string, string | undefined>): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Whether the rest of the part can be left unread. */
  isDone?(): boolean;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The parser's own decoder loses characters past U+FFFF. */
export const decodeEntities = (text: string): string =>
  text.includes("&")
    ? text.replace(
        /&(?:#(\d+)|#x([0-9a-fA-F]+)|(amp|lt|gt|quot|apos));/g,
        (_, decimal?: string, hex?: string, name?: string) =>
          name ? ENTITIES[name] : String.fromCodePoint(hex ? Number.parseInt(hex, 16) : Number(decimal)),
      )
    : text;

/** Streams a part through `visitor`. Entities that a document declares are never expanded. @throws Error if it is damaged. */
export function visit(part: Part, visitor: Visitor): void {
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const parser = new Parser();
  let sinceTag = 0;
  parser.on("openTag", (name, attributes) => {
    sinceTag = 0;
    visitor.open?.(local(name), attributes);
  });
  parser.on("closeTag", (name) => visitor.close?.(local(name)));
  parser.on("text", (text) => visitor.text?.(decodeEntities(text)));
  parser.on("cdata", (text) => visitor.text?.(text));
  parser.on("error", (error) => {
    throw error;
  });
  let decoder: TextDecoder | undefined;
  unpack(part, (slice) => {
    if (slice.length === 0) return true;
    decoder ??= new TextDecoder(slice[0] === 0xff ? "utf-16le" : slice[0] === 0xfe ? "utf-16be" : "utf-8");
    sinceTag += slice.length;
    parser.write(decoder.decode(slice, { stream: true }));
    if (sinceTag > LONGEST_TOKEN) throw new Error("a text without end");
    return !visitor.isDone?.();
  });
  if (!visitor.isDone?.()) parser.end();
}
