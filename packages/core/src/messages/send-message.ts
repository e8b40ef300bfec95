import { encodeText, heldBackUntil } from '@reeve/engine'
import { z } from 'zod'
import { plainVersion, text } from '../input/fields.ts'
import { defineOperation } from '../operations/definition.ts'
import { hold, refreshDevices, send } from '../operations/step.ts'
import { whyAboveBot } from '../versions/raise-min-version.ts'

export const messageText = text(65_536).min(1, 'must not be empty')

export const sendMessage = defineOperation({
  kind: 'SEND_MESSAGE',
  needs: 'messages.send',
  input: z.object({ text: messageText, needsVersion: plainVersion.nullish() }),
  plan: (input) => input,
  precheck: ({ protocolVersion }, { needsVersion }) =>
    needsVersion ? whyAboveBot(needsVersion, protocolVersion) : undefined,
  // A new device must get the message, and a revoked one must not.
  checksDevices: true,

  nextStep({ state, devicesChanged }, plan) {
    const content = encodeText(plan.text)
    if (plan.needsVersion && heldBackUntil(state, content, { text: plan.needsVersion })) return hold()
    return devicesChanged ? refreshDevices() : send('Send the message', content)
  },
})
