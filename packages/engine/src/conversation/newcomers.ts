import { readKeyPackage } from '../identity/key-packages.ts'
import type { InboxId, InstallationId } from '../ids.ts'
import { admissionTo } from '../mls/admission.ts'
import type { KeyPackage } from '../mls/key-package.ts'
import type { Conversation } from './conversation.ts'
import type { Surroundings } from './surroundings.ts'

/** The devices that a commit adds. */
export type Newcomers = ReadonlyMap<InstallationId, { inboxId: InboxId; keyPackage: KeyPackage }>

/** Those of the wanted devices whose key package is valid, is truly theirs, and suits the group. */
export async function fetchNewcomers(
  { mls }: Conversation,
  wanted: ReadonlyMap<InstallationId, InboxId>,
  around: Surroundings,
): Promise<Newcomers> {
  const usable = new Map<InstallationId, { inboxId: InboxId; keyPackage: KeyPackage }>()
  if (wanted.size === 0) return usable
  const fetched = await around.keyPackages([...wanted.keys()])
  const admits = admissionTo(mls.head)
  for (const [device, inboxId] of wanted) {
    const bytes = fetched.get(device)
    const read = bytes && (await readKeyPackage(bytes, around.now))
    if (!read || 'refusal' in read || read.facts.installationId !== device || read.facts.inboxId !== inboxId) continue
    if (admits(read.keyPackage)) usable.set(device, { inboxId, keyPackage: read.keyPackage })
  }
  return usable
}
