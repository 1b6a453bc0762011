const MIB = 2 ** 20;
const inMib = (bytes: number): string => Math.ceil(bytes / MIB).toLocaleString("en-US");

/** A call would need more than its `memoryLimitMb`. It is thrown before that memory is allocated. */
export class MemoryLimitError extends RangeError {
  override readonly name = "MemoryLimitError";
  /** What the call would have needed, at least. */
  readonly bytes: number;

  constructor(bytes: number, limitMb: number) {
    super(`The convolution would need ${inMib(bytes)} MiB, and memoryLimitMb is ${limitMb}.`);
    this.bytes = bytes;
  }
}

/** A length, a span or a sum is past what the function can do exactly, whatever `memoryLimitMb` is. */
export class SizeLimitError extends RangeError {
  override readonly name = "SizeLimitError";
}
