import { encodeText, type InboxId } from '@reeve/engine'
import { enlistStep } from '../governance/appoint-super-admin.ts'
import type { Planner } from '../operations/definition.ts'
import { refreshDevices, send } from '../operations/step.ts'

/** `content` is encoded content in base64. */
type Plan = { peer: InboxId } & ({ text: string } | { content: string })

export const sendDirectMessage: Planner<Plan> = {
  kind: 'SEND_DIRECT_MESSAGE',
  checksDevices: true,
  nextStep(situation, plan) {
    if (situation.devicesChanged && situation.state.members.has(plan.peer)) return refreshDevices()
    const content = 'text' in plan ? encodeText(plan.text) : Buffer.from(plan.content, 'base64')
    return enlistStep(situation, plan.peer) ?? send('Send the message', content)
  },
}
