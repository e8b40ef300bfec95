import type { Core } from '../core.ts'
import { toMessage } from '../messages/list-messages.ts'

/** By case. Read anew for each attempt and stored nowhere, so that it ends when the message's text does. */
export async function flaggedTexts(core: Core, caseIds: string[]): Promise<Map<string, string | undefined>> {
  if (caseIds.length === 0) return new Map()
  const flags = await core.db.caseFlag.findMany({
    where: { caseId: { in: caseIds }, messageRowId: { not: null } },
    orderBy: { id: 'asc' },
    distinct: 'caseId',
    select: { caseId: true, message: true },
  })
  return new Map(
    flags.map(({ caseId, message }) => {
      const hasEnded = [message?.keepUntil, message?.disappearsAt].some((end) => end && end <= new Date())
      return [caseId, message && !hasEnded ? toMessage(core, message).text : undefined]
    }),
  )
}
