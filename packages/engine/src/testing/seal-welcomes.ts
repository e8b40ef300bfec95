import { packWelcomes, sealPackedWelcomes } from '../conversation/seal-welcomes.ts'
import type { SealedWelcome } from '../conversation/surroundings.ts'
import type { Invitations } from '../mls/invitations.ts'

export function sealWelcomes(invitations: Invitations, sequence: bigint): SealedWelcome[] {
  return sealPackedWelcomes(packWelcomes(invitations, sequence))
}
