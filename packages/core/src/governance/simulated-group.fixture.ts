import {
  applyChange,
  asInboxId,
  asInstallationId,
  type GroupChange,
  type GroupState,
  type InboxId,
  type InstallationId,
  judgeChange,
  presetPolicies,
} from '@reeve/engine'

export const BOTS = ['warden', 'standby'].map(asInboxId)
export const PEOPLE = ['ada', 'bo', 'cy', 'di'].map(asInboxId)
export const EVERYONE = [...BOTS, ...PEOPLE]

export type Picker = <T>(options: readonly T[]) => T

/** Park and Miller's generator. Neighbouring seeds are spread out first. */
export function picker(seed: number): Picker {
  let state = ((seed * 2_654_435_761) % 2_147_483_646) + 1
  return <T>(options: readonly T[]): T => {
    state = (state * 48_271) % 2_147_483_647
    return options[Math.floor(state / 7) % options.length] as T
  }
}

export function some<T>(pick: Picker, options: readonly T[]): T[] {
  return options.filter(() => pick([true, false, false]))
}

/** A group and its members' identity logs, without the cryptography. */
export class SimulatedGroup {
  state: GroupState
  epoch = 0
  /** Each inbox's devices, and whether their key packages are usable. */
  readonly granted = new Map(EVERYONE.map((id) => [id, new Map([[asInstallationId(id), true]])]))
  /** The bots that have taken up their welcome, and have not left. */
  readonly following = new Set<InboxId>()
  #devices = 0

  /** One bot is in it. The role lists are anything that XMTP allows, outsiders included. */
  constructor(pick: Picker) {
    const bot = pick(BOTS)
    const members = [bot, ...EVERYONE.filter(() => pick([true, false]))]
    this.state = {
      kind: 'group',
      creator: bot,
      dmPair: undefined,
      members: new Map(members.map((id) => [id, 1n])),
      devices: new Map(members.map((id) => [id, [asInstallationId(id)]])),
      failedDevices: new Set(),
      admins: new Set(some(pick, EVERYONE)),
      superAdmins: new Set([pick([bot, bot, pick(members)]), ...some(pick, EVERYONE)]),
      attributes: new Map(),
      policies: presetPolicies(pick(['ALL_MEMBERS', 'ADMINS_ONLY', 'XMTP_DEFAULT'] as const)),
    }
    this.following.add(bot)
  }

  grant(inboxId: InboxId, usable: boolean): void {
    this.granted.get(inboxId)?.set(asInstallationId(`device ${this.#devices++}`), usable)
  }

  /** Those who have a leaf that their inbox still grants. */
  reachable(state = this.state): InboxId[] {
    return [...state.members.keys()].filter((id) =>
      state.devices.get(id)?.some((leaf) => this.granted.get(id)?.has(leaf)),
    )
  }

  /** As any commit does, it brings devices up to date and leaves out a newcomer who has none to add. */
  prepare(actor: InboxId, change: GroupChange): { after: GroupState; leftOut: InboxId[] } | undefined {
    const { state: before } = this
    const asked = applyChange(before, change)
    if (judgeChange({ actor, before, after: asked })) return undefined

    const devices = new Map<InboxId, InstallationId[]>()
    const failedDevices = new Set<InstallationId>()
    for (const id of asked.members.keys()) {
      const leaves: InstallationId[] = []
      for (const [device, usable] of this.granted.get(id) ?? []) {
        if (before.devices.get(id)?.includes(device) || (usable && !before.failedDevices.has(device)))
          leaves.push(device)
        else failedDevices.add(device)
      }
      devices.set(id, leaves)
    }
    const leftOut = [...devices.keys()].filter((id) => !before.members.has(id) && devices.get(id)?.length === 0)
    return { after: applyChange({ ...asked, devices, failedDevices }, { remove: leftOut }), leftOut }
  }

  land(after: GroupState): void {
    this.state = after
    this.epoch += 1
    for (const bot of this.following) if (!after.members.has(bot)) this.following.delete(bot)
  }
}
