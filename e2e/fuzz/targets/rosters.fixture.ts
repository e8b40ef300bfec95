import { decodeParcel, encodeParcel, exportLog, mergeUpdates, signWithWallet, verifyExport } from '@reeve/engine'
import { dueCheckpoint } from '../../../packages/engine/src/roster/checkpoint.ts'
import { add, newRoster, person, promote, remove, rename } from '../../../packages/engine/src/roster/peers.fixture.ts'
import { digest } from '../../../packages/engine/src/roster/update.ts'
import { protobuf } from '../mutate/protobuf.fixture.ts'
import { json } from '../mutate/values.fixture.ts'
import type { Targets } from '../target.fixture.ts'

export async function rosterTargets(): Promise<Targets> {
  const [ada, bo] = await newRoster()
  await ada.write(add(bo, person('cy')), promote(bo))
  const { log, archive } = ada.replica
  const drafts = [
    ada.draft({ events: [add(person('di')), remove(person('cy')), rename('Plots')] }),
    ada.draft({ checkpoint: await dueCheckpoint(log, archive, ada.inboxId) }),
  ]
  return {
    'roster parcel': {
      samples: [encodeParcel({ chatId: log.chatId, tips: log.tips, updates: drafts, isAnswer: true })],
      shape: protobuf,
      read: decodeParcel,
      inputs: 200,
    },
    'roster update, signed again': {
      samples: drafts.map(({ bytes }) => bytes),
      shape: protobuf,
      async read(bytes) {
        const signature = signWithWallet(ada.signer.walletKey, `Reeve roster update ${digest('update', bytes)}`)
        return (await mergeUpdates(log, archive, [{ bytes, signature }])).admitted.length
      },
      inputs: 100,
    },
    'roster export': {
      samples: [exportLog(log.chatId, ada.updates)],
      shape: json,
      read: async (input) => !('message' in (await verifyExport(String(input)))),
      inputs: 40,
    },
  }
}
