export const EXIT = { ok: 0, noPlan: 1, badInput: 2 } as const;

/** The command cannot do what it was told, for a reason that the user can mend. */
export class UsageError extends Error {}
