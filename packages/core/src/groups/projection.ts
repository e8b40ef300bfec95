import {
  type Conversation,
  countable,
  dmIdOf,
  encodeGroupState,
  FIELDS,
  type GroupState,
  isInboxId,
  roleOf,
  toHex,
} from '@reeve/engine'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import type { Transaction } from '../database/connect.ts'
import type { Group } from '../gen/prisma/client.ts'
import { STORED_ROLES } from '../members/roles.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { places } from '../vault/places.ts'

/** A group's row and its members are a copy of MLS state, kept so that reading them needs no lane. */
export interface Projection {
  state: GroupState
  epoch: bigint
  epochAuthenticator: string
  at: Date
  /** Whose commit led here, unless it is the bot's first sight of the group. */
  actor?: string
}

export function projectionOf({ state, epoch, epochAuthenticator }: Conversation, at: Date): Projection {
  return { state, epoch, epochAuthenticator: toHex(epochAuthenticator), at }
}

/** Any member can rewrite a conversation's kind later, so a group would vanish if this followed its state. */
export function dmIdAtJoining({ state }: Conversation): string | null {
  return state.kind === 'dm' && state.dmPair ? textColumn(dmIdOf(...state.dmPair)) : null
}

export async function insertGroup(
  core: Core,
  tx: Transaction,
  group: Pick<Group, 'id' | 'communityId' | 'standing' | 'actingLaneId'>,
  conversation: Conversation,
): Promise<void> {
  const projection = projectionOf(conversation, new Date())
  await tx.group.create({
    data: {
      ...group,
      conversationId: conversation.id,
      dmId: dmIdAtJoining(conversation),
      ...stateColumns(core, group.id, projection),
    },
    select: { id: true },
  })
  await writeMembers(tx, group.id, projection)
}

export async function project({ core, tx, group }: LaneWrite, projection: Projection): Promise<void> {
  await tx.group.update({
    where: { id: group.id },
    data: stateColumns(core, group.id, projection),
    select: { id: true },
  })
  await writeMembers(tx, group.id, projection)
  group.epochAuthenticator = projection.epochAuthenticator
}

function stateColumns(
  { vault }: Core,
  groupId: string,
  { state, epochAuthenticator }: Projection,
): Pick<Group, 'name' | 'state' | 'epochAuthenticator'> {
  return {
    name: textColumn(state.attributes.get(FIELDS.name) ?? ''),
    state: vault.seal(encodeGroupState(state), places.groupState(groupId)),
    epochAuthenticator,
  }
}

async function writeMembers(tx: Transaction, groupId: string, { state, epoch, at, actor }: Projection): Promise<void> {
  // A commit may list any text as a member, as long as it claims no device for it.
  const ids = [...state.members.keys()].filter(isInboxId)
  const roles = ids.map((id) => STORED_ROLES[roleOf(state, id)])
  const sequenceIds = ids.map((id) => String(state.members.get(id)))
  const devices = ids.map((id) => state.devices.get(id)?.length ?? 0)
  await tx.$executeRaw`
    WITH gone AS (DELETE FROM "Member" WHERE "groupId" = ${groupId} AND "inboxId" <> ALL(${ids}::text[]))
    INSERT INTO "Member" AS m ("groupId", "inboxId", role, "sequenceId", devices, "joinedAt", "addedBy", "joinedEpoch")
    SELECT ${groupId}, *, ${at}::timestamptz, ${actor ?? null}::text, ${countable(epoch)}::int
    FROM unnest(${ids}::text[], ${roles}::"Role"[], ${sequenceIds}::bigint[], ${devices}::int[])
    ON CONFLICT ("groupId", "inboxId") DO UPDATE
    SET role = excluded.role, "sequenceId" = excluded."sequenceId", devices = excluded.devices
    WHERE (m.role, m."sequenceId", m.devices) <> (excluded.role, excluded."sequenceId", excluded.devices)`
}
