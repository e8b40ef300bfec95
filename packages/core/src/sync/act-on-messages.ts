import { hearDirectMessage, hearGroupCommands } from '../commands/hear.ts'
import { hearMendCommands } from '../forks/hear-mend.ts'
import { checkMessages } from '../integrity/check-messages.ts'
import { hearIntegritySignals } from '../integrity/hear-signals.ts'
import type { StoredMessage } from '../messages/store-messages.ts'
import { honourDeletes } from '../privacy/deletions.ts'
import { noteUntoldWriters } from '../privacy/newcomers.ts'
import { predatesRestore } from '../restores/doubt.ts'
import { collectRosterMail } from '../rosters/exchange/mail.ts'
import { screenMessages } from '../rules/screen-messages.ts'
import { noteDeletionsDone } from '../sanctions/deletions/echoes.ts'
import { deleteMuted } from '../sanctions/deletions/mute.ts'
import { fromPeople, noteWriting } from '../threads/hear.ts'
import type { LaneWrite } from './write-lane.ts'

/** It runs in the transaction that stores the messages, so it must neither throw on bad input nor ask the network. */
type Listener = (write: LaneWrite, messages: readonly StoredMessage[]) => Promise<void>

const IN_GROUPS: Listener[] = [
  checkMessages,
  honourDeletes,
  noteDeletionsDone,
  noteUntoldWriters,
  sinceRestore(collectRosterMail),
  hearGroupCommands,
  screenMessages,
  deleteMuted,
]

const IN_DMS: Listener[] = [
  hearIntegritySignals,
  sinceRestore(hearMendCommands),
  sinceRestore(collectRosterMail),
  honourDeletes,
  noteWriting,
  fromPeople(hearDirectMessage),
]

function sinceRestore(listen: Listener): Listener {
  return (write, messages) =>
    listen(
      write,
      messages.filter(({ sentAt }) => !predatesRestore(write.lane, sentAt)),
    )
}

/** Each feature hears of a message once, however many of the community's bots read it. */
export async function actOnMessages(write: LaneWrite, messages: readonly StoredMessage[]): Promise<void> {
  for (const listen of write.lane.isDm ? IN_DMS : IN_GROUPS) await listen(write, messages)
}
