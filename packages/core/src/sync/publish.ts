import { abandonCommit, asInstallationId } from '@reeve/engine'
import { NetworkError } from '@reeve/network'
import type { Core } from '../core.ts'
import type { Failure } from '../errors.ts'
import { endStep } from '../operations/progress.ts'
import { catchUp } from './catch-up.ts'
import type { Lane } from './lane.ts'
import { type InFlight, landMessage, readInFlight } from './outbox.ts'
import { writeLane } from './write-lane.ts'

/** Publishes the stored bytes. The node drops a repeat, so this is safe after any crash or lost reply. */
export async function publishMessage(core: Core, start: Lane, sent: InFlight): Promise<Lane> {
  const failure = await refusalOf(core.network.publishMessages([sent]))
  if (!failure) return start

  // An earlier try may have got through. Dropping a commit that members accepted would fork the bot.
  const { lane, more } = await catchUp(core, start)
  if (more || !(await readInFlight(core, lane))) return lane
  const conversation = lane.conversation && abandonCommit(lane.conversation)
  return writeLane(core, lane, { conversation }, (write) => landMessage(write, sent, failure))
}

export async function publishWelcomes(core: Core, lane: Lane): Promise<Lane | undefined> {
  const rows = await core.db.outgoingWelcome.findMany({ where: { laneId: lane.id }, include: { step: true } })
  const step = rows[0]?.step
  if (!step) return undefined

  const welcomes = rows.map((row) => ({ ...row, installationId: asInstallationId(row.installationId) }))
  const failure = await refusalOf(core.network.publishWelcomes(welcomes))
  return writeLane(core, lane, {}, async (write) => {
    await write.tx.outgoingWelcome.deleteMany({ where: { stepId: step.id } })
    await endStep(write, step, failure ?? 'done')
  })
}

/** A passing fault is thrown, and the lane tries again later. */
export async function refusalOf(publishing: Promise<void>): Promise<Failure | undefined> {
  try {
    await publishing
    return undefined
  } catch (error) {
    if (!(error instanceof NetworkError) || error.passing) throw error
    return { code: 'NETWORK_REFUSED', message: `The XMTP node refused it: ${error.message}` }
  }
}
