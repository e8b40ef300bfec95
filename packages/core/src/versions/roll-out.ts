import type { InboxId } from '@reeve/engine'
import { z } from 'zod'
import { botInboxesOf } from '../bots/bots.ts'
import { DAY_SECONDS } from '../durations.ts'
import { ReeveError } from '../errors.ts'
import { type Assignment, defineFleetOperation, type FleetRun, type Stage } from '../fleet/definition.ts'
import { carryOut, gather, once, soon, waitFor, waitUntil } from '../fleet/stages.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import { countOf, rehearserFor, targetGroups } from '../fleet/targets.ts'
import { atTime, duration } from '../fleet/timing-words.ts'
import type { Group } from '../groups/groups.ts'
import { groupIds, plainVersion, seconds, startAt, withDefault } from '../input/fields.ts'
import { directMessage } from '../messages/direct-messages.ts'
import { messageText, sendMessage } from '../messages/send-message.ts'
import { planned } from '../operations/enqueue.ts'
import { reaches } from './compare.ts'
import { judgeDevices } from './device-versions.ts'
import { floorOf, raiseMinVersion, whyAboveBot } from './raise-min-version.ts'

export const rollOutMinVersion = defineFleetOperation({
  kind: 'ROLL_OUT_MIN_VERSION',
  needs: 'groups.govern',
  subject: namedCommunity,
  input: z.object({
    version: plainVersion,
    groupIds,
    startAt,
    announcement: messageText.nullish(),
    graceSeconds: withDefault(seconds, 7 * DAY_SECONDS),
    canaryGroups: withDefault(z.int().min(1, 'must be at least 1'), 3),
    waveSize: withDefault(z.int().min(1, 'must be at least 1'), 25),
    secondsBetweenWaves: withDefault(seconds, 3600),
    finalGraceSeconds: withDefault(seconds, 14 * DAY_SECONDS),
  }),

  async prepare(
    { core, operationId, subject: { communityId } },
    { groupIds, announcement, canaryGroups, waveSize, ...timing },
  ) {
    const { version, startAt, graceSeconds } = timing
    const tooHigh = whyAboveBot(version, core.protocolVersion)
    if (tooHigh) throw ReeveError.from(tooHigh)
    const groups = (await targetGroups(core, communityId, groupIds)).filter(
      ({ state }) => !reaches(floorOf(state), version),
    )
    if (groups.length === 0)
      throw new ReeveError('VERSION_NOT_RAISED', `None of these groups has a minimum version below ${version}.`)

    // A canary tells something only where the raise can work, and costs least where few are paused.
    const rehearse = await rehearserFor(core, communityId)
    const ready = groups.filter((group) => !rehearse(group, raiseMinVersion, { version }).failure)
    const canaries = ready.toSorted((a, b) => a.state.members.size - b.state.members.size).slice(0, canaryGroups)
    const rest = groups.filter((group) => !canaries.includes(group))

    // A bot that cannot raise it today may have the right by the group's turn, so those members are told too.
    const reachable = groups.filter(({ status }) => status === 'ACTIVE')
    const grace = graceSeconds > 0 ? duration(graceSeconds) : 'no time'
    const text = announcement ?? noticeOf('This group', version)
    const raise = (stage: string, { id: groupId }: Group): Assignment => ({
      stage,
      groupId,
      ...planned(raiseMinVersion, { version }),
    })
    return {
      plan: { ...timing, waves: Math.ceil(rest.length / waveSize), announcedIn: reachable.map(({ id }) => id) },
      summary: `Raise the minimum version to ${version} in ${countOf(groups, 'group')}, in stages${atTime(startAt)}. Members get ${grace} to upgrade first.`,
      guarded: true,
      assignments: [
        ...reachable.map(({ id: groupId }) => ({
          stage: 'announce',
          groupId,
          auxiliary: true,
          ...planned(sendMessage, { text }),
        })),
        ...canaries.map((group) => raise('canary', group)),
        ...rest.map((group, index) => raise(`wave-${Math.floor(index / waveSize) + 1}`, group)),
      ],
      store: async (tx) => void (await tx.rollout.create({ data: { operationId, version } })),
    }
  },

  stages: ({ version, startAt, graceSeconds, secondsBetweenWaves, finalGraceSeconds, waves, announcedIn }) => [
    waitUntil(startAt),
    carryOut('announce', 'Announcing it in the groups'),
    gather('find', 'Finding members who may pause', (run) => warningsByDm(run, version, announcedIn)),
    carryOut('warn', 'Writing to members who may pause'),
    waitFor('grace', 'Giving members time to upgrade', graceSeconds),
    carryOut('canary', 'Raising it in the first groups'),
    pauseIfCanaryFailed,
    ...Array.from({ length: waves }, (_, index) => [
      waitFor(`before-wave-${index + 1}`, `Waiting before wave ${index + 1} of ${waves}`, secondsBetweenWaves),
      carryOut(`wave-${index + 1}`, `Raising it in wave ${index + 1} of ${waves}`),
    ]).flat(),
    waitFor('final-grace', 'Giving paused members time to upgrade', finalGraceSeconds),
    once('review', 'Listing those who have not upgraded', async ({ operation, write }) => {
      await write(
        async (tx) =>
          void (await tx.rollout.updateMany({ where: { operationId: operation.id }, data: { reviewAt: new Date() } })),
      )
    }),
  ],
})

function noticeOf(where: string, version: string): string {
  return `${where} will soon need an XMTP app built on version ${version} or later. Please update your app: an older one stops showing the group until you do.`
}

/** Each person hears once, however many of the groups they are in. */
async function warningsByDm({ core, operation }: FleetRun, version: string, groupIds: string[]): Promise<Assignment[]> {
  const { communityId } = operation
  const groups = await targetGroups(core, communityId, groupIds)
  const [judge, ourBots, { name }] = await Promise.all([
    judgeDevices(core, communityId, groups, version),
    botInboxesOf(core, communityId),
    core.db.community.findUniqueOrThrow({ where: { id: communityId } }),
  ])

  const atRisk = new Map<InboxId, string>()
  for (const { state, bot } of groups) {
    for (const [member, devices] of state.devices) {
      const mayPause = state.members.has(member) && devices.some((device) => judge(device).outcome !== 'SAFE')
      if (mayPause && !ourBots.has(member) && !atRisk.has(member)) atRisk.set(member, bot.id)
    }
  }
  const text = noticeOf(`A group of ${name} that you are in`, version)
  return Array.fromAsync(atRisk, ([peer, botId]) => directMessage(core, { stage: 'warn', botId, peer, text }))
}

/** An operator looks before it spreads. Resuming goes on with the waves. */
const pauseIfCanaryFailed: Stage = {
  name: 'check',
  label: 'Checking the first groups',
  async run({ core, operation, write }) {
    const { id, waitingSince: hasPaused } = operation
    if (hasPaused || !(await core.db.operation.count({ where: { parentId: id, stage: 'canary', status: 'FAILED' } })))
      return 'done'
    await write(async (tx) => {
      const stageLabel = 'The raise failed in one of the first groups'
      await tx.operation.updateMany({ where: { id }, data: { held: true, waitingSince: new Date(), stageLabel } })
      return [{ action: 'operation.paused', subject: id, summary: `${stageLabel}, so the rollout paused itself.` }]
    })
    return soon()
  },
}
