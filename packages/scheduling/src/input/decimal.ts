// A number stands for the decimal that prints it: 0.1 is one tenth, not the binary fraction nearest to that.

/** Whole numbers below this survive a trip through a double at any power of ten. */
export const EXACT_DIGITS_LIMIT = 1e15;

/** 10^22 is the last power of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

function digitsOf(value: number): { digits: string; places: number } {
  const [mantissa, exponent = "0"] = String(value).split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: whole + fraction, places: fraction.length - Number(exponent) };
}

/** The fewest decimal places that write every one of `values` exactly. */
export function decimalPlaces(values: ArrayLike<number>): number {
  let places = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isInteger(value)) continue;
    const units = Math.round(value * POWERS_OF_TEN[places]);
    if (Math.abs(units) < EXACT_DIGITS_LIMIT && units / POWERS_OF_TEN[places] === value) continue;
    places = Math.max(places, digitsOf(value).places);
  }
  return places;
}

/** floor(dividend / divisor), for a positive divisor. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return quotient * divisor > dividend ? quotient - 1n : quotient;
}

/** floor(value · 10^places), exactly. */
export function toBigUnits(value: number, places: number): bigint {
  const own = digitsOf(value);
  const shift = places - own.places;
  const digits = BigInt(own.digits);
  return shift >= 0 ? digits * 10n ** BigInt(shift) : floorDivide(digits, 10n ** BigInt(-shift));
}

/** floor(value · 10^places); exact wherever that is a safe integer. */
export function toUnits(value: number, places: number): number {
  if (places === 0) return Math.floor(value);
  const scale = POWERS_OF_TEN[places];
  const nearest = Math.round(value * scale);
  if (Math.abs(nearest) < EXACT_DIGITS_LIMIT) return nearest / scale <= value ? nearest : nearest - 1;
  return Number(toBigUnits(value, places));
}

/** The number nearest to units / 10^places. */
export function fromUnits(units: number | bigint, places: number): number {
  if (typeof units === "number" && places < POWERS_OF_TEN.length) return units / POWERS_OF_TEN[places];
  return Number(`${units}e-${places}`);
}
