/** Text is encoded in pieces of about this many characters, so that a million lines are never held as strings. */
const PIECE_LENGTH = 32_768;

/** Gathers text as UTF-8. */
export class TextSink {
  /** Whether everything so far, up to the last `finish`, is ASCII. */
  private isAscii = true;
  private readonly encoder = new TextEncoder();
  private readonly pieces: Uint8Array[] = [];
  private pending = "";

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= PIECE_LENGTH) this.flush();
  }

  private flush(): void {
    const piece = this.encoder.encode(this.pending);
    this.isAscii &&= piece.length === this.pending.length;
    this.pieces.push(piece);
    this.pending = "";
  }

  /** @param marked Whether text that is not ASCII gets a byte-order mark, without which Excel misreads it. */
  finish(marked = false): Uint8Array<ArrayBuffer> {
    this.flush();
    if (marked && !this.isAscii) this.pieces.unshift(this.encoder.encode("\ufeff"));
    const bytes = new Uint8Array(this.pieces.reduce((length, piece) => length + piece.length, 0));
    let at = 0;
    for (const piece of this.pieces) {
      bytes.set(piece, at);
      at += piece.length;
    }
    return bytes;
  }
}
