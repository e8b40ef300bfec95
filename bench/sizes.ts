export const FULL = {
  rounds: 5,
  backlog: 1000,
  smallGroup: 10,
  bigGroup: 250,
  banGroups: 100,
  spam: 200,
  keywords: 10_000,
  /** The larger of the two sizes that are compared, as for `messages` and `bans`. */
  groups: 10_000,
  messages: 50_000,
  bans: 20_000,
  idleSeconds: 30,
}

export type Sizes = typeof FULL

/** Only to see that it works. */
export const TINY: Sizes = {
  rounds: 1,
  backlog: 10,
  smallGroup: 3,
  bigGroup: 5,
  banGroups: 2,
  spam: 2,
  keywords: 20,
  groups: 10,
  messages: 100,
  bans: 100,
  idleSeconds: 1,
}
