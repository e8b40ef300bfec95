import { setTimeout as sleep } from 'node:timers/promises'
import type { Core } from '../core.ts'
import { MINUTE_MS } from '../durations.ts'
import { type ErrorCode, ReeveError } from '../errors.ts'
import type { Demo, DemoMember, Prisma } from '../gen/prisma/client.ts'
import { dueAtOf, OPENING_SCENES, SCRIPT } from './story/script.ts'
import { propsOf, stageOf } from './story/stage.ts'

const WAIT_MS = 250
/** Counted, not timed, so that a Reeve that was stopped for a while gives nothing up. */
const MOST_WAITS = (2 * MINUTE_MS) / WAIT_MS
const PASSING: ErrorCode[] = ['NETWORK_UNAVAILABLE', 'NOT_REGISTERED', 'CONTENDED']

/** Plays the scenes that are due. Any worker may: they take turns, and a scene that is cut short is played again. */
export async function playDemo(core: Core, signal: AbortSignal): Promise<void> {
  if (core.networkName !== 'embedded' || (await core.db.demo.count({ where: isDue() })) === 0) return
  while (!signal.aborted) {
    const turn = await takeTurn(core)
    if (turn === 'idle') return
    if (turn === 'waiting') await sleep(WAIT_MS)
  }
}

/** Returns once no scene is being played, and none starts for a minute. */
export async function holdDemo({ db }: Core, communityId: string): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('demo'))`
    const dueAt = new Date(Date.now() + MINUTE_MS)
    await tx.demo.updateMany({ where: { communityId, dueAt: { not: null } }, data: { dueAt } })
  })
}

function isDue(): Prisma.DemoWhereInput {
  return { dueAt: { lte: new Date() } }
}

/** The transaction only holds the turn. A scene's requests are transactions of their own, as anyone's are. */
function takeTurn(core: Core): Promise<'played' | 'waiting' | 'idle'> {
  return core.db.$transaction(async (tx) => {
    const [turn] = await tx.$queryRaw<{ ours: boolean }[]>`SELECT pg_try_advisory_xact_lock(hashtext('demo')) AS ours`
    const demo = turn?.ours && (await core.db.demo.findFirst({ where: isDue(), include: { members: true } }))
    if (!demo) return 'idle'
    const { communityId, scene } = demo
    const outcome = await playScene(core, demo)
    await core.db.demo.updateMany({
      where: { communityId, scene },
      data: outcome ? { ...outcome, scene: scene + 1, waits: 0, dueAt: dueAtOf(scene + 1) } : { waits: demo.waits + 1 },
    })
    return outcome ? 'played' : 'waiting'
  })
}

/** Nothing while the scene must wait. A manager may change the community meanwhile, so a refusal only skips it. */
async function playScene(
  core: Core,
  demo: Demo & { members: DemoMember[] },
): Promise<Prisma.DemoUpdateManyMutationInput | undefined> {
  const scene = SCRIPT[demo.scene]
  if (!scene) return {}
  const skip = (why: string): Prisma.DemoUpdateManyMutationInput =>
    demo.scene < OPENING_SCENES ? { skipped: { push: `${scene.title}: ${why}` } } : {}
  try {
    const stage = stageOf(core, demo)
    if ('play' in scene) return { props: { ...propsOf(demo), ...(await scene.play(stage)) } }
    if (await scene.until(stage)) return {}
    return demo.waits < MOST_WAITS ? undefined : skip('It did not happen within two minutes.')
  } catch (error) {
    if (!(error instanceof ReeveError) || PASSING.includes(error.code)) throw error
    return skip(error.message)
  }
}
