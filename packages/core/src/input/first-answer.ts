import { createHmac } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Actor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { places } from '../vault/places.ts'

/** A twin that has not answered by then may have crashed. Running beside it is safe, since `runOnce` writes once. */
const PATIENCE_MS = 10_000
const POLL_MS = 50

interface KeyedRequest<Answer> {
  /** All that was asked, with its idempotency key, as JSON. */
  asked: unknown
  /** What it returns must be JSON too. */
  run(): Promise<Answer>
  /** A refusal is not kept, so that its repeat is a new try. */
  isRefusal?(answer: Answer): boolean
}

/** `runOnce` keeps a repeat from changing anything. This also gives it the first answer, while the actor's roles last. */
export async function withFirstAnswer<Answer>(
  core: Core,
  actor: Actor,
  request: KeyedRequest<Answer>,
): Promise<Answer> {
  const { db, vault } = core
  const asked = JSON.stringify([actor.id, accessOf(actor), request.asked])
  const id = createHmac('sha256', vault.macKey('first answers')).update(asked).digest('hex')
  const place = places.firstAnswer(id)
  const open = (sealed: Uint8Array): Answer => JSON.parse(Buffer.from(vault.open(sealed, place)).toString())

  const earlier = await awaitTurn(core, { id, actorId: actor.id })
  if (earlier) return open(earlier)

  let kept: Uint8Array | undefined
  try {
    const answer = await request.run()
    if (request.isRefusal?.(answer)) return answer
    const [first] = await db.$queryRaw<{ answer: Uint8Array }[]>`
      INSERT INTO "FirstAnswer" AS a (id, "actorId", answer)
      VALUES (${id}, ${actor.id}, ${vault.seal(Buffer.from(JSON.stringify(answer)), place)})
      ON CONFLICT (id) DO UPDATE SET answer = coalesce(a.answer, excluded.answer) RETURNING answer`
    kept = first?.answer
    return kept ? open(kept) : answer
  } finally {
    if (!kept) await db.firstAnswer.deleteMany({ where: { id, answer: null } })
  }
}

/** A kept answer passes no authorisation, so it is found only with the access that earned it. */
function accessOf({ ownsDeployment, roles, groupLimits }: Actor): string[] {
  if (ownsDeployment) return ['deployment']
  return Array.from(roles, ([id, role]) => `${id} ${role} ${groupLimits?.get(id) ?? ''}`).sort()
}

/** Returns a twin's answer, or nothing once it is this request's turn to run. */
async function awaitTurn({ db }: Core, claim: { id: string; actorId: string }): Promise<Uint8Array | undefined> {
  for (;;) {
    const { count } = await db.firstAnswer.createMany({ data: claim, skipDuplicates: true })
    if (count > 0) return undefined
    const twin = await db.firstAnswer.findUnique({ where: { id: claim.id } })
    if (twin?.answer) return twin.answer
    if (twin && Date.now() - twin.createdAt.getTime() > PATIENCE_MS) return undefined
    await sleep(POLL_MS)
  }
}

/** For an erasure. Sealed answers cannot be searched, so all go but those to other communities' keys. */
export async function forgetAnswersAbout(tx: Transaction, communityId: string): Promise<void> {
  await tx.$executeRaw`
    DELETE FROM "FirstAnswer"
    WHERE answer IS NOT NULL AND "actorId" NOT IN (SELECT id FROM "ApiKey" WHERE "communityId" <> ${communityId})`
}
