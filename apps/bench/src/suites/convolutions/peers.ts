import FFT from "fft.js";

/** Makes a product by fft.js for two vectors of `length` entries. Its tables and buffers are made here, untimed. */
export function fftJsProduct(length: number): (a: Float64Array, b: Float64Array) => Float64Array {
  const size = 2 ** Math.ceil(Math.log2(2 * length));
  const fft = new FFT(size);
  const padded = new Float64Array(size);
  const [x, y] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  return (a, b) => {
    padded.set(a);
    fft.realTransform(x, padded);
    padded.set(b);
    fft.realTransform(y, padded);
    for (let at = 0; at <= size; at += 2) {
      const re = x[at] * y[at] - x[at + 1] * y[at + 1];
      x[at + 1] = x[at] * y[at + 1] + x[at + 1] * y[at];
      x[at] = re;
    }
    fft.completeSpectrum(x);
    fft.inverseTransform(y, x);
    const product = new Float64Array(2 * length - 1);
    for (let k = 0; k < product.length; k++) product[k] = y[2 * k];
    return product;
  };
}

/** The skewed convolution, or with a `slope` of 0 the (max,min). It takes a minimum only for a pair that improves. */
export function maxMinLoop(a: Int32Array, b: Int32Array, slope: 0 | 1): Int32Array {
  const result = new Int32Array(a.length + b.length - 1);
  for (let k = 0; k < result.length; k++) {
    const shift = (slope * k) | 0;
    let best = -(2 ** 30) | 0;
    for (let i = Math.max(0, k - b.length + 1), last = Math.min(k, a.length - 1); i <= last; i++) {
      if (b[k - i] + shift > best && a[i] > best) best = Math.min(a[i], b[k - i] + shift) | 0;
    }
    result[k] = best;
  }
  return result;
}

export function maxPlusLoop(a: Int32Array, b: Int32Array): Int32Array {
  const result = new Int32Array(a.length + b.length - 1);
  for (let k = 0; k < result.length; k++) {
    let best = -(2 ** 30) | 0;
    for (let i = Math.max(0, k - b.length + 1), last = Math.min(k, a.length - 1); i <= last; i++) {
      if (a[i] + b[k - i] > best) best = a[i] + b[k - i];
    }
    result[k] = best;
  }
  return result;
}
