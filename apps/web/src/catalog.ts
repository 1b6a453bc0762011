import type { AlgorithmInfo, FamilyInfo } from "@tardy/scheduling";

declare const __CATALOG__: { readonly algorithms: readonly AlgorithmInfo[]; readonly families: readonly FamilyInfo[] };

/** The scheduler's own lists, copied in by the build: importing them would load the solvers twice. */
export const { algorithms, families } = __CATALOG__;
