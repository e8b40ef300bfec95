import { asInstallationId } from '@reeve/engine'
import type { Cursor } from '@reeve/network'
import { botAuthor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { BotInstallation } from '../bots/installation-keys.ts'
import { isGranted } from '../bots/register.ts'
import type { Core } from '../core.ts'

/** Notes when every welcome from before a restore has been read, and says what the restore cannot mend. */
export async function recoverInstallation(core: Core, installation: BotInstallation): Promise<void> {
  const { id, bot, restoredAt, caughtUpAt, revocation } = installation
  if (!restoredAt || caughtUpAt) return
  const read = await core.db.installation.findUniqueOrThrow({ where: { id } })
  const unread = await core.network.fetchWelcomes(asInstallationId(id), read.welcomeCursor as Cursor)
  if (unread.items.length > 0) return

  const skipped = read.skippedWelcomes - installation.skippedWelcomes
  const problems = [
    skipped > 0 &&
      `The bot could not open ${skipped} of the invitations sent since the backup. Whoever sent them must remove it and add it again.`,
    !revocation &&
      !(await isGranted(core, installation)) &&
      "The bot's installation was revoked after the backup, and the keys of the next one are lost. Replace it again.",
  ].filter((problem) => problem !== false)

  await core.db.$transaction(async (tx) => {
    const where = { id, restoredAt, caughtUpAt: null }
    if ((await tx.installation.updateMany({ where, data: { caughtUpAt: new Date() } })).count === 0) return
    const event = { author: botAuthor(bot), action: 'restore.fell_short', subject: bot.id } as const
    await appendAudit(
      core,
      tx,
      bot.communityId,
      problems.map((summary) => ({ ...event, summary })),
    )
  })
}
