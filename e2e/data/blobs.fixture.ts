import { deserialize } from 'node:v8'
import {
  decodeContent,
  decodeGroupState,
  decodeHistory,
  fromParts,
  sealPackedWelcomes,
  unpackConversation,
} from '@reeve/engine'
import { places } from '../../packages/core/src/vault/places.ts'
import { decodeJson } from '../../packages/core/src/vault/stored-json.ts'
import { createVault } from '../../packages/core/src/vault/vault.ts'
import { sql } from '../stack.fixture.ts'

type Row = Record<string, string>
type Sealed = [place: (row: Row) => string, decode?: (plain: Uint8Array) => unknown]

/** Each sealed column. The seal has a format byte, and so has whatever it holds that has a structure of Reeve's own. */
export const SEALED: Record<string, Sealed> = {
  'Bot.walletKey': [({ id }) => places.walletKey(id)],
  'CaseEvent.note': [({ id }) => places.caseNote(id)],
  'ChatCommand.request': [({ groupId, messageId }) => places.command(groupId, messageId), decodeJson],
  'DemoConversation.state': [
    ({ inboxId, conversationId }) => places.demoConversation(inboxId, conversationId),
    unpackConversation,
  ],
  'DemoMember.secrets': [({ inboxId }) => places.demoMember(inboxId), decodeJson],
  'FirstAnswer.answer': [({ id }) => places.firstAnswer(id), (plain) => JSON.parse(Buffer.from(plain).toString())],
  'Group.state': [({ id }) => places.groupState(id), decodeGroupState],
  'IdempotencyKey.answer': [({ resultId }) => places.removed(resultId), deserialize],
  'Inbox.history': [({ id }) => places.inbox(id), decodeHistory],
  'Installation.hmacRoot': [({ id }) => places.hmacRoot(id)],
  'Installation.signingKey': [({ id }) => places.signingKey(id)],
  'Invitation.conversation': [({ id }) => places.invitation(id), unpackConversation],
  'InviteCode.code': [({ id }) => places.inviteCode(id)],
  'KeyPackage.secret': [({ id }) => places.keyPackage(id)],
  'Letter.content': [({ id }) => places.letter(id), decodeContent],
  'Message.content': [({ groupId, messageId }) => places.message(groupId, messageId), decodeContent],
  'MlsPart.data': [({ laneId, key }) => places.mlsPart(laneId, key)],
  'Operation.plan': [({ id }) => places.plan(id), decodeJson],
  'OutgoingMessage.content': [({ groupId, messageId }) => places.message(groupId, messageId), decodeContent],
  'OutgoingWelcomes.packed': [({ laneId }) => places.welcomes(laneId), sealPackedWelcomes],
  'RosterMail.body': [({ id }) => places.rosterMail(id)],
  'Totp.secret': [({ operatorId }) => places.totpSecret(operatorId)],
  'Webhook.previousSecret': [({ id }) => places.webhookSecret(id)],
  'Webhook.secret': [({ id }) => places.webhookSecret(id)],
}

/** As they travel or were signed, so the protocol's own version covers them. */
export const WIRE = `
  Ciphertext.data Deletion.content Deletion.data Deletion.senderHmac DemoMember.keyPackage DemoMember.registration
  Installation.grant Installation.revocation IntegrityRecord.signed IntegritySignal.body KeyPackage.bytes
  OutgoingMessage.data OutgoingMessage.senderHmac RosterUpdate.bytes RosterUpdate.signature RosterWaitingUpdate.bytes
  RosterWaitingUpdate.signature Witness.digest`
  .trim()
  .split(/\s+/)

/** Opens and decodes every sealed value, and each lane's MLS state. Returns the columns that had any. */
export async function openAll(database: { databaseUrl: string }, masterKey: string): Promise<string[]> {
  const [{ dataKey }] = await sql<{ dataKey: Buffer }>(database, 'SELECT "dataKey" FROM "Deployment"')
  const vault = createVault(createVault(Buffer.from(masterKey, 'hex')).open(dataKey, places.dataKey))
  const opened = new Set<string>()
  const lanes = new Map<string, Map<string, Uint8Array>>()
  for (const [name, [place, decode]] of Object.entries(SEALED)) {
    const [table, column] = name.split('.')
    const from = table === 'OutgoingMessage' ? `"${table}" JOIN "Lane" l ON l.id = "laneId"` : `"${table}"`
    const query = `SELECT *, "${column}" AS sealed FROM ${from} WHERE "${column}" IS NOT NULL`
    for (const row of await sql<Row & { sealed: Buffer }>(database, query)) {
      const plain = vault.open(row.sealed, place(row))
      if (decode && decode(plain) === undefined) throw new Error(`${place(row)} does not decode.`)
      if (table === 'MlsPart') lanes.set(row.laneId, (lanes.get(row.laneId) ?? new Map()).set(row.key, plain))
      opened.add(name)
    }
  }
  for (const parts of lanes.values()) fromParts(parts)
  return [...opened]
}
