import { type Actor, type Health, readHealth } from '@reeve/core'
import { builder } from '../builder.ts'

const Viewer = builder.objectRef<Actor>('Viewer').implement({
  description: 'The operator or API key that is asking.',
  fields: (t) => ({
    name: t.exposeString('name'),
    ownsDeployment: t.exposeBoolean('ownsDeployment', {
      description: 'An owner of every community, who may also create them.',
    }),
  }),
})

const NetworkHealth = builder.enumType('NetworkHealth', {
  description: 'How well the worker reaches the XMTP network.',
  values: {
    LIVE: { value: 'live' },
    STALE: {
      value: 'stale',
      description: 'Live delivery has stopped. Polling still finds everything, a little later.',
    },
    DOWN: { value: 'down' },
  } as const,
})

export const Deployment = builder.objectRef<Health>('Deployment').implement({
  description: 'This Reeve, with all of its processes.',
  fields: (t) => ({
    network: t.string({
      description: "embedded, dev, production or a node's URL.",
      resolve: (_health, _args, { core }) => core.networkName,
    }),
    protocolVersion: t.string({
      description: 'The libxmtp version that the bots claim, and so the highest minimum version that can be set.',
      resolve: (_health, _args, { core }) => core.protocolVersion,
    }),
    networkHealth: t.expose('network', { type: NetworkHealth }),
    workerRunning: t.boolean({ resolve: ({ worker }) => worker === 'up' }),
    queueRunning: t.boolean({ resolve: ({ queue }) => queue === 'up' }),
    cutoverAt: t.expose('cutoverAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When the XMTP node says that it stops taking messages, in favour of the decentralised network.',
    }),
  }),
})

builder.queryFields((t) => ({
  viewer: t.field({
    description: 'The operator or API key that is asking.',
    type: Viewer,
    resolve: (_root, _args, { actor }) => actor,
  }),
  deployment: t.field({
    description: 'The network that Reeve is on, and whether it is working.',
    type: Deployment,
    resolve: (_root, _args, { core }) => readHealth(core),
  }),
}))
