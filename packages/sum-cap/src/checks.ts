const show = (value: unknown): string => (typeof value === "string" ? JSON.stringify(value) : String(value));

export function checkWhole(name: string, value: number, least: number, most = Number.MAX_SAFE_INTEGER): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const Fault = typeof value === "number" ? RangeError : TypeError;
  throw new Fault(`${name} must be a whole number from ${least} to ${most}, not ${show(value)}.`);
}

/** A bound may be negative, which nothing meets, or infinite. */
export function checkBound(name: string, value: number): void {
  if (Number.isInteger(value) || value === Infinity || value === -Infinity) return;
  const Fault = typeof value === "number" ? RangeError : TypeError;
  throw new Fault(`${name} must be a whole number, not ${show(value)}.`);
}

/** A bound or a second shift that is passed in place of the options must not be ignored in silence. */
export function checkOptions(options: unknown): void {
  if (typeof options === "object" && options !== null && !Array.isArray(options)) return;
  throw new TypeError(`options must be an object, not ${Array.isArray(options) ? "an array" : show(options)}.`);
}
