/** Thresholds, which tests override. */
export const TUNING = {
  /** The places read at a mismatch. */
  narrowest: 32,
  /** While mismatches keep coming the width doubles, up to this. */
  widest: 2 ** 15,
  /** Reading this many places costs about as much as a jump and a splice. A longer jump ends the doubling. */
  near: 512,
  /** The string is indexed after this many places have been written. That takes some 50 ms. */
  unindexed: 2 ** 20,
};
