import { z } from 'zod'
import { text } from '../input/fields.ts'
import { defineOperation } from '../operations/definition.ts'
import { refreshDevices, send } from '../operations/step.ts'

export const sendMessage = defineOperation({
  kind: 'SEND_MESSAGE',
  needs: 'messages.send',
  input: z.object({ text: text(65_536).min(1, 'must not be empty') }),
  plan: (input) => input,
  // A new device must get the message, and a revoked one must not.
  checksDevices: true,
  nextStep: ({ devicesChanged }, plan) => (devicesChanged ? refreshDevices() : send('Send the message', plan.text)),
})
