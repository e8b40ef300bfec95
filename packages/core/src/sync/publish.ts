import { abandonCommit, sealPackedWelcomes } from '@reeve/engine'
import { NetworkError } from '@reeve/network'
import type { Core } from '../core.ts'
import type { Failure } from '../errors.ts'
import { endStep } from '../operations/progress.ts'
import { places } from '../vault/places.ts'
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

export async function publishWelcomes(core: Core, lane: Lane): Promise<Lane | 'over-budget' | undefined> {
  const row = await core.db.outgoingWelcomes.findFirst({ where: { laneId: lane.id }, include: { step: true } })
  if (!row) return undefined

  const { step, packed } = row
  const welcomes = sealPackedWelcomes(core.vault.open(packed, places.welcomes(lane.id)))
  // One commit can need hundreds, and a job that slept for them would hold up others.
  if (!(await core.budgets.setAside(welcomes.length))) return 'over-budget'
  const failure = await refusalOf(core.network.publishWelcomes(welcomes))
  return writeLane(core, lane, {}, async (write) => {
    await write.tx.outgoingWelcomes.deleteMany({ where: { stepId: step.id } })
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
