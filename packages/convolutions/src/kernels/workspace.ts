import { KERNELS_BASE64 } from "../generated/kernels.js";
import type { Meter } from "../meter.js";
import { tuning } from "../tuning.js";
import type { Kernels } from "./kernels.js";
import { ROOTS_LENGTH, rootsTable } from "./roots.js";
import { ScriptKernels } from "./script.js";

const PAGE_BYTES = 2 ** 16;
const MOST_SIMD_BYTES = 2 ** 32 - PAGE_BYTES;
const ALIGN_BYTES = 64;
/** Room for the roots, and for aligning every view that a caller takes. */
const OWN_BYTES = 8 * ROOTS_LENGTH + PAGE_BYTES;
/** A memory cannot shrink, so a larger one than this is not kept for the next call. */
const KEPT_BYTES = 2 ** 26;

/** Memory that the kernels can work on. Views are taken from it one after another, and start as zeros. */
export class Workspace {
  readonly buffer: ArrayBuffer;
  readonly kernels: Kernels;
  /** The setting that it was made under. */
  readonly simd = tuning.simd;
  private used = 8 * ROOTS_LENGTH;
  /** Past this, nothing was ever written. */
  private dirty = 0;

  constructor(bytes: number) {
    const pages = Math.ceil(bytes / PAGE_BYTES);
    const simd = tuning.simd && bytes <= MOST_SIMD_BYTES ? instantiate(pages) : undefined;
    this.buffer = simd?.buffer ?? new ArrayBuffer(pages * PAGE_BYTES);
    this.kernels = simd?.kernels ?? new ScriptKernels(this.buffer);
    new Float64Array(this.buffer).set(rootsTable());
  }

  private take(bytes: number): number {
    const start = this.used;
    this.used += Math.ceil(bytes / ALIGN_BYTES) * ALIGN_BYTES;
    if (start < this.dirty) new Uint8Array(this.buffer, start, Math.min(this.used, this.dirty) - start).fill(0);
    return start;
  }

  float64(length: number): Float64Array {
    return new Float64Array(this.buffer, this.take(8 * length), length);
  }

  int32(length: number): Int32Array {
    return new Int32Array(this.buffer, this.take(4 * length), length);
  }

  uint8(length: number): Uint8Array {
    return new Uint8Array(this.buffer, this.take(length), length);
  }

  reset(): void {
    this.dirty = Math.max(this.dirty, this.used);
    this.used = 8 * ROOTS_LENGTH;
  }
}

let compiled: WebAssembly.Module | undefined;

function instantiate(pages: number): { buffer: ArrayBuffer; kernels: Kernels } | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: pages });
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNELS_BASE64), (byte) => byte.charCodeAt(0)));
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return { buffer: memory.buffer, kernels: exports as unknown as Kernels };
  } catch {
    // No WebAssembly, no SIMD, a content security policy, or a cap on address space: JavaScript does the work.
    return undefined;
  }
}

/**
 * The last workspace waits on a weakly held shelf, so an idle program gives it back. The shelf is the weak target, and
 * not the workspace, because a weak target lives until the running task ends, and outgrown workspaces should not.
 */
type Shelf = { spare?: Workspace | undefined };
let weakShelf: WeakRef<Shelf> | undefined;

function shelf(): Shelf {
  const found = weakShelf?.deref();
  if (found) return found;
  const made = {};
  weakShelf = new WeakRef(made);
  return made;
}

/** Lends `work` a workspace with room for `bytes`, which count against the limit. No view of it may outlive the call. */
export function withWorkspace<Value>(bytes: number, meter: Meter, work: (space: Workspace) => Value): Value {
  return meter.scope(() => {
    meter.hold(bytes);
    const total = bytes + OWN_BYTES;
    const home = shelf();
    const { spare } = home;
    const fits = spare !== undefined && spare.buffer.byteLength >= total && spare.simd === tuning.simd;
    // Rounding up keeps a series of growing calls from making a workspace each. Untouched pages cost nothing.
    const space = fits ? spare : new Workspace(total > KEPT_BYTES ? total : 2 ** Math.ceil(Math.log2(total)));
    if (fits) home.spare = undefined;
    try {
      return work(space);
    } finally {
      space.reset();
      if (total <= KEPT_BYTES) home.spare = space;
    }
  });
}
