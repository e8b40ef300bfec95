import type { Member } from '@reeve/testkit'
import { expect } from 'vitest'
import { expectAgreement, expectConversation, test } from '../stack.fixture.ts'

const SEED = Number(process.env.SEED ?? 47)
const COMMITS = 200

/** Park and Miller's generator. The seed fixes the choices; which side wins a race is the network's. */
function picker(seed: number) {
  let state = seed
  return <T>(options: readonly T[]): T => {
    state = (state * 48_271) % 2_147_483_647
    return options[Math.floor(state / 7) % options.length]
  }
}

test(`after ${COMMITS} random commits from seed ${SEED}, races included, everyone agrees`, {
  timeout: 600_000,
}, async ({ api, bot, member }) => {
  const pick = picker(SEED)
  const sdks = ['4.6.0', '6.0.0', 'nightly'] as const
  // One of each version stays throughout and so must follow every commit. The others come and go.
  const residents = await Promise.all(sdks.map((sdk) => member({ sdk })))
  const visitors = await Promise.all(sdks.map((sdk) => member({ sdk })))
  const group = await api.createGroup(bot, [...residents, visitors[0]], 'XMTP_DEFAULT')
  const groupId = group.id
  for (const { inboxId } of residents) await api.perform('setRole', { groupId, member: inboxId, role: 'SUPER_ADMIN' })
  const start = Number((await api.group(group)).epoch)

  const option = () => pick(['ALLOW', 'ADMIN', 'SUPER_ADMIN'] as const)
  const anyone = () => pick([...residents, ...visitors]).inboxId
  const visitor = () => pick(visitors).inboxId

  const byBot = (round: number) =>
    pick([
      () => api.attempt('updateGroup', { groupId, description: `Bot ${round}` }),
      () => api.attempt('addMembers', { groupId, members: [visitor()] }),
      () => api.attempt('removeMembers', { groupId, members: [visitor()] }),
      () => api.attempt('setRole', { groupId, member: anyone(), role: pick(['MEMBER', 'ADMIN', 'SUPER_ADMIN']) }),
      () => api.attempt('setRole', { groupId, member: pick(residents).inboxId, role: 'SUPER_ADMIN' }),
      () =>
        api.attempt('setPolicies', {
          groupId,
          policies: [{ action: pick(['ADD_MEMBER', 'REMOVE_MEMBER']), option: option() }],
        }),
    ])()

  const byMember = (actor: Member, round: number) => {
    const chat = actor.in(group.conversationId)
    return pick([
      () => chat.rename(`${actor.sdk} ${round}`),
      () => chat.describe(`${actor.sdk} ${round}`),
      () => chat.addMembers([visitor()]),
      () => chat.removeMembers([visitor()]),
      () => chat.addAdmin(anyone()),
      () => chat.removeAdmin(anyone()),
      () => chat.addSuperAdmin(pick(residents).inboxId),
      () => chat.setPolicy(pick(['addMember', 'removeMember', 'name'] as const), option()),
    ])()
  }

  // Some choices are forbidden at that moment. Refusing them alike is part of agreeing.
  let lostRaces = 0
  for (let round = 0; Number((await api.group(group)).epoch) < start + COMMITS || lostRaces === 0; round++) {
    expect(round, 'the group has stopped moving').toBeLessThan(COMMITS * 2)
    const racers = residents.filter(() => pick([true, false]))
    const [ours] = await Promise.allSettled([byBot(round), ...racers.map((actor) => byMember(actor, round))])
    if (ours.status === 'fulfilled')
      lostRaces += ours.value.steps.filter(({ status }) => status === 'SUPERSEDED').length
    else expect(ours.reason.code).toMatch(/^(POLICY_DENIED|NOT_FOUND)$/)
    for (const each of visitors)
      await each
        .in(group.conversationId)
        .view()
        .catch(() => undefined)
  }

  await api.perform('addMembers', { groupId, members: visitors.map(({ inboxId }) => inboxId) })
  for (const each of [...residents, ...visitors]) await expectConversation(api, group, each)
  await expectAgreement(api, group, [...residents, ...visitors])

  const authors = (await api.audit(bot))
    .filter(({ action }) => action !== 'change.refused')
    .map(({ actor }) => actor.name)
  expect(authors).toEqual(expect.arrayContaining(residents.map(({ inboxId }) => inboxId)))
  expect(await api.group(group)).toMatchObject({ status: 'ACTIVE', skippedMessages: 0, mayBeForked: false })
})
