import { expect, test } from 'vitest'
import { FIELDS } from '../permissions/fields.ts'
import type { GroupChange } from '../permissions/group-state.ts'
import { expectAgreement } from '../testing/agreement.ts'
import type { Device } from '../testing/device.ts'
import { seeded } from '../testing/seeded.ts'
import { foundGroupOfFour } from '../testing/world.ts'

test.for([1, 2])(
  'members agree through 60 rounds of racing changes, reloading at every step (seed %i)',
  async (seed) => {
    const { world, owner } = await foundGroupOfFour({ removeMember: 'allow' })
    const below = seeded(seed)
    const pick = (devices: Device[]) => devices[below(devices.length)] ?? owner
    const member = () => pick(world.devices.filter(({ isMember }) => isMember))
    const other = () => pick(world.devices.filter(({ isMember, inboxId }) => isMember && inboxId !== owner.inboxId))
    for (let spare = 0; spare < 6; spare++) await world.register()

    const changes: (() => Promise<GroupChange>)[] = [
      async () => ({ add: [pick(world.devices).inboxId, pick(world.devices).inboxId, pick(world.devices).inboxId] }),
      async () => ({ remove: [other().inboxId] }),
      async () => ({ remove: [other().inboxId], add: [pick(world.devices).inboxId] }),
      async () => ({ attributes: new Map([[FIELDS.name, `Name ${below(1000)}`]]) }),
      async () => ({ admins: new Set([member().inboxId]), readd: [other().installationId] }),
      () => world.addDevice(other()).then(() => ({})),
    ]

    for (let round = 0; round < 60; round++) {
      const speaker = member()
      const listeners = world.devices.filter((device) => device.isMember && device !== speaker)
      await speaker.send(`Round ${round}`)
      if (round % 10 === 9) {
        const lost = other()
        if (lost !== owner) await world.addDevice(lost).then(() => world.revoke(lost))
      }
      for (const actor of new Set([member(), round % 3 === 0 ? owner : member()])) {
        await actor.propose((await changes[below(changes.length)]?.()) ?? {})
      }
      await expectAgreement(world)
      for (const { texts } of listeners) expect(texts.at(-1)).toBe(`Round ${round}`)
    }
    expect(owner.conversation.epoch).toBeGreaterThan(40n)
  },
)
