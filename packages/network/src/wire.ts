// What a node shares with the client: the services, their messages and their limits.
export * from './gen/identity_pb.ts'
export * from './gen/migration_pb.ts'
export * from './gen/mls_pb.ts'
export { type Budget, NEWEST_FIRST, NODE_LIMITS, NODE_RATES, OLDEST_FIRST } from './limits.ts'
export { TokenBucket } from './token-bucket.ts'
