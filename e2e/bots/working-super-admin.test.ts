import type { GroupState } from '@reeve/engine'
import { expect, test } from 'vitest'
import type { Group, Operation } from '../api.fixture.ts'
import { startFaultyStack } from '../stack.fixture.ts'
import { observer } from './observer.fixture.ts'
import { wallet } from './wallet.fixture.ts'

const SEED = Number(process.env.SEED ?? 47)
const GROUPS = 2
const ROUNDS = 8
/** In these rounds Reeve is killed with a commit on its way: before the node has it, and after. */
const KILLS = new Map([
  [2, 'before'],
  [5, 'after'],
] as const)

/** Park and Miller's generator. The seed fixes the choices; which side wins a race is the network's. */
function picker(seed: number) {
  let state = seed
  return <T>(options: readonly T[]): T => {
    state = (state * 48_271) % 2_147_483_647
    return options[Math.floor(state / 7) % options.length]
  }
}

test(`from seed ${SEED}, amid races and kills, no commit of a bot's takes the last working super admin`, {
  timeout: 600_000,
}, async () => {
  const pick = picker(SEED)
  const { reeve, network, relayUrl, api, member } = await startFaultyStack()
  const [ada, bo, watcher, bot] = await Promise.all([member(), member(), observer(relayUrl), api.createBot()])
  const standby = await api.createBot({ communityId: bot.communityId, name: 'Standby' })
  const [bots, people] = [
    [bot.inboxId, standby.inboxId],
    [ada, bo],
  ]
  const lapsed = wallet(relayUrl)
  const lapsedPhone = await lapsed.addDevice()
  await lapsedPhone.upload()

  // With a name on the list that counts for XMTP and can do nothing, only Reeve's own safeguard protects a group.
  const groups: Group[] = []
  for (let count = 0; count < GROUPS; count++) {
    const group = await api.createGroup(bot, [ada, bo, watcher, lapsed, standby], 'XMTP_DEFAULT')
    await api.perform('setRole', { groupId: group.id, member: lapsed.inboxId, role: 'SUPER_ADMIN' })
    groups.push(group)
  }
  await lapsedPhone.revoke()

  const refusals = new Set<string | undefined>()
  const ask = (name: string, input: object) =>
    api.request(name, input).catch((refusal) => void refusals.add(refusal.code))
  async function settle(operations: (Operation | undefined)[]) {
    for (const each of operations) if (each) refusals.add((await api.ended(each)).error?.code)
  }
  const stepDown = (group: Group, member: string) =>
    ask('setRole', { groupId: group.id, member, role: 'MEMBER', giveUpControl: true })

  const everyone = [...bots, ada.inboxId, bo.inboxId]
  function byBot(group: Group) {
    const [groupId, from] = [group.id, pick([pick(bots), pick(everyone)])]
    const to = pick(everyone.filter((other) => other !== from))
    return pick([
      () => stepDown(group, from),
      () => ask('setRole', { groupId, member: to, role: 'SUPER_ADMIN' }),
      () => ask('rotateSuperAdmin', { groupId, from, to, giveUpControl: true }),
      () => ask('rotateSuperAdmin', { groupId, from, to: lapsed.inboxId, giveUpControl: true }),
      () => ask('removeMembers', { groupId, members: [pick([bo.inboxId, standby.inboxId])] }),
      () => ask('addMembers', { groupId, members: [bo.inboxId, standby.inboxId] }),
    ])()
  }
  // Members may do what they like, and much of it is refused.
  function byMember({ conversationId }: Group) {
    const actor = pick(people)
    const chat = actor.in(conversationId)
    return pick([
      () => chat.removeSuperAdmin(actor.inboxId),
      () => chat.addSuperAdmin(pick(bots)),
      () => chat.addSuperAdmin(pick(bots)),
      () => chat.rename(`Name ${pick([1, 2, 3, 4, 5, 6])}`),
    ])().catch(() => undefined)
  }

  await settle(await Promise.all(groups.map((group) => stepDown(group, bot.inboxId))))
  for (let round = 0; round < ROUNDS; round++) {
    const when = KILLS.get(round)
    const publishing = when && network.hold('SendGroupMessages', { when })
    const racing = groups.map(byMember)
    const asked = await Promise.all(groups.flatMap((group) => [byBot(group), byBot(group)]))
    if (publishing) {
      // Any member may send, so that something is on its way even if every change was refused.
      asked.push(await ask('sendMessage', { groupId: groups[0].id, text: 'Still here' }))
      await publishing.reached
      await reeve.kill()
      network.heal()
      await Promise.all([...racing, ...groups.map(byMember)])
      await reeve.start()
    }
    await Promise.all([...racing, settle(asked)])
  }
  // Then both bots try to leave at once.
  const leaving = groups.flatMap(({ id: groupId }) =>
    [bot, standby].map(({ id: botId }) => ask('leaveGroup', { groupId, botId, giveUpControl: true })),
  )
  await settle(await Promise.all(leaving))

  const working = ({ superAdmins, devices }: GroupState) =>
    [...superAdmins].filter((id) => id !== lapsed.inboxId && devices.get(id)?.length)
  let demotions = 0
  for (const { conversationId } of groups) {
    await expect
      .poll(async () => {
        const { epoch, superAdmins } = await watcher.read(conversationId)
        expect(await ada.in(conversationId).view()).toMatchObject({ epoch, superAdmins })
        return true
      })
      .toBe(true)
    for (const { actor, before, after } of (await watcher.read(conversationId)).commits) {
      if (!bots.includes(actor) || working(before).length === 0) continue
      expect(working(after), 'working super admins after a commit of a bot').not.toEqual([])
      if (working(after).length < working(before).length) demotions += 1
    }
  }
  expect(demotions).toBeGreaterThan(0)
  expect([...refusals]).toContain('LAST_SUPER_ADMIN')
  expect([...refusals]).not.toContain('INTERNAL')
})
