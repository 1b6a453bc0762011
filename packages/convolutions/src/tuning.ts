/** The thresholds between methods. Tests move them to reach each method with short vectors. */
export const tuning = {
  /** About a millisecond of work. */
  stepsBetweenReports: 2 ** 20,
};
