import {
  type GroupState,
  type InboxId,
  type InstallationId,
  inspectKeyPackage,
  installationsAt,
  type VersionBand,
} from '@reeve/engine'
import type { Core } from '../core.ts'
import { askNetwork } from '../errors.ts'

export interface Devices {
  present: readonly InstallationId[]
  /** They belong to the inbox, but had no usable key package when their turn came. */
  missing: readonly InstallationId[]
}

/** For a member, as of the identity update that the group has reached; for anyone else, as far as is known. */
export async function devicesOf(
  { directory }: Core,
  state: GroupState,
  inboxIds: readonly InboxId[],
): Promise<Map<InboxId, Devices>> {
  const histories = await directory.histories(new Map(inboxIds.map((id) => [id, state.members.get(id) ?? 0n])))
  return new Map(
    Array.from(histories, ([inboxId, history]) => {
      const present = state.devices.get(inboxId) ?? []
      const all = installationsAt(history, state.members.get(inboxId) ?? history.sequenceId) ?? []
      return [inboxId, { present, missing: all.filter((device) => !present.includes(device)) }]
    }),
  )
}

/** The devices that offer a valid key package now, with the versions that it points to. */
export async function invitableDevices(
  { network }: Core,
  devices: readonly InstallationId[],
): Promise<Map<InstallationId, VersionBand>> {
  const bands = new Map<InstallationId, VersionBand>()
  for (const [id, bytes] of await askNetwork("read members' key packages", () => network.fetchKeyPackages(devices))) {
    const keyPackage = await inspectKeyPackage(bytes, new Date())
    if ('versions' in keyPackage && keyPackage.installationId === id) bands.set(id, keyPackage.versions)
  }
  return bands
}
